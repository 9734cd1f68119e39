package mandelreel.color.histogram;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How the counts of one view are spread: a smooth cumulative distribution function.
 *
 * <p>It is made from quantiles. The share of each is spread as a triangle from the quantile before
 * it to the one after. So the density has no jumps, and a smooth gradient gets no kinks.
 */
public final class Distribution implements Serializable {
  private static final long serialVersionUID = 1;

  /** Quantiles are this far apart, but closer in the tail, where each spans many counts. */
  private static final double STEP = 1.0 / 32;

  private static final double LAST_STEP = 1.0 / 1024;

  /** Quantiles of equal counts are moved so far apart. */
  private static final double LEAST_GAP = 1e-4;

  private final double[] knots;
  private final double[] densities;
  private final double[] shares;

  /** From at least one count, in rising order. */
  public Distribution(double[] counts) {
    double[] levels = levels();
    int last = levels.length + 1;
    knots = new double[last + 1];
    for (int i = 1; i < last; i++) {
      double quantile = counts[(int) (levels[i - 1] * (counts.length - 1))];
      knots[i] = i == 1 ? quantile : Math.max(quantile, knots[i - 1] + LEAST_GAP);
    }
    // The view has counts beyond those that were seen.
    knots[0] = knots[1] - (knots[3] - knots[1]);
    knots[last] = knots[last - 1] + (knots[last - 1] - knots[last - 3]);
    densities = new double[last + 1];
    shares = new double[last + 1];
    for (int i = 1; i <= last; i++) {
      if (i < last) {
        double share = levels[Math.min(i, last - 2)] - levels[Math.max(i - 2, 0)];
        densities[i] = share / (knots[i + 1] - knots[i - 1]);
      }
      shares[i] = shares[i - 1] + (densities[i - 1] + densities[i]) / 2 * (knots[i] - knots[i - 1]);
    }
  }

  private static double[] levels() {
    DoubleStream even = DoubleStream.iterate(0, level -> level < 1, level -> level + STEP);
    DoubleStream tail = DoubleStream.iterate(STEP / 2, rest -> rest >= LAST_STEP, rest -> rest / 2);
    return DoubleStream.concat(even, DoubleStream.concat(tail, DoubleStream.of(0)).map(r -> 1 - r))
        .toArray();
  }

  /** The count that about this share lies below. */
  public double quantile(double share) {
    return knots[1 + (int) (share / STEP)];
  }

  /** The counts at which the density bends, in rising order. They define the distribution. */
  public double[] knots() {
    return knots.clone();
  }

  /** Adds, for each of some rising counts, a weight times the share that lies below it. */
  void addShares(double[] counts, double weight, double[] sums) {
    int found = Arrays.binarySearch(counts, knots[0]);
    int i = found < 0 ? -found - 1 : found;
    for (int knot = 0; knot + 1 < knots.length; knot++) {
      double bend = (densities[knot + 1] - densities[knot]) / (knots[knot + 1] - knots[knot]) / 2;
      for (; i < counts.length && counts[i] < knots[knot + 1]; i++) {
        double past = counts[i] - knots[knot];
        sums[i] += weight * (shares[knot] + past * (densities[knot] + past * bend));
      }
    }
    for (; i < counts.length; i++) {
      sums[i] += weight;
    }
  }
}
