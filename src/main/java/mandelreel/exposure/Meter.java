package mandelreel.exposure;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * Turns the readings along a route into smooth curves. Each value depends only on the sites within
 * a few doublings, so one frame needs few probes, and an edit changes little of a video.
 */
final class Meter {
  private static final int LEAST_ITERATIONS = 100;
  private static final double LEAST_SENSITIVITY = 1e-3;

  /** Half-widths of the smoothing windows, in sites. */
  private static final double ENVELOPE_WINDOW = 1.5;

  private static final double FLOOR_WINDOW = 2.5;
  private static final double SENSITIVITY_WINDOW = 4;

  /** Where on the palette a reading's percentiles should lie, as far as all three can. */
  private static final double MEDIAN_PLACE = 0.13;

  private static final double HIGH_PLACE = 0.38;
  private static final double PEAK_PLACE = 0.85;

  /** The 99th percentile may ask for at most this many times the sensitivity of the 90th. */
  private static final double LONGEST_TAIL = 2;

  /** The 99th percentile lies at least this far along the palette, which keeps the contrast. */
  private static final double LOWEST_PEAK_PLACE = 0.45;

  private final ProbeSites<Reading> readings;
  private final ProbeSites<Double> floors;

  Meter(ProbeSites<Reading> readings, double routeLength) {
    this.readings = readings;
    this.floors = new ProbeSites<>(routeLength, this::lowestNear);
  }

  /** An upper envelope of what the sites need. */
  double iterations(double distance) {
    return upperEnvelope(distance, this::limit);
  }

  /** An upper envelope of the counts that 0.2% of the picture exceeds. */
  double highlights(double distance) {
    // Measured from the floor, since all counts rise along a dive.
    IntToDoubleFunction range =
        site ->
            Math.max(LEAST_SENSITIVITY, readings.at(site).top() - floor(site * ProbeSites.SPACING));
    return floor(distance) + upperEnvelope(distance, range);
  }

  /** A lower envelope of the lowest counts, so that the darkest parts keep their shading. */
  double floor(double distance) {
    // In logarithms, since counts may be many times higher one doubling further on.
    double shift = 64;
    return StrictMath.exp(
            mean(distance, FLOOR_WINDOW, this::trust, i -> StrictMath.log(floors.at(i) + shift)))
        - shift;
  }

  /** The sensitivity that suits the counts above a baseline, which is given by distance. */
  double sensitivity(double distance, DoubleUnaryOperator baseline) {
    return StrictMath.exp(
        mean(
            distance,
            SENSITIVITY_WINDOW,
            this::trust,
            i ->
                StrictMath.log(
                    sensitivity(readings.at(i), baseline.applyAsDouble(i * ProbeSites.SPACING)))));
  }

  private static double sensitivity(Reading reading, double baseline) {
    double least = Math.max(LEAST_SENSITIVITY, (reading.high() - reading.low()) / 4);
    double byMedian = Math.max(least, (reading.median() - baseline) / MEDIAN_PLACE);
    double byHigh = Math.max(least, (reading.high() - baseline) / HIGH_PLACE);
    double peak = Math.max(least, reading.peak() - baseline);
    // Beside the inside, counts have a long tail that would leave all the rest dark.
    double byPeak = Math.min(peak / PEAK_PLACE, LONGEST_TAIL * byHigh);
    return Math.min(StrictMath.cbrt(byMedian * byHigh * byPeak), peak / LOWEST_PEAK_PLACE);
  }

  /**
   * A baseline that keeps a cyclic palette's colors on the structure. For that the phase at the
   * floor must advance by the integral of d(floor) / sensitivity.
   */
  double cyclicBaseline(
      double distance, DoubleUnaryOperator sensitivity, double density, Anchoring anchoring) {
    double phase =
        anchoring.phase(
            distance,
            ProbeSites.SPACING,
            (from, to) -> (floor(to) - floor(from)) / sensitivity.applyAsDouble((from + to) / 2));
    return floor(distance) - phase / density * sensitivity.applyAsDouble(distance);
  }

  private double limit(int site) {
    // Whole counts may lie a few above the continuous ones.
    return Math.min(
        Probe.HIGHEST_LIMIT, Math.max(LEAST_ITERATIONS, readings.at(site).limit() + 16));
  }

  private double lowestNear(int site) {
    double lowest = readings.at(site).low();
    for (int i = site - 1; i <= site + 1; i += 2) {
      if (readings.at(i).outside() > 0) {
        lowest = Math.min(lowest, readings.at(i).low());
      }
    }
    return lowest;
  }

  private double trust(int site) {
    return readings.at(site).trust();
  }

  /**
   * A smooth curve above the values: each site takes the highest of its own and its two neighbors,
   * and those are averaged in logarithms.
   */
  private static double upperEnvelope(double distance, IntToDoubleFunction value) {
    IntToDoubleFunction highest =
        site ->
            Math.max(
                value.applyAsDouble(site),
                Math.max(value.applyAsDouble(site - 1), value.applyAsDouble(site + 1)));
    return StrictMath.exp(
        mean(
            distance,
            ENVELOPE_WINDOW,
            site -> 1,
            site -> StrictMath.log(highest.applyAsDouble(site))));
  }

  /** A weighted mean of the sites around a place, under a triweight kernel. */
  private static double mean(
      double distance, double window, IntToDoubleFunction trust, IntToDoubleFunction value) {
    double centre = distance / ProbeSites.SPACING;
    double sum = 0;
    double weights = 0;
    for (int i = (int) Math.floor(centre - window) + 1; i < centre + window; i++) {
      double x = (i - centre) / window;
      double bell = 1 - x * x;
      double weight = bell * bell * bell * trust.applyAsDouble(i);
      sum += weight * value.applyAsDouble(i);
      weights += weight;
    }
    return sum / weights;
  }
}
