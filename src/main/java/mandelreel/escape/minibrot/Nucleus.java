package mandelreel.escape.minibrot;

import java.util.Optional;
import mandelreel.machine.Interruption;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;

/** Newton's method for the parameter whose orbit returns to zero after a given period. */
final class Nucleus {
  /** A minibrot's size is about the inverse square of its derivative; these bits come on top. */
  static final int GUARD_BITS = 128;

  private static final int MAX_STEPS = 48;
  private static final int NOISE_BITS = 32;
  private static final int SETTLED_BITS = 10;
  private static final int SPARE_DIGITS = 12;

  /** Centred on its nucleus, the whole set fits a picture at zoom 2^this. */
  private static final int FRAMING = -2;

  private Nucleus() {}

  /**
   * The minibrot to which the method leads from a guess. Empty if it leads to a bulb, to the whole
   * set, nowhere, or out of the disc around the centre.
   */
  static Optional<Minibrot> from(
      FixedComplex guess, int period, FixedComplex centre, double log2Radius) {
    FixedComplex c = guess;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      Optional<Step> step = step(c, period);
      if (step.isEmpty()) {
        break;
      }
      c = c.minus(step.get().change);
      int change = step.get().change.toFloatExp().exponent();
      double beyond = c.minus(centre.withBits(c.bits())).toFloatExp().log2() - log2Radius;
      if (beyond > (change < log2Radius - SETTLED_BITS ? 0 : 2)) {
        break;
      }
      int slopeBits = step.get().slopeBits;
      int wanted = 2 * slopeBits + GUARD_BITS;
      if (wanted > c.bits() + NOISE_BITS) {
        // Each step doubles the bits that are right beyond those of the slope.
        int right = Math.max(0, Math.min(-change, c.bits()) - slopeBits);
        c = c.withBits(Math.max(c.bits(), Math.min(slopeBits + 4 * right + GUARD_BITS, wanted)));
      } else if (change < NOISE_BITS - c.bits()) {
        return measure(c, period);
      }
    }
    return Optional.empty();
  }

  private record Step(FixedComplex change, int slopeBits) {}

  private static Optional<Step> step(FixedComplex c, int period) {
    int significant = c.bits() / 2 + NOISE_BITS;
    FixedComplex z = c;
    FixedComplex slope = c.minus(c).twicePlusOne(significant);
    for (int i = 1; i < period; i++) {
      Interruption.check();
      if (z.re().bitLength() > c.bits() + 64 || z.im().bitLength() > c.bits() + 64) {
        return Optional.empty();
      }
      slope = slope.times(z).twicePlusOne(significant);
      z = z.squarePlus(c);
    }
    FloatExpComplex rough = slope.toFloatExp();
    return rough.isZero()
        ? Optional.empty()
        : Optional.of(new Step(z.over(slope), rough.exponent()));
  }

  /**
   * Finds the true period, which may divide the one asked for, the size (Hunt and Ott) and the
   * shape (Dolotin and Morozov), from the derivatives of the last term by c and by the first term.
   */
  private static Optional<Minibrot> measure(FixedComplex c, int mostPeriod) {
    FixedComplex exact = c;
    FloatExpComplex z = c.toFloatExp();
    FloatExpComplex byC = FloatExpComplex.ONE;
    FloatExpComplex byZ = FloatExpComplex.ONE;
    FloatExpComplex byCc = FloatExpComplex.ZERO;
    FloatExpComplex byCz = FloatExpComplex.ZERO;
    int period = 1;
    while (period < mostPeriod && z.exponent() - byC.exponent() > NOISE_BITS + 8 - c.bits()) {
      Interruption.check();
      byCc = z.timesPlus(byCc, byC.times(byC)).scaled(1);
      byCz = z.timesPlus(byCz, byC.times(byZ)).scaled(1);
      byC = z.scaled(1).timesPlus(byC, FloatExpComplex.ONE);
      byZ = z.scaled(1).times(byZ);
      exact = exact.squarePlus(c);
      z = exact.toFloatExp();
      period++;
    }
    FloatExpComplex size = byC.times(byZ).reciprocal();
    // About 0 for a cardioid and -1 for a disc.
    FloatExpComplex shape =
        byCc.scaled(-1).timesPlus(byC.reciprocal(), byCz.times(byZ.reciprocal())).times(size);
    if (period == 1 || shape.x() < -0.5) {
      return Optional.empty();
    }
    int places = (int) Math.ceil(-size.log2() / Log2.OF_TEN) + SPARE_DIGITS;
    double rotation = 0 - Math.toDegrees(StrictMath.atan2(size.im(), size.re()));
    return Optional.of(new Minibrot(period, c.toDecimal(places), FRAMING - size.log2(), rotation));
  }
}
