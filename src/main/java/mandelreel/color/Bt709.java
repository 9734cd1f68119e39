package mandelreel.color;

/** The weights that turn RGB into the limited-range YCbCr of ITU-R BT.709, in 65536ths. */
public final class Bt709 {
  public static final int Y_RED = 11966;
  public static final int Y_GREEN = 40254;
  public static final int Y_BLUE = 4064;

  // Chroma weighs red minus green, and blue minus green.
  public static final int CB_RED = -6596;
  public static final int CR_BLUE = -2639;
  public static final int CHROMA_PEAK = 28784;

  private Bt709() {}

  /** The blue difference that a video stores for 0xRRGGBB, with 0 for grey. */
  static int cb(int rgb) {
    return chroma(rgb, CB_RED, CHROMA_PEAK);
  }

  /** Likewise the red difference. */
  static int cr(int rgb) {
    return chroma(rgb, CHROMA_PEAK, CR_BLUE);
  }

  private static int chroma(int rgb, int redWeight, int blueWeight) {
    int green = rgb >> 8 & 255;
    int red = (rgb >> 16 & 255) - green;
    int blue = (rgb & 255) - green;
    return (redWeight * red + blueWeight * blue + (1 << 15)) >> 16;
  }
}
