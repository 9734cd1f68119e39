package mandelreel.exposure;

import java.io.Serializable;
import mandelreel.color.histogram.Distribution;

/**
 * What one {@link Probe} saw. The counts are continuous, and are percentiles of the outside.
 *
 * @param outside the share of the picture that escaped; if 0, the counts mean nothing
 * @param low the lowest
 * @param high the 90th percentile
 * @param peak the 99th percentile
 * @param top the count that 0.2% of the picture exceeds
 * @param limit one that leaves only a trace of the picture falsely black
 * @param work the mean number of iterations that a point takes, not counting those proved inside
 */
record Reading(
    double outside,
    double low,
    double median,
    double high,
    double peak,
    double top,
    double limit,
    double work,
    Distribution distribution)
    implements Serializable {
  static final Reading BLANK =
      new Reading(0, 0, 10, 50, 100, 0, 0, 0, new Distribution(new double[] {0, 100}));

  Reading withLimit(double other) {
    return new Reading(outside, low, median, high, peak, top, other, work, distribution);
  }

  /** How much it counts beside others: fully once 2% of its picture is outside, and never not. */
  double trust() {
    return Math.min(1, outside / 0.02) + 1e-9;
  }
}
