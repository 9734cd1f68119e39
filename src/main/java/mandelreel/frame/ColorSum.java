package mandelreel.frame;

/** Sums of colors, held in one long with 21 bits to a channel: room for 8,000 of them. */
final class ColorSum {
  private static final long MASK = (1 << 21) - 1;

  private ColorSum() {}

  static long spread(int rgb) {
    return (rgb & 0xff0000L) << 26 | (rgb & 0xff00L) << 13 | (rgb & 0xffL);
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
