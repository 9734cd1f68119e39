package mandelreel.escape.direct;

import java.math.BigDecimal;
import mandelreel.formula.Formula;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;
import mandelreel.sample.Region;
import mandelreel.sample.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * A region as doubles see it.
 *
 * @param exponent that of square units, which are finer than a stretched region's
 * @param unit the length of one unit, or zero where that is negligible beside any plain offset
 */
public record Plane(
    double originX,
    double originY,
    boolean julia,
    double juliaX,
    double juliaY,
    int exponent,
    double unit,
    int limit,
    Formula formula,
    Stretch stretch,
    int stripeDensity,
    Tolerance tolerance) {

  private static final int SMALLEST_EXPONENT = 1100;
  private static final int ROUNDED_BITS = 120;

  private record Rounded(BigComplex exact, double x, double y) {}

  /** The tiles and probes of a dive all have one origin, and rounding it takes long. */
  private static volatile @Nullable Rounded lastOrigin;

  public static Plane of(Region region) {
    Rounded origin = lastOrigin;
    if (origin == null || !origin.exact().equals(region.origin())) {
      BigComplex exact = region.origin();
      origin = new Rounded(exact, rounded(exact.re()), rounded(exact.im()));
      lastOrigin = origin;
    }
    BigComplex constant = region.julia();
    return new Plane(
        origin.x(),
        origin.y(),
        constant != null,
        constant == null ? 0 : rounded(constant.re()),
        constant == null ? 0 : rounded(constant.im()),
        region.finestExponent(),
        region.finestExponent() < -950 ? 0 : Math.scalb(1.0, region.finestExponent()),
        region.limit(),
        region.formula(),
        region.stretch(),
        region.stripeDensity(),
        region.tolerance());
  }

  private static double rounded(BigDecimal value) {
    // BigDecimal.doubleValue goes by way of text, which would be much of a small batch's cost.
    int magnitude = value.unscaledValue().bitLength() - (int) (value.scale() * Log2.OF_TEN);
    int bits = Math.max(0, Math.min(SMALLEST_EXPONENT, -magnitude) + ROUNDED_BITS);
    return Math.scalb(
        FixedComplex.of(new BigComplex(value, BigDecimal.ZERO), bits).re().doubleValue(), -bits);
  }

  /** The index of the formula's step that leads on from a term. */
  public int phase(long term) {
    return formula.phase(term, julia);
  }

  /** How far c moves when a sample moves by one unit. */
  public double drift() {
    return julia ? 0 : unit;
  }

  /** The real part of c for the sample at x. */
  public double cx(double x) {
    return julia ? juliaX : originX + x * unit;
  }

  public double cy(double y) {
    return julia ? juliaY : originY + y * unit;
  }

  /** With a constant beyond 2 an orbit may pass 2 and come back, so every term must be checked. */
  public boolean orbitsReturn() {
    return juliaX * juliaX + juliaY * juliaY > 4;
  }

  /**
   * The squared distance within which two terms count as equal. An orbit that comes back so closely
   * belongs to a point that is far less than a sample from the set.
   */
  public double periodicityTolerance() {
    int finest = julia ? 2 * exponent : exponent;
    return FloatExpComplex.powerOfTwo(2 * Math.max(-52, Math.min(finest - 20, -32)));
  }
}
