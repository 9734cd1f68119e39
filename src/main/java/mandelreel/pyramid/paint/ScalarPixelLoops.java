package mandelreel.pyramid.paint;

import java.util.Arrays;

/** The plain twin of {@code VectorPixelLoops}. */
final class ScalarPixelLoops implements PixelLoops {
  /** A one in blue, red and green, as {@link #widen} places them. */
  private static final long EACH_CHANNEL = 1L << 40 | 1 << 16 | 1;

  private final long[] sums = new long[Tile.SIDE];

  @Override
  public void ramp(int first, int step, int[] out, int at, int count) {
    for (int i = 0; i < count; i++) {
      out[at + i] = first + i * step;
    }
  }

  @Override
  public void soften(
      int[] colors, int[] tops, int[] weights, int rows, int inner, int outer, int[] out) {
    for (int row = 0; row < rows; row++) {
      Arrays.fill(sums, 32 * EACH_CHANNEL);
      for (int tap = 0; tap < TAPS; tap++) {
        addRow(colors, tops[row] + tap * Tile.SIDE, weights[row * TAPS + tap]);
      }
      softenAcross(inner, outer, out, row * Tile.SIDE);
    }
  }

  private void addRow(int[] colors, int first, int weight) {
    for (int x = 0; weight > 0 && x < Tile.SIDE; x++) {
      sums[x] += widen(colors[first + x]) * weight;
    }
  }

  private void softenAcross(int inner, int outer, int[] out, int first) {
    for (int x = 0; x < Tile.SIDE; x++) {
      sums[x] = (sums[x] >>> 6) & (0x3ff * EACH_CHANNEL);
    }
    for (int x = 2; x < Tile.SIDE - 2; x++) {
      out[first + x] =
          narrow(
              outer * (sums[x - 2] + sums[x + 2])
                  + inner * (sums[x - 1] + sums[x + 1])
                  + (64 - 2 * (inner + outer)) * sums[x]);
    }
  }

  @Override
  public void pickColorsAcross(int[] colors, int[] u, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      int at = u[i] >> 16;
      int right = u[i] >> 8 & 0xff;
      out[i] = narrow(widen(colors[at]) * (256 - right) + widen(colors[at + 1]) * right);
    }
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
  public void pickColors(int[] colors, int[] u, int[] v, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      int at = (v[i] >> 16) * Tile.SIDE + (u[i] >> 16);
      int right = u[i] >> 8 & 0xff;
      int down = v[i] >> 8 & 0xff;
      int both = (right * down) >> 8;
      int topLeft = 256 - right - down + both;
      out[i] =
          narrow(
              widen(colors[at]) * topLeft
                  + widen(colors[at + 1]) * (right - both)
                  + widen(colors[at + Tile.SIDE]) * (down - both)
                  + widen(colors[at + Tile.SIDE + 1]) * both);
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

  @Override
  public void pickValuesAcross(float[] values, int[] u, int count, float[] out, int at) {
    for (int i = 0; i < count; i++) {
      float left = values[u[i] >> 16];
      out[at + i] = left + (values[(u[i] >> 16) + 1] - left) * ((u[i] & 0xffff) * 0x1p-16f);
    }
  }

  @Override
  public void mixRows(float[] rows, int first, int length, float share, float[] out, int at) {
    for (int i = 0; i < length; i++) {
      out[at + i] = rows[first + i] + (rows[first + length + i] - rows[first + i]) * share;
    }
  }
}
