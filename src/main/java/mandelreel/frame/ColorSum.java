package mandelreel.frame;

/** Sums of colors, held in one long with 21 bits to a channel: room for 8,000 of them. */
final class ColorSum {
  private static final long MASK = (1 << 21) - 1;

  private ColorSum() {}

  static long spread(int rgb) {
    return (rgb & 0xff0000L) << 26 | (rgb & 0xff00L) << 13 | (rgb & 0xffL);
  }

  /**
   * Adds squares of {@code side} by {@code side} colors to their sums, for the rows of sums from
   * {@code top} up to, but without, {@code bottom}. Each such row has {@code width} sums.
   */
  static void add(int[] colors, int width, int top, int bottom, int side, long[] sums) {
    for (int y = top * side; y < bottom * side; y++) {
      for (int x = 0; x < side; x++) {
        addRow(colors, y * width * side + x, side, sums, y / side * width, width);
      }
    }
  }

  private static void addRow(int[] colors, int from, int stride, long[] sums, int to, int length) {
    for (int i = 0; i < length; i++) {
      sums[to + i] += spread(colors[from + i * stride]);
    }
  }

  /** Writes the means of a run of sums, each of {@code count} colors. */
  static void means(long[] sums, int from, int length, int count, int[] out, int to) {
    for (int i = 0; i < length; i++) {
      out[to + i] = mean(sums[from + i], count);
    }
  }

  /** The rounded mean of {@code count} colors. */
  static int mean(long sum, int count) {
    int half = count / 2;
    int red = ((int) (sum >> 42) + half) / count;
    int green = ((int) (sum >> 21 & MASK) + half) / count;
    int blue = ((int) (sum & MASK) + half) / count;
    return red << 16 | green << 8 | blue;
  }
}
