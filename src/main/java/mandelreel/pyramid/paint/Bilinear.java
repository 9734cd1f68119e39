package mandelreel.pyramid.paint;

import mandelreel.pixel.Rgb;

/** Reads a grid of {@link Rgb} colors between its points. */
final class Bilinear {
  private Bilinear() {}

  /** A place on the grid: u in the low half and v in the high, each with 16 bits of fraction. */
  static long fixed(double u, double v) {
    return rounded(u) + (rounded(v) << 32);
  }

  /** Adding 1.5 times 2^36 leaves 16 bits of fraction, which is quicker than converting. */
  private static long rounded(double value) {
    return Double.doubleToRawLongBits(value + 0x1.8p36) - Double.doubleToRawLongBits(0x1.8p36);
  }

  /** Along a line. Vectors would be no faster, since they cannot gather as quickly. */
  static void interpolate(
      long[] colors, int width, long first, long step, long[] out, int from, int to) {
    long place = first;
    for (int i = from; i < to; i++, place += step) {
      int at = (int) (place >>> 48) * width + ((int) place >>> 16);
      long right = place >>> (16 - Rgb.WEIGHT_BITS) & (Rgb.WHOLE - 1);
      long down = place >>> (48 - Rgb.WEIGHT_BITS) & (Rgb.WHOLE - 1);
      long corner = colors[at];
      long across = colors[at + 1] - corner;
      long below = colors[at + width];
      long twist = colors[at + width + 1] - below - across;
      long sum = corner * Rgb.WHOLE + across * right + (below - corner) * down;
      out[i] = Rgb.weighed(sum + twist * ((right * down) >> Rgb.WEIGHT_BITS));
    }
  }
}
