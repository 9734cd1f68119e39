package mandelreel.color.histogram;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;

/**
 * A fixed measure for counts, in which the {@link Histogram}s of many frames are all gentle.
 *
 * <p>Finding a count on a histogram takes a search, which is too slow to repeat in every frame. So
 * a sample is searched for once, when it is counted, and keeps its {@link Channel#RANK}. Each frame
 * then reads its colors from a table by rank. The rank is itself a histogram, in which each
 * distribution has the most weight that any of the frames gives it.
 */
public final class RankScale {
  /** Curves are followed in so many straight pieces from one knot of a distribution to the next. */
  private static final int PIECES = 2;

  private final Histogram widest;
  private final double[] counts;
  private final double[] ranks;

  /** The scale for at least one histogram. */
  public RankScale(List<Histogram> histograms) {
    Map<Distribution, Double> weights = new LinkedHashMap<>();
    for (Histogram histogram : histograms) {
      for (Histogram.Term term : histogram.terms()) {
        weights.merge(term.distribution(), term.weight(), Math::max);
      }
    }
    widest =
        new Histogram(
            weights.entrySet().stream()
                .map(entry -> new Histogram.Term(entry.getKey(), entry.getValue()))
                .toList(),
            0);
    double[] knots =
        weights.keySet().stream().flatMapToDouble(one -> Arrays.stream(one.knots())).toArray();
    Arrays.sort(knots);
    counts = new double[PIECES * (knots.length - 1) + 1];
    for (int i = 0; i < counts.length; i++) {
      double from = knots[i / PIECES];
      counts[i] = from + (knots[(i + PIECES - 1) / PIECES] - from) * (i % PIECES) / PIECES;
    }
    ranks = widest.places(counts);
  }

  /** The histogram whose places the ranks are. */
  public Histogram curve() {
    return widest;
  }

  /** The highest rank. The lowest is zero. */
  public double span() {
    return ranks[ranks.length - 1];
  }

  /** The places on a histogram of the ranks 0, {@link #span} / steps, and so on up to the span. */
  public double[] places(Histogram histogram, int steps) {
    double[] known = histogram.places(counts);
    double[] places = new double[steps + 1];
    double step = span() / steps;
    int i = 0;
    for (int piece = 0; piece + 1 < ranks.length; piece++) {
      double slope = (known[piece + 1] - known[piece]) / (ranks[piece + 1] - ranks[piece]);
      for (; i < steps && i * step < ranks[piece + 1]; i++) {
        places[i] = known[piece] + (i * step - ranks[piece]) * slope;
      }
    }
    Arrays.fill(places, i, places.length, known[known.length - 1]);
    return places;
  }

  /** Fills in the ranks of samples that have been counted, by smooth counts or by whole ones. */
  public void rank(SampleBuffer samples, boolean smooth) {
    float[] fractions = samples.channel(Channel.FRACTION);
    float[] found = samples.channel(Channel.RANK);
    for (int i = 0; i < samples.size(); i++) {
      found[i] = (float) rank(samples.count[i] + (smooth ? (double) fractions[i] : 0));
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RankScale that && widest.equals(that.widest);
  }

  @Override
  public int hashCode() {
    return widest.hashCode();
  }

  /** The search has no branch to mispredict, so the processor overlaps those of several counts. */
  private double rank(double count) {
    int below = 0;
    for (int left = counts.length - 1; left > 1; left -= left / 2) {
      long higher = Double.doubleToRawLongBits(counts[below + left / 2] - count) >> 63;
      below += (left / 2) & (int) higher;
    }
    double share = (count - counts[below]) / (counts[below + 1] - counts[below]);
    return share > 0
        ? ranks[below] + (share < 1 ? share : 1) * (ranks[below + 1] - ranks[below])
        : ranks[below];
  }
}
