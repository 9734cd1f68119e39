package mandelreel.pixel;

/** Turns {@link Rgb} colors into the limited-range Y'CbCr of ITU-R BT.709. */
public final class Bt709 {
  /** The weights are in 65536ths of an eight-bit level, for each level of a channel. */
  public static final int Y_RED = 11966;

  public static final int Y_GREEN = 40254;
  public static final int Y_BLUE = 4064;

  // Chroma weighs red minus green, and blue minus green.
  public static final int CB_RED = -6596;
  public static final int CR_BLUE = -2639;
  public static final int CHROMA_PEAK = 28784;

  /** A weighted sum of a color's channels has so many bits for the whole range. */
  public static final int SUM_BITS = 31;

  private Bt709() {}

  /** In so many bits. Black is 16 of 256. */
  public static int luma(long color, int bits) {
    int sum = Y_RED * Rgb.red(color) + Y_GREEN * Rgb.green(color) + Y_BLUE * Rgb.blue(color);
    return (sum + lumaOffset(bits)) >> (SUM_BITS - bits);
  }

  /** What lifts black, and rounds. */
  public static int lumaOffset(int bits) {
    return (16 << (SUM_BITS - 8)) + (1 << (SUM_BITS - bits - 1));
  }

  /** The blue difference of a sum of eight colors, with zero for grey. */
  public static int cb(long sum, int bits) {
    return chroma(sum, CB_RED, CHROMA_PEAK, bits);
  }

  /** Likewise the red difference. */
  public static int cr(long sum, int bits) {
    return chroma(sum, CHROMA_PEAK, CR_BLUE, bits);
  }

  private static int chroma(long sum, long redWeight, long blueWeight, int bits) {
    int green = Rgb.green(sum);
    long weighed = redWeight * (Rgb.red(sum) - green) + blueWeight * (Rgb.blue(sum) - green);
    int shift = SUM_BITS + 3 - bits;
    return (int) ((weighed + (1L << (shift - 1))) >> shift);
  }
}
