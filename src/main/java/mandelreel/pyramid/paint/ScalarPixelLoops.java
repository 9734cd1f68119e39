package mandelreel.pyramid.paint;

import static mandelreel.pyramid.paint.Tile.SIDE;

/** The plain twin of {@code VectorPixelLoops}. */
final class ScalarPixelLoops implements PixelLoops {
  /** A one in blue, red and green, as {@link #widen} places them. */
  private static final long EACH_CHANNEL = 1L << 40 | 1 << 16 | 1;

  @Override
  public void blur(int[] colors, int reach, int weight, int[] out) {
    for (int i = SIDE; i < SIDE * (SIDE - 1); i++) {
      long ends = widen(colors[i - reach]) + widen(colors[i + reach]);
      out[i] = narrow(ends * weight + widen(colors[i]) * (256 - 2 * weight));
    }
  }

  @Override
  public void line(
      int u, int v, int stepU, int stepV, int width, int[] positions, int at, int count) {
    for (int i = 0; i < count; i++) {
      int x = u + i * stepU;
      int y = v + i * stepV;
      positions[at + i] = ((y >> 16) * width + (x >> 16)) << 16 | (y & 0xff00) | (x >> 8 & 0xff);
    }
  }

  @Override
  public void interpolate(int[] colors, int width, int[] positions, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      int at = positions[i] >>> 16;
      int down = positions[i] >> 8 & 0xff;
      int right = positions[i] & 0xff;
      int both = (right * down) >> 8;
      out[i] =
          narrow(
              widen(colors[at]) * (256 - right - down + both)
                  + widen(colors[at + 1]) * (right - both)
                  + widen(colors[at + width]) * (down - both)
                  + widen(colors[at + width + 1]) * both);
    }
  }

  @Override
  public void interpolate(float[] values, int width, int[] positions, int count, float[] out) {
    for (int i = 0; i < count; i++) {
      int at = positions[i] >>> 16;
      float down = (positions[i] >> 8 & 0xff) * 0x1p-8f;
      float right = (positions[i] & 0xff) * 0x1p-8f;
      float top = values[at] + (values[at + 1] - values[at]) * right;
      float bottom = values[at + width] + (values[at + width + 1] - values[at + width]) * right;
      out[i] = top + (bottom - top) * down;
    }
  }

  @Override
  public void mix(float[] first, float[] second, float share, int count, float[] out, int at) {
    for (int i = 0; i < count; i++) {
      out[at + i] = first[i] + (second[i] - first[i]) * share;
    }
  }

  @Override
  public void mix(int[] first, int[] second, int weight, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = narrow(widen(first[i]) * (256 - weight) + widen(second[i]) * weight);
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
}
