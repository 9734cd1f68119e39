package mandelreel.escape.minibrot;

import java.math.BigInteger;
import java.util.Optional;
import mandelreel.machine.Interruption;
import mandelreel.number.BigOrbit;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method for the parameter whose orbit returns to zero after a given period. Only the
 * orbit is computed in many digits. The slope has a double's precision, and near the end it comes
 * from the secant through the last two guesses, which has as many digits as they have in common.
 */
final class Nucleus {
  /** A minibrot's size is about the inverse square of its derivative; these bits come on top. */
  static final int GUARD_BITS = 128;

  private static final int MAX_STEPS = 48;
  private static final int NOISE_BITS = 32;
  private static final int SETTLED_BITS = 10;
  private static final int AGREED_BITS = 24;
  private static final int MOST_EXPONENT = 64;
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
    Pass before = null;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      Pass pass = Pass.of(c, period);
      if (pass == null) {
        break;
      }
      FixedComplex step = pass.z.over(pass.slopeSince(before));
      before = pass;
      c = c.minus(step);
      int change = step.toFloatExp().exponent();
      double beyond = c.minus(centre.withBits(c.bits())).toFloatExp().log2() - log2Radius;
      boolean settled = change < log2Radius - SETTLED_BITS;
      if (beyond > (settled ? 0 : 2)) {
        break;
      }
      int wanted = 2 * pass.slope.exponent() + GUARD_BITS;
      if (wanted > c.bits() + NOISE_BITS) {
        c = settled ? c.withBits(wanted) : c;
      } else if (change < NOISE_BITS - c.bits()) {
        return measure(c, period);
      }
    }
    return Optional.empty();
  }

  /** One run along the orbit of c: its last term in many digits, and that term's rough slope. */
  private record Pass(FixedComplex c, FixedComplex z, FloatExpComplex slope) {
    /** Null if the orbit flies off, or has no slope. */
    static @Nullable Pass of(FixedComplex c, int period) {
      BigOrbit orbit = BigOrbit.of(c, c);
      FloatExpComplex z = orbit.term();
      FloatExpComplex slope = FloatExpComplex.ONE;
      boolean escaped = false;
      for (int i = 1; i < period; i++) {
        Interruption.check();
        if (z.exponent() > MOST_EXPONENT) {
          return null;
        }
        slope = z.scaled(1).timesPlus(slope, FloatExpComplex.ONE);
        // A guess whose orbit has just escaped still leads somewhere, and needs no more digits.
        escaped |= z.exponent() > 1;
        if (escaped) {
          z = z.timesPlus(z, c.toFloatExp());
        } else {
          orbit.step();
          z = orbit.term();
        }
      }
      FixedComplex last = escaped ? fixed(z) : orbit.exact();
      return slope.isZero() ? null : new Pass(c, last.withBits(c.bits()), slope);
    }

    /** The secant's slope once that agrees with the rough one, and until then the rough one. */
    FixedComplex slopeSince(@Nullable Pass before) {
      if (before != null && before.c.bits() == c.bits() && !before.c.equals(c)) {
        FixedComplex secant = z.minus(before.z).over(c.minus(before.c));
        if (secant.toFloatExp().minus(slope).exponent() < slope.exponent() - AGREED_BITS) {
          return secant;
        }
      }
      return fixed(slope);
    }

    private static FixedComplex fixed(FloatExpComplex value) {
      return new FixedComplex(
          BigInteger.valueOf((long) (value.re() * 0x1p60)),
          BigInteger.valueOf((long) (value.im() * 0x1p60)),
          60 - value.exponent());
    }
  }

  /**
   * Finds the true period, which may divide the one asked for, the size (Hunt and Ott) and the
   * shape (Dolotin and Morozov), from the derivatives of the last term by c and by the first term.
   */
  private static Optional<Minibrot> measure(FixedComplex c, int mostPeriod) {
    BigOrbit orbit = BigOrbit.of(c, c);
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
      orbit.step();
      z = orbit.term();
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
