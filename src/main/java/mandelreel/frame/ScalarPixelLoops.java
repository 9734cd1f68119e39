package mandelreel.frame;

import mandelreel.color.ColourTable;
import mandelreel.color.Shading;

/** The plain twin of {@code VectorPixelLoops}. */
final class ScalarPixelLoops implements PixelLoops {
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
    for (int i = Tile.SIDE + 1; i < Tile.SIDE * (Tile.SIDE - 1) - 1; i++) {
      out[i] = pack(across(colours, i, sides, RED_BLUE), across(colours, i, sides, GREEN));
    }
  }

  private static int across(int[] colours, int at, int sides, int mask) {
    int side = sides - sides / 2;
    return side * (down(colours, at - 1, sides / 2, mask) + down(colours, at + 1, sides / 2, mask))
        + (64 - 2 * side) * down(colours, at, sides / 2, mask);
  }

  private static int down(int[] colours, int at, int side, int mask) {
    int sum =
        side * ((colours[at - Tile.SIDE] & mask) + (colours[at + Tile.SIDE] & mask))
            + (64 - 2 * side) * (colours[at] & mask);
    return ((sum + (mask / 0xff) * 8) >>> 4) & ((mask << 2) | mask);
  }

  @Override
  public void pickColours(int[] colours, int[] u, int[] v, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      int at = (v[i] >> 16) * Tile.SIDE + (u[i] >> 16);
      int right = u[i] >> 8 & 0xff;
      int down = v[i] >> 8 & 0xff;
      int both = right * down >> 8;
      int topLeft = 256 - right - down + both;
      int redBlue =
          (colours[at] & RED_BLUE) * topLeft
              + (colours[at + 1] & RED_BLUE) * (right - both)
              + (colours[at + Tile.SIDE] & RED_BLUE) * (down - both)
              + (colours[at + Tile.SIDE + 1] & RED_BLUE) * both;
      int green =
          (colours[at] & GREEN) * topLeft
              + (colours[at + 1] & GREEN) * (right - both)
              + (colours[at + Tile.SIDE] & GREEN) * (down - both)
              + (colours[at + Tile.SIDE + 1] & GREEN) * both;
      out[i] = pack(redBlue, green);
    }
  }

  @Override
  public void blend(int[] under, int[] over, int weight, int count) {
    for (int i = 0; i < count; i++) {
      int redBlue = (under[i] & RED_BLUE) * (256 - weight) + (over[i] & RED_BLUE) * weight;
      int green = (under[i] & GREEN) * (256 - weight) + (over[i] & GREEN) * weight;
      over[i] = pack(redBlue, green);
    }
  }

  /** Rounds sums whose weights add up to 256. */
  private static int pack(int redBlue, int green) {
    return ((redBlue + RED_BLUE_HALF) >>> 8 & RED_BLUE) | ((green + GREEN_HALF) >>> 8 & GREEN);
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
