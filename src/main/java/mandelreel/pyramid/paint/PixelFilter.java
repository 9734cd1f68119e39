package mandelreel.pyramid.paint;

import mandelreel.color.Coloring;
import mandelreel.color.Style;
import mandelreel.pixel.Rgb;

/**
 * The blur, along each axis of a tile, after which bilinear interpolation gives about the mean over
 * a pixel's square.
 *
 * @param taps 3 or 4
 * @param weight of the first and of the last tap, as a share of {@link Rgb#WHOLE}
 */
record PixelFilter(int taps, int weight) {
  /**
   * Counts are noisy near the set, so some more blur removes more noise than detail. These
   * variances are in samples, and were fitted to supersampled frames.
   */
  private static final double FOR_NOISY = 0.3;

  private static final double FOR_CLEAN = 0.14;

  /** The variance that bilinear interpolation adds by itself. */
  private static final double BILINEAR = 1.0 / 6;

  /** Aligned samples are not interpolated, which leaves fewer errors to blur away. */
  private static final double SPARED_IF_ALIGNED = 0.1;

  /** The most for three taps, and the least for four. */
  private static final double WIDE = 0.6;

  static PixelFilter of(Footprint footprint, Style style) {
    double extra = FOR_CLEAN;
    if (style.coloring() == Coloring.COUNT) {
      extra += (FOR_NOISY - FOR_CLEAN) * (1 - style.crispness());
    }
    boolean aligned = footprint.canvas().aligned();
    double density = footprint.density();
    double variance = density * density / 12 + extra - (aligned ? SPARED_IF_ALIGNED : BILINEAR);
    return variance < WIDE && !aligned
        ? new PixelFilter(3, weight(variance / 2))
        : new PixelFilter(4, weight(Math.min(0.25, (variance - 0.25) / 4)));
  }

  /** By how many samples it moves the colors up and to the left. */
  double moved() {
    return (taps - 1) / 2.0;
  }

  private static int weight(double share) {
    return (int) Math.rint(Rgb.WHOLE * Math.max(0, share));
  }
}
