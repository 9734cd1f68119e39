package mandelreel.escape.minibrot;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mandelreel.escape.Samplers;
import mandelreel.formula.Formula;
import mandelreel.machine.Interruption;
import mandelreel.number.BigComplex;
import mandelreel.number.BigOrbit;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;

/** Finds the minibrot that dominates a view: the one with the lowest period in it. */
public final class Minibrots {
  /** So many periods are tried from each starting point. */
  private static final int ATTEMPTS = 6;

  /** If the centre leads to nothing, so many points of a survey are tried. */
  private static final int RESTARTS = 12;

  /** The survey's radius is at least 2^this units, and under twice that. */
  private static final int SURVEY_BITS = 5;

  private final Formula formula;
  private final Stretch stretch;
  private final BigComplex centre;
  private final double log2Radius;
  private final int limit;
  private final int bits;

  private Minibrots(
      Formula formula, Stretch stretch, BigComplex centre, double log2Radius, int limit) {
    this.formula = formula;
    this.stretch = stretch;
    this.centre = centre;
    this.log2Radius = log2Radius;
    this.limit = limit;
    bits = (int) Math.max(0, -log2Radius) + Nucleus.GUARD_BITS;
  }

  /**
   * A minibrot with its nucleus within {@code radius / zoom} of the centre and a period up to the
   * limit. The whole set and bulbs do not count.
   *
   * @throws java.util.concurrent.CancellationException soon after the thread is interrupted
   */
  public static Optional<Minibrot> nearest(
      BigComplex centre, double log2Zoom, double radius, int limit) {
    return nearest(Formula.MANDELBROT, Stretch.NONE, centre, log2Zoom, radius, limit);
  }

  /** The same for any formula, in a view with a stretch. */
  public static Optional<Minibrot> nearest(
      Formula formula,
      Stretch stretch,
      BigComplex centre,
      double log2Zoom,
      double radius,
      int limit) {
    Minibrots search = new Minibrots(formula, stretch, centre, Log2.of(radius) - log2Zoom, limit);
    return search.around(centre, search.log2Radius).or(search::aroundFilaments);
  }

  /**
   * Follows a disc along its centre's orbit. When it covers zero, it probably holds a nucleus of
   * that period (the ball method of knighty).
   */
  private Optional<Minibrot> around(BigComplex start, double log2Disc) {
    if (!formula.isMandelbrot() || !stretch.isNone()) {
      return new FormulaNucleus(formula, stretch, centre, log2Radius)
          .around(start, log2Disc, limit);
    }
    FixedComplex c = FixedComplex.of(start, bits);
    BigOrbit orbit = BigOrbit.of(c, c);
    FloatExpComplex slope = FloatExpComplex.ONE;

    int attempts = 0;
    for (int period = 1; period <= limit && attempts < ATTEMPTS; period++) {
      Interruption.check();
      FloatExpComplex z = orbit.term();
      if (z.exponent() > 1) {
        break;
      }
      if (period > 1 && z.roughLog2() - slope.roughLog2() < log2Disc) {
        attempts++;
        Optional<Minibrot> found =
            Nucleus.from(c, period, FixedComplex.of(centre, bits), log2Radius);
        if (found.isPresent()) {
          return found;
        }
      }
      slope = z.scaled(1).timesPlus(slope, FloatExpComplex.ONE);
      orbit.step();
    }
    return Optional.empty();
  }

  private Optional<Minibrot> aroundFilaments() {
    int exponent = (int) Math.floor(log2Radius) - SURVEY_BITS;
    double radius = StrictMath.pow(2, log2Radius - exponent);
    int most = (int) radius;
    SampleBuffer survey = new SampleBuffer((2 * most + 1) * (2 * most + 1), Channel.WITH_DISTANCE);
    for (int y = -most; y <= most; y++) {
      for (int x = -most; x <= most; x++) {
        if (x * x + y * y < radius * radius) {
          survey.add(x, y);
        }
      }
    }
    Region region =
        new Region(centre, exponent, null, exponent, radius, limit).with(formula).with(stretch);
    new Samplers().of(region).count(survey);
    // Of the points next to the set, the quickest have the lowest periods around them.
    List<Integer> starts =
        IntStream.range(0, survey.size())
            .filter(i -> survey.count[i] >= 0)
            .filter(
                i ->
                    Math.abs(survey.channel(Channel.DISTANCE_X)[i])
                            + Math.abs(survey.channel(Channel.DISTANCE_Y)[i])
                        < 0.5)
            .boxed()
            .sorted(Comparator.comparingInt(i -> survey.count[i]))
            .limit(RESTARTS)
            .toList();
    for (int i : starts) {
      BigComplex offset = region.offset(survey.x[i], survey.y[i]);
      Optional<Minibrot> found = around(centre.plus(offset), exponent + 2);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }
}
