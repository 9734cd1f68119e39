package mandelreel.escape.orbit;

import java.util.Arrays;
import java.util.List;
import mandelreel.machine.Simd;
import mandelreel.number.BigOrbit;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;
import mandelreel.number.Log2;
import mandelreel.sample.StripeAverage;

/** Iterates a reference orbit of z² + c and cuts it into legs. For one thread at a time. */
final class QuadraticTracer {
  /**
   * A leg, and what becomes of a point whose first offsets were z and c. It reaches the leg at
   * {@code a z + b c}, and treating the leg as linear has a relative error of {@code zError |z| +
   * cError |c|}.
   */
  record Traced(
      Leg leg, FloatExpComplex a, FloatExpComplex b, float log2ZError, float log2CError) {}

  private final BigOrbit orbit;
  private final int longestLeg;
  private final int stripeDensity;
  private final CycleDetector cycles = new CycleDetector();
  private FloatExpComplex term;
  private FloatExpComplex a = FloatExpComplex.ONE;
  private FloatExpComplex b = FloatExpComplex.ZERO;
  private double amplification = 1;
  private double stripes;
  private int number;
  private int index;

  QuadraticTracer(ReferenceOrbit.Key key) {
    FixedComplex c = FixedComplex.of(key.c(), key.bits());
    orbit = BigOrbit.of(FixedComplex.of(key.start(), key.bits()), c, Simd.AVAILABLE);
    term = orbit.term();
    stripeDensity = key.stripeDensity();
    // Beyond 2, an orbit may escape and come back, so points must look at every term.
    longestLeg = c.normBelowFour().re() < 0 ? 1 : Leg.LONGEST;
  }

  Traced next() {
    double margin = Leg.margin(term);
    boolean dip = term.exponent() < Leg.DIP_EXPONENT;
    if (margin < -Leg.GRAZING || term.isZero() || cycles.isAttracted(term, 0)) {
      Leg last =
          leg(
              dip ? Leg.Kind.LAST_DIP : Leg.Kind.LAST,
              new double[0],
              term,
              FloatExpComplex.ZERO,
              stripes);
      return new Traced(last, a, b, Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY);
    }
    if (dip) {
      return single(Leg.Kind.DIP, FloatExpComplex.of(margin, 0, 0));
    }
    return margin < Leg.GRAZING
        ? single(Leg.Kind.GRAZING, orbit.exact().normBelowFour())
        : ordinary();
  }

  private Traced single(Leg.Kind kind, FloatExpComplex margin) {
    Leg leg = leg(kind, new double[] {term.x(), term.y()}, term, margin, stripes);
    FloatExpComplex slope = term.scaled(1);
    step();
    return append(
        leg,
        slope,
        FloatExpComplex.ONE,
        slope.abs().reciprocal().plus(Leg.marginError(margin)),
        0,
        1);
  }

  /** Within an ordinary leg, everything fits in plain doubles. */
  private Traced ordinary() {
    double[] terms = new double[2 * longestLeg];
    FloatExpComplex first = term;
    double stripesBefore = stripes;
    double ax = 1;
    double ay = 0;
    double bx = 0;
    double by = 0;
    double growth = 1;
    double bBound = 0;
    double zError = 0;
    double cError = 0;
    double shrinking = 0;
    int length = 0;
    do {
      terms[2 * length] = term.x();
      terms[2 * length + 1] = term.y();
      double sx = 2 * term.x();
      double sy = 2 * term.y();
      double slope = Math.sqrt(sx * sx + sy * sy);
      double error = 1 / slope + FloatExpComplex.powerOfTwo(Leg.MARGIN_WEIGHT) / Leg.margin(term);
      zError += growth * error;
      cError += bBound * error;
      shrinking += 1 / growth;
      growth *= slope;
      bBound = bBound * slope + 1;
      double nextAx = sx * ax - sy * ay;
      ay = sx * ay + sy * ax;
      ax = nextAx;
      double nextBx = sx * bx - sy * by + 1;
      by = sx * by + sy * bx;
      bx = nextBx;
      step();
      length++;
    } while (length < longestLeg
        && growth < Leg.MOST_GROWTH
        && term.exponent() >= Leg.DIP_EXPONENT
        && Leg.margin(term) >= Leg.GRAZING);
    return append(
        leg(
            Leg.Kind.ORDINARY,
            Arrays.copyOf(terms, 2 * length),
            first,
            FloatExpComplex.ZERO,
            stripesBefore),
        FloatExpComplex.of(ax, ay, 0),
        FloatExpComplex.of(bx, by, 0),
        FloatExpComplex.of(zError, 0, 0),
        cError,
        shrinking);
  }

  private void step() {
    stripes = StripeAverage.next(stripes, term.re(), term.im(), stripeDensity);
    orbit.step();
    term = orbit.term();
  }

  private Leg leg(
      Leg.Kind kind,
      double[] terms,
      FloatExpComplex first,
      FloatExpComplex margin,
      double average) {
    return new Leg(
        number,
        index,
        terms.length / 2,
        kind,
        terms,
        List.of(),
        first,
        margin,
        (float) Log2.rough(amplification),
        (float) average);
  }

  /** Takes a leg's own map and errors, and refers them to the start of the orbit. */
  private Traced append(
      Leg leg,
      FloatExpComplex legA,
      FloatExpComplex legB,
      FloatExpComplex legZError,
      double legCError,
      double shrinking) {
    FloatExpComplex zError = a.abs().times(legZError);
    FloatExpComplex cError = b.abs().timesPlus(legZError, FloatExpComplex.of(legCError, 0, 0));
    Traced traced = new Traced(leg, a, b, (float) zError.roughLog2(), (float) cError.roughLog2());
    amplification += shrinking * FloatExpComplex.powerOfTwo(Math.min(-a.exponent(), 200));
    cycles.passed(FloatExpMatrix.of(legA), legZError);
    a = a.times(legA);
    b = b.timesPlus(legA, legB);
    index += leg.length();
    number++;
    return traced;
  }
}
