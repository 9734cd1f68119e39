package mandelreel.image;

/** A soft halo around letters: dark, or light behind letters that are dark themselves. */
final class Shadow {
  /**
   * Of each of three box blurs, in units of the font's size. Together they fit a plate's margin.
   */
  private static final float RADIUS = 0.1f;

  /** Blurred letters are faint, so they are made this many times as dense, up to a limit. */
  private static final float GAIN = 5;

  private static final float DENSEST = 0.85f;

  /** Letters whose red, green and blue add up to less than this are dark. */
  private static final int DARK = 200;

  private Shadow() {}

  /** Changes rows of letters whose colors are multiplied by alpha. Their color is 0xRRGGBB. */
  static void addBehind(int[] argb, int width, float fontSize, int color) {
    int height = argb.length / width;
    float[] cover = new float[argb.length];
    for (int i = 0; i < argb.length; i++) {
      cover[i] = (argb[i] >>> 24) / 255f;
    }
    int radius = Math.max(1, Math.round(RADIUS * fontSize));
    for (int pass = 0; pass < 3; pass++) {
      cover = blurredAndTransposed(cover, width, height, radius);
      cover = blurredAndTransposed(cover, height, width, radius);
    }
    boolean dark = (color >> 16) + ((color >> 8) & 0xff) + (color & 0xff) < DARK;
    for (int i = 0; i < argb.length; i++) {
      float density = GAIN * Math.max(0, cover[i]);
      float behind = DENSEST * density / (float) Math.sqrt(1 + density * density);
      argb[i] += Math.round(behind * (255 - (argb[i] >>> 24))) * (dark ? 0x01010101 : 0x01000000);
    }
  }

  private static float[] blurredAndTransposed(float[] rows, int width, int height, int radius) {
    float[] columns = new float[rows.length];
    for (int y = 0; y < height; y++) {
      double sum = 0;
      for (int x = -radius; x < width; x++) {
        sum += x + radius < width ? rows[y * width + x + radius] : 0;
        sum -= x - radius > 0 ? rows[y * width + x - radius - 1] : 0;
        if (x >= 0) {
          columns[x * height + y] = (float) (sum / (2 * radius + 1));
        }
      }
    }
    return columns;
  }
}
