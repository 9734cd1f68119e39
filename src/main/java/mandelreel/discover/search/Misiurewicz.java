package mandelreel.discover.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mandelreel.machine.Interruption;
import mandelreel.number.BigComplex;
import mandelreel.number.BigOrbit;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;

/**
 * A point of z² + c whose orbit lands on a repelling cycle. Around it the set repeats itself, ever
 * more exactly with depth, on zooming and turning by the cycle's multiplier, and each time the
 * counts rise by the period (Tan Lei).
 */
public record Misiurewicz(BigComplex point, int period, FloatExpComplex multiplier) {
  private static final int LONGEST_PERIOD = 48;
  private static final int MOST_STEPS = 32;

  /** The point is exact to so many bits beyond the disc in which it was looked for. */
  private static final int SPARE_BITS = 72;

  private static final int GUARD_BITS = 40;

  /** The doublings of a repetition: with fewer, the counts around the point are very high. */
  private static final double LEAST_DOUBLINGS = 0.02;

  /** A term of an orbit, and its derivative by c. */
  private record Term(FixedComplex exact, FloatExpComplex z, FloatExpComplex slope) {}

  /** The point of a disc whose orbit lands soonest, within so many terms. */
  public static Optional<Misiurewicz> near(BigComplex centre, double log2Radius, int limit) {
    int bits = (int) Math.max(0, -log2Radius) + SPARE_BITS + GUARD_BITS;
    List<Term> terms = orbit(FixedComplex.of(centre, bits), limit);
    for (int end = 1; end < terms.size(); end++) {
      Term later = terms.get(end);
      for (int period = 1; period <= Math.min(end, LONGEST_PERIOD); period++) {
        Term earlier = terms.get(end - period);
        // Newton's first step, which tells how far off a root is.
        double gap = later.z.minus(earlier.z).roughLog2();
        if (gap - later.slope.minus(earlier.slope).roughLog2() < log2Radius) {
          return refined(FixedComplex.of(centre, bits), end, period, log2Radius);
        }
      }
    }
    return Optional.empty();
  }

  /** Newton's method for the c whose term {@code end} equals the one a period before. */
  private static Optional<Misiurewicz> refined(
      FixedComplex guess, int end, int period, double log2Radius) {
    FixedComplex c = guess;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      List<Term> terms = orbit(c, end + 1);
      if (terms.size() <= end || c.minus(guess).toFloatExp().log2() > log2Radius + 2) {
        break;
      }
      Term later = terms.get(end);
      Term earlier = terms.get(end - period);
      FloatExpComplex gap = later.exact.minus(earlier.exact).toFloatExp();
      FloatExpComplex step = gap.times(later.slope.minus(earlier.slope).reciprocal());
      if (step.log2() < log2Radius - SPARE_BITS) {
        FloatExpComplex multiplier = FloatExpComplex.ONE;
        for (Term term : terms.subList(end - period, end)) {
          multiplier = multiplier.times(term.z.scaled(1));
        }
        int places = (int) ((c.bits() - GUARD_BITS) / Log2.OF_TEN);
        return Optional.of(new Misiurewicz(c.toDecimal(places), period, multiplier))
            .filter(found -> found.doublings() > LEAST_DOUBLINGS);
      }
      BigComplex change =
          new BigComplex(
              Log2.toDecimal(step.re(), step.exponent()),
              Log2.toDecimal(step.im(), step.exponent()));
      c = c.minus(FixedComplex.of(change, c.bits()));
    }
    return Optional.empty();
  }

  /** The first terms, or fewer if they escape. */
  private static List<Term> orbit(FixedComplex c, int count) {
    List<Term> terms = new ArrayList<>();
    BigOrbit orbit = BigOrbit.of(c, c);
    FloatExpComplex slope = FloatExpComplex.ONE;
    for (FloatExpComplex z = orbit.term();
        terms.size() < count && z.exponent() < 2;
        z = orbit.term()) {
      Interruption.check();
      terms.add(new Term(orbit.exact(), z, slope));
      slope = z.scaled(1).timesPlus(slope, FloatExpComplex.ONE);
      orbit.step();
    }
    return terms;
  }

  /** The doublings of zoom in one repetition. */
  public double doublings() {
    return multiplier.log2();
  }

  /** The turn of so many repetitions, from -180 to 180, if the imaginary part grows downwards. */
  public double degrees(int repetitions) {
    double each = Math.toDegrees(StrictMath.atan2(multiplier.im(), multiplier.re()));
    return Math.IEEEremainder(repetitions * each, 360);
  }
}
