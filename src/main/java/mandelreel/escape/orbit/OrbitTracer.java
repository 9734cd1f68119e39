package mandelreel.escape.orbit;

import java.util.Arrays;
import mandelreel.machine.Simd;
import mandelreel.number.BigOrbit;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;

/** Iterates a reference orbit in many digits and cuts it into legs. For one thread at a time. */
final class OrbitTracer {
  private static final int LONGEST_LEG = 16;

  /** A term below 2^this is a dip. Points at larger offsets need no reference any more. */
  private static final int DIP_EXPONENT = -10;

  /** A leg ends once it has magnified offsets this much, so that they cannot run far unchecked. */
  private static final double MOST_GROWTH = 0x1p9;

  /** Weighs the nearness of the escape circle so that no offset can cross it during a skip. */
  private static final int MARGIN_WEIGHT = -16;

  /**
   * A leg, with the relative error of treating it as linear: {@code zError |z| + cError |c|}, for a
   * point whose first offsets were z and c.
   */
  record Traced(Leg leg, float log2ZError, float log2CError) {}

  private final BigOrbit orbit;
  private final int longestLeg;
  private final CycleDetector cycles = new CycleDetector();
  private FloatExpComplex term;
  private FloatExpComplex a = FloatExpComplex.ONE;
  private FloatExpComplex b = FloatExpComplex.ZERO;
  private double amplification = 1;
  private int number;
  private int index;

  OrbitTracer(FixedComplex start, FixedComplex c) {
    orbit = BigOrbit.of(start, c, Simd.AVAILABLE);
    term = orbit.term();
    // Beyond 2, an orbit may escape and come back, so points must look at every term.
    longestLeg = c.normBelowFour().re() < 0 ? 1 : LONGEST_LEG;
  }

  /** The number of iterations done. */
  int index() {
    return index;
  }

  Traced next() {
    double margin = margin(term);
    boolean dip = term.exponent() < DIP_EXPONENT;
    if (margin < -Leg.GRAZING || term.isZero() || cycles.isAttracted(term, a)) {
      Leg last = leg(dip ? Leg.Kind.LAST_DIP : Leg.Kind.LAST, new double[2], FloatExpComplex.ZERO);
      return new Traced(last, Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY);
    }
    if (dip) {
      return single(Leg.Kind.DIP, FloatExpComplex.of(margin, 0, 0));
    }
    return margin < Leg.GRAZING
        ? single(Leg.Kind.GRAZING, orbit.exact().normBelowFour())
        : ordinary();
  }

  private Traced single(Leg.Kind kind, FloatExpComplex margin) {
    Leg leg = leg(kind, new double[] {term.x(), term.y(), 0, 0}, margin);
    FloatExpComplex slope = term.scaled(1);
    FloatExpComplex room = margin.re() > 0 ? margin : FloatExpComplex.ZERO;
    FloatExpComplex error = slope.abs().reciprocal().plus(room.reciprocal().scaled(MARGIN_WEIGHT));
    term = nextTerm();
    return append(leg, slope, FloatExpComplex.ONE, error, 0, 1);
  }

  /** Within an ordinary leg, everything fits in plain doubles. */
  private Traced ordinary() {
    double[] terms = new double[2 * longestLeg + 2];
    FloatExpComplex at = term;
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
      terms[2 * length] = at.x();
      terms[2 * length + 1] = at.y();
      double sx = 2 * at.x();
      double sy = 2 * at.y();
      double slope = Math.sqrt(sx * sx + sy * sy);
      double error = 1 / slope + FloatExpComplex.powerOfTwo(MARGIN_WEIGHT) / margin(at);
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
      at = nextTerm();
      length++;
    } while (length < longestLeg
        && growth < MOST_GROWTH
        && at.exponent() >= DIP_EXPONENT
        && margin(at) >= Leg.GRAZING);
    terms[2 * length] = at.x();
    terms[2 * length + 1] = at.y();
    Leg leg = leg(Leg.Kind.ORDINARY, Arrays.copyOf(terms, 2 * length + 2), FloatExpComplex.ZERO);
    term = at;
    return append(
        leg,
        FloatExpComplex.of(ax, ay, 0),
        FloatExpComplex.of(bx, by, 0),
        FloatExpComplex.of(zError, 0, 0),
        cError,
        shrinking);
  }

  private Leg leg(Leg.Kind kind, double[] terms, FloatExpComplex margin) {
    float log2Amplification = (float) Log2.rough(amplification);
    return new Leg(number, index, kind, terms, term, margin, a, b, log2Amplification);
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
    amplification += shrinking * FloatExpComplex.powerOfTwo(Math.min(-a.exponent(), 200));
    cycles.passed(zError);
    a = a.times(legA);
    b = b.timesPlus(legA, legB);
    index += leg.length();
    number++;
    return new Traced(leg, (float) zError.roughLog2(), (float) cError.roughLog2());
  }

  private FloatExpComplex nextTerm() {
    orbit.step();
    return orbit.term();
  }

  private static double margin(FloatExpComplex z) {
    return 4 - (z.x() * z.x() + z.y() * z.y());
  }
}
