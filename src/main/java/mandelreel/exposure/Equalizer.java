package mandelreel.exposure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import mandelreel.color.histogram.Histogram;

/**
 * The {@link Histogram} at every place of a route. Safe for any number of threads.
 *
 * <p>Equalizing each frame by itself would make colors crawl. But a dive meets each range of counts
 * for a few doublings only, so the sum of the distributions along the route serves all frames, and
 * hardly changes. Probes fade out of that sum with distance, so that a frame needs few of them.
 *
 * <p>A palette that ends must fit each view, so it takes only the nearest probes, and its colors do
 * move.
 */
final class Equalizer {
  /** The probe at each whole doubling is used. */
  private static final int SITES_APART = (int) (1 / ProbeSites.SPACING);

  /**
   * In doublings: a probe counts fully up to the first distance, and not at all from the second.
   */
  private static final double FULL_REACH = 3;

  private static final double REACH = 6;

  /** Probes nearer than this stand for the view itself. */
  private static final double NEAR = 2.5;

  /** The cycles of the palette in a view. Fewer leave detail flat, and twice as many look busy. */
  private static final double CYCLES = 1.7;

  /** A palette that ends keeps this share free at each end, for counts beyond those seen. */
  private static final double MARGIN = 0.04;

  /** The shares of a view's counts at which it is judged, from its darkest to its brightest. */
  private static final double[] SHARES = {0, 0.125, 0.375, 0.625, 0.875, 0.97};

  private final ProbeSites<Reading> readings;
  private final double length;
  private final Anchoring anchoring;

  /** The shift from each whole doubling to the next. */
  private final Map<Double, Double> steps = new ConcurrentHashMap<>();

  Equalizer(ProbeSites<Reading> readings, Anchoring anchoring) {
    this.readings = readings;
    this.anchoring = anchoring;
    length = anchoring.end();
  }

  /** The probe sites that a place needs, and perhaps some past the route's end. */
  static IntStream sites(double distance) {
    double start = Anchoring.start(distance);
    return IntStream.range(
            (int) Math.max(0, start - REACH + 1), (int) (start + Anchoring.STRETCH + REACH))
        .map(probe -> probe * SITES_APART);
  }

  /** For a palette that ends: from 0 to 1 in every view. */
  Histogram once(double distance) {
    Histogram sum = near(distance);
    double[] places = places(sum, sum);
    double scale = (1 - 2 * MARGIN) / span(places);
    return new Histogram(sum.times(scale).terms(), MARGIN - scale * places[0]);
  }

  /** For a cyclic palette at a density. */
  Histogram cyclic(double distance, double density) {
    return curve(distance).plus(anchoring.phase(distance, 1, this::shift) / density);
  }

  /** The curve before it is anchored: the view's lowest counts are at zero. */
  Histogram curve(double distance) {
    Histogram sum =
        sum(distance, REACH, away -> 1 - smoothStep((away - FULL_REACH) / (REACH - FULL_REACH)));
    double[] places = places(sum, near(distance));
    return sum.plus(-places[0]).times(CYCLES / span(places));
  }

  private double shift(double from, double to) {
    if (to - from < 1) {
      return measureShift(from, to);
    }
    Double known = steps.get(from);
    if (known == null) {
      known = measureShift(from, to);
      steps.put(from, known);
    }
    return known;
  }

  /** How far the colors in view fall back, on average, from one curve to another. */
  private double measureShift(double from, double to) {
    Histogram view = near((from + to) / 2);
    double[] before = places(curve(from), view);
    double[] after = places(curve(to), view);
    double sum = 0;
    for (int i = 1; i < SHARES.length - 1; i++) {
      sum += before[i] - after[i];
    }
    return sum / (SHARES.length - 2);
  }

  private Histogram near(double distance) {
    return sum(distance, NEAR, away -> StrictMath.pow(1 - away * away / (NEAR * NEAR), 3));
  }

  /** The distributions within reach, each weighted by how far away it is. */
  private Histogram sum(double distance, double reach, DoubleUnaryOperator weight) {
    int last = (int) Math.ceil(length);
    Map<Integer, Double> weights = new TreeMap<>();
    if (anchoring.closed()) {
      for (int probe = 0; probe < Math.max(1, last); probe++) {
        double away = Math.min(Math.abs(probe - distance), length - Math.abs(probe - distance));
        weights.put(probe, away < reach ? weight.applyAsDouble(away) : 0);
      }
    } else {
      // Probes past an end repeat that end, whose view would otherwise get few colors.
      for (int probe = (int) Math.ceil(distance - reach); probe < distance + reach; probe++) {
        double own = weight.applyAsDouble(Math.abs(probe - distance));
        weights.merge(Math.max(0, Math.min(last, probe)), own, Double::sum);
      }
    }
    List<Histogram.Term> terms = new ArrayList<>();
    weights.forEach(
        (probe, own) -> {
          if (own > 0) {
            Reading reading = readings.at(probe * SITES_APART);
            terms.add(new Histogram.Term(reading.distribution(), own * reading.trust()));
          }
        });
    return new Histogram(terms, 0);
  }

  /** Where a curve puts the {@link #SHARES} of some views, as a weighted mean. */
  private static double[] places(Histogram curve, Histogram views) {
    double total = views.terms().stream().mapToDouble(Histogram.Term::weight).sum();
    double[] means = new double[SHARES.length];
    double[] counts = new double[SHARES.length];
    for (Histogram.Term view : views.terms()) {
      Arrays.setAll(counts, i -> view.distribution().quantile(SHARES[i]));
      double[] places = curve.places(counts);
      for (int i = 0; i < means.length; i++) {
        means[i] += places[i] * view.weight() / total;
      }
    }
    return means;
  }

  private static double span(double[] places) {
    return (places[places.length - 1] - places[0]) / SHARES[SHARES.length - 1];
  }

  private static double smoothStep(double x) {
    return x < 0 ? 0 : x * x * (3 - 2 * x);
  }
}
