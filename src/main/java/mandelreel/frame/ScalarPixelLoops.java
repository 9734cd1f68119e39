package mandelreel.frame;

import mandelreel.color.ColourTable;
import mandelreel.color.Shading;

/** The plain twin of {@code VectorPixelLoops}. */
final class ScalarPixelLoops implements PixelLoops {
  /** A one in blue, red and green, as {@link #widen} places them. */
  private static final long EACH_CHANNEL = 1L << 40 | 1 << 16 | 1;

  @Override
  public void ramp(int first, int step, int[] out, int at, int count) {
    for (int i = 0; i < count; i++) {
      out[at + i] = first + i * step;
    }
  }

  @Override
  public void colour(
      float[] values, int count, float scale, float offset, ColourTable table, int[] out) {
    for (int i = 0; i < count; i++) {
      float place = values[i] * scale + offset;
      int index;
      if (values[i] == Tile.INSIDE) {
        index = ColourTable.INTERIOR;
      } else if (table.cyclic()) {
        index = entry(place - ((place + ROUNDER) - ROUNDER)) & (ColourTable.STEPS - 1);
      } else {
        index = Math.max(0, Math.min(ColourTable.STEPS, entry(place < 0 ? 0 : place)));
      }
      out[i] = table.entries()[index];
    }
  }

  private static int entry(float place) {
    return Float.floatToRawIntBits(place * ColourTable.STEPS + ROUNDER) - ROUNDER_BITS;
  }

  @Override
  public void shade(float[][] planes, int count, Shading shading, int[] colours) {
    for (int i = 0; i < count; i++) {
      if (planes[0][i] != Tile.INSIDE) {
        colours[i] = shading.shade(colours[i], planes[1][i], planes[2][i]);
      }
    }
  }

  @Override
  public void soften(int[] colours, int sides, int[] out) {
    for (int row = Tile.SIDE; row < Tile.SIDE * (Tile.SIDE - 1); row += Tile.SIDE) {
      softenRow(colours, row, sides / 2, sides - sides / 2, out);
    }
  }

  private static void softenRow(int[] colours, int first, int sideDown, int sideAcross, int[] out) {
    long left = down(colours, first, sideDown);
    long middle = down(colours, first + 1, sideDown);
    for (int at = first + 1; at < first + Tile.SIDE - 1; at++) {
      long right = down(colours, at + 1, sideDown);
      out[at] = narrow(sideAcross * (left + right) + (64 - 2 * sideAcross) * middle);
      left = middle;
      middle = right;
    }
  }

  private static long down(int[] colours, int at, int side) {
    long sum =
        side * (widen(colours[at - Tile.SIDE]) + widen(colours[at + Tile.SIDE]))
            + (64 - 2 * side) * widen(colours[at]);
    return ((sum + 8 * EACH_CHANNEL) >>> 4) & (0x3ff * EACH_CHANNEL);
  }

  /** Gives each channel at least 16 bits, so that one multiplication weighs all three. */
  private static long widen(int rgb) {
    return (rgb | (long) rgb << 32) & (0xff * EACH_CHANNEL);
  }

  /** Rounds sums whose weights add up to 256. */
  private static int narrow(long sums) {
    long rounded = ((sums + 0x80 * EACH_CHANNEL) >>> 8) & (0xff * EACH_CHANNEL);
    return (int) (rounded | rounded >>> 32);
  }

  @Override
  public void pickColours(int[] colours, int[] u, int[] v, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      int at = (v[i] >> 16) * Tile.SIDE + (u[i] >> 16);
      int right = u[i] >> 8 & 0xff;
      int down = v[i] >> 8 & 0xff;
      int both = (right * down) >> 8;
      int topLeft = 256 - right - down + both;
      out[i] =
          narrow(
              widen(colours[at]) * topLeft
                  + widen(colours[at + 1]) * (right - both)
                  + widen(colours[at + Tile.SIDE]) * (down - both)
                  + widen(colours[at + Tile.SIDE + 1]) * both);
    }
  }

  @Override
  public void blend(int[] under, int[] over, int weight, int count) {
    for (int i = 0; i < count; i++) {
      over[i] = narrow(widen(under[i]) * (256 - weight) + widen(over[i]) * weight);
    }
  }

  @Override
  public void pickValues(float[] values, int width, int[] u, int[] v, int count, float[] out) {
    for (int i = 0; i < count; i++) {
      int at = (v[i] >> 16) * width + (u[i] >> 16);
      float right = (u[i] & 0xffff) * 0x1p-16f;
      float down = (v[i] & 0xffff) * 0x1p-16f;
      float top = values[at] + (values[at + 1] - values[at]) * right;
      float bottom = values[at + width] + (values[at + width + 1] - values[at + width]) * right;
      out[i] = top + (bottom - top) * down;
    }
  }
}
