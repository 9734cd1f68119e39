package mandelreel.escape.minibrot;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import mandelreel.formula.Formula;
import mandelreel.formula.Home;
import mandelreel.formula.LinearizedOrbit;
import mandelreel.machine.Interruption;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;

/**
 * Finds nuclei of any formula, by Newton's method with real Jacobians. The size estimate is Claude
 * Heiland-Allen's. Distances are measured on the screen, where a view's stretch is undone.
 */
final class FormulaNucleus {
  private static final int GUARD_BITS = 128;

  /** A nucleus is placed to within its minibrot's size, halved this many times. */
  private static final int EXACT_BITS = 48;

  /** Newton's method may take this many steps that fail to halve the one before. */
  private static final int SLOW_STEPS = 16;

  /**
   * A minibrot is at least 2^this times smaller than its way to any lower period. A bulb is not.
   */
  private static final double LEAST_ISOLATION = 3;

  /** So many periods are tried from one starting point. Folds make many of them fail. */
  private static final int ATTEMPTS = 12;

  private final Formula formula;
  private final Stretch stretch;
  private final BigComplex centre;
  private final double log2Radius;

  /** Looks within a radius of a centre. */
  FormulaNucleus(Formula formula, Stretch stretch, BigComplex centre, double log2Radius) {
    this.formula = formula;
    this.stretch = stretch;
    this.centre = centre;
    this.log2Radius = log2Radius;
  }

  /** Tries the periods at which the image of a disc about a point covers zero. */
  Optional<Minibrot> around(BigComplex start, double log2Disc, int limit) {
    FixedComplex c = FixedComplex.of(start, (int) Math.max(0, -log2Radius) + GUARD_BITS);
    LinearizedOrbit orbit = new LinearizedOrbit(formula, c);
    int steps = formula.steps().size();
    for (int attempts = 0; attempts < ATTEMPTS && orbit.length() < limit && !orbit.hasEscaped(); ) {
      Interruption.check();
      orbit.advance();
      // Only after whole cycles of a hybrid does an orbit that is back at zero repeat.
      if (orbit.length() > steps
          && orbit.length() % steps == 0
          && log2OnScreen(wayToZero(orbit)) < log2Disc) {
        attempts++;
        Optional<Minibrot> found = refine(c, orbit.length());
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Minibrot> refine(FixedComplex start, int period) {
    FixedComplex c = start;
    double lastStep = Double.POSITIVE_INFINITY;
    for (int slow = 0; slow < SLOW_STEPS; ) {
      LinearizedOrbit orbit = new LinearizedOrbit(formula, c);
      double log2Clearance = Double.POSITIVE_INFINITY;
      while (orbit.length() < period) {
        Interruption.check();
        if (orbit.hasEscaped()) {
          return Optional.empty();
        }
        log2Clearance =
            Math.min(log2Clearance, orbit.z().toFloatExp().log2() - orbit.byC().log2Scale());
        orbit.advance();
      }
      FloatExpComplex step = wayToZero(orbit);
      double log2Size = log2Size(orbit);
      if (!Double.isFinite(log2Size + step.re() + step.im())
          || log2Clearance < -c.bits() + EXACT_BITS) {
        // The Jacobian is singular, or this is the nucleus of a period that divides the wanted one.
        return Optional.empty();
      }
      int bits = Math.max(c.bits(), (int) -log2Size + GUARD_BITS);
      if (bits == c.bits() && step.log2() < log2Size - EXACT_BITS) {
        return log2Clearance - log2Size < LEAST_ISOLATION
            ? Optional.empty()
            : Optional.of(framed(c, orbit));
      }
      slow += step.log2() > lastStep - 1 ? 1 : 0;
      lastStep = step.log2();
      c = c.withBits(bits).minus(fixed(step, bits));
      if (log2OnScreen(c.minus(FixedComplex.of(centre, bits)).toFloatExp()) > log2Radius) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Newton's step, which is to be subtracted from c. */
  private static FloatExpComplex wayToZero(LinearizedOrbit orbit) {
    FloatExpMatrix slope = orbit.byC();
    FloatExpComplex z = orbit.z().toFloatExp();
    double determinant = determinant(slope);
    return FloatExpComplex.of(
        (slope.yy() * z.re() - slope.xy() * z.im()) / determinant,
        (slope.xx() * z.im() - slope.yx() * z.re()) / determinant,
        z.exponent() - slope.exponent());
  }

  private static double determinant(FloatExpMatrix matrix) {
    return matrix.xx() * matrix.yy() - matrix.xy() * matrix.yx();
  }

  private double log2OnScreen(FloatExpComplex way) {
    Stretch back = stretch.inverse();
    return way.exponent()
        + Log2.of(StrictMath.hypot(back.x(way.re(), way.im()), back.y(way.re(), way.im())));
  }

  /** Beside the whole set of the first step, of which a minibrot is a copy. */
  private double log2Size(LinearizedOrbit orbit) {
    return -orbit.byC().log2Scale() - orbit.byStart().log2Scale() / (firstDegree() - 1);
  }

  private int firstDegree() {
    return formula.steps().get(0).degree();
  }

  private Minibrot framed(FixedComplex nucleus, LinearizedOrbit orbit) {
    Home home = Home.of(new Formula(formula.steps().subList(0, 1)), false);
    double offCentre =
        StrictMath.hypot(home.centre().re().doubleValue(), home.centre().im().doubleValue());
    double log2Side = log2Size(orbit) + Log2.of(1 / home.zoom().doubleValue() + 2 * offCentre);
    int places = (int) Math.ceil((EXACT_BITS - log2Side) / Log2.OF_TEN);
    return new Minibrot(orbit.length(), nucleus.toDecimal(places), -log2Side, upright(orbit));
  }

  /** A mirrored ship is turned so that its masts point up, rather than its bow to the left. */
  private double upright(LinearizedOrbit orbit) {
    FloatExpMatrix slope = orbit.byC();
    Stretch round = Stretch.undoing(slope);
    double x = round.x(1, 0);
    double y = round.y(1, 0);
    double turn =
        StrictMath.atan2(slope.yx() * x + slope.yy() * y, slope.xx() * x + slope.xy() * y);
    FloatExpMatrix cycle = orbit.byStart();
    double cycleTurn = StrictMath.atan2(cycle.yx(), cycle.xx()) / (firstDegree() - 1);
    boolean cycleMirrors = determinant(cycle) < 0;
    double degrees = Math.toDegrees(cycleTurn + (cycleMirrors ? -turn : turn));
    if (cycleMirrors != determinant(slope) < 0) {
      degrees = (formula.keepsAngles() ? 0 : 180) - degrees;
    }
    return Math.IEEEremainder(degrees, 360);
  }

  private static FixedComplex fixed(FloatExpComplex value, int bits) {
    int shift = value.isZero() ? 0 : value.exponent() + bits - Long.SIZE;
    return new FixedComplex(
        whole(value.re()).shiftLeft(shift), whole(value.im()).shiftLeft(shift), bits);
  }

  private static BigInteger whole(double mantissa) {
    return new BigDecimal(Math.scalb(mantissa, Long.SIZE)).toBigInteger();
  }
}
