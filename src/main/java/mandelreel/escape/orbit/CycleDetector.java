package mandelreel.escape.orbit;

import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;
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
  private int savedPhase = -1;
  private FloatExpMatrix derivative = FloatExpMatrix.IDENTITY;
  private FloatExpComplex growth = FloatExpComplex.ONE;
  private FloatExpComplex bending = FloatExpComplex.ZERO;
  private long blocks;
  private long expiry;

  /** Takes the first term of the next block, and the index of the step that leads on from it. */
  boolean isAttracted(FloatExpComplex term, int phase) {
    if (phase == savedPhase && growth.exponent() < 0 && contracts(term)) {
      return true;
    }
    boolean expired = blocks++ == expiry;
    if (expired || term.roughLog2() < saved.roughLog2()) {
      saved = term;
      savedPhase = phase;
      derivative = FloatExpMatrix.IDENTITY;
      growth = FloatExpComplex.ONE;
      bending = FloatExpComplex.ZERO;
      expiry = expired ? 2 * blocks : expiry;
    }
    return false;
  }

  /** Takes that block's derivative, and the relative error of it for an offset of one. */
  void passed(FloatExpMatrix a, FloatExpComplex zError) {
    bending = growth.timesPlus(zError, bending);
    derivative = a.times(derivative);
    growth = derivative.norm();
  }

  private boolean contracts(FloatExpComplex term) {
    double moved = Math.max(term.minus(saved).roughLog2(), saved.roughLog2() - DOUBLE_BITS);
    return moved + bending.roughLog2() < 2 * Log2.rough(1 - growth.x()) - SAFETY_BITS;
  }
}
