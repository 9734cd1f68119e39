package mandelreel.escape.orbit;

import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;

/**
 * Proves that an orbit is drawn to a cycle, so that it need not be computed up to the limit.
 *
 * <p>The iterations since a saved term are a map g. If g moves that term only a little, compared
 * with how strongly it contracts and how little it bends, it has an attracting fixed point nearby
 * (Kantorovich). The saved term is the smallest of late, because only near zero do doubles show how
 * one period differs from the next. It expires at doubling intervals, as in Brent's method.
 */
final class CycleDetector {
  private static final int SAFETY_BITS = 6;
  private static final int DOUBLE_BITS = 50;

  private FloatExpComplex saved = FloatExpComplex.ZERO;
  private FloatExpComplex savedDerivative = FloatExpComplex.ZERO;
  private FloatExpComplex bending = FloatExpComplex.ZERO;
  private long legs;
  private long expiry;

  /** Takes the first term of the next leg, and its derivative by the orbit's start. */
  boolean isAttracted(FloatExpComplex term, FloatExpComplex derivative) {
    if (legs > 0
        && derivative.exponent() <= savedDerivative.exponent()
        && contracts(term, derivative)) {
      return true;
    }
    boolean expired = legs++ == expiry;
    if (expired || term.roughLog2() < saved.roughLog2()) {
      saved = term;
      savedDerivative = derivative;
      bending = FloatExpComplex.ZERO;
      expiry = expired ? 2 * legs : expiry;
    }
    return false;
  }

  /** Takes that leg's error for an offset of one at the orbit's start. */
  void passed(FloatExpComplex zError) {
    bending = bending.plus(zError);
  }

  private boolean contracts(FloatExpComplex term, FloatExpComplex derivative) {
    FloatExpComplex perSaved = savedDerivative.reciprocal();
    double contraction = 1 - derivative.times(perSaved).abs().x();
    double moved = Math.max(term.minus(saved).roughLog2(), saved.roughLog2() - DOUBLE_BITS);
    return contraction > 0
        && moved + bending.times(perSaved).roughLog2() < 2 * Log2.rough(contraction) - SAFETY_BITS;
  }
}
