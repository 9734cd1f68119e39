package mandelreel.color;

/**
 * A {@link Ramp} in fixed point: what each channel gains from one entry of a {@link ColorTable} to
 * the next, and what is added before the fraction is dropped.
 */
public record FixedPointRamp(int red, int green, int blue, int rounding) {
  /** As many bits of fraction as leave room for a channel that would end at twice its range. */
  public static final int BITS = 22;

  /** The gains say how often each channel would cross its range along the palette. */
  static FixedPointRamp of(double red, double green, double blue, boolean roundUp) {
    return new FixedPointRamp(
        slope(red), slope(green), slope(blue), roundUp ? (1 << BITS) - 1 : 1 << (BITS - 1));
  }

  private static int slope(double gain) {
    return (int) Math.rint(gain * (255 << BITS) / ColorTable.STEPS);
  }

  int rgb(int entry) {
    return channel(entry, red) << 16 | channel(entry, green) << 8 | channel(entry, blue);
  }

  private int channel(int entry, int slope) {
    return Math.min(255, (entry * slope + rounding) >> BITS);
  }
}
