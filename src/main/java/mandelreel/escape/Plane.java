package mandelreel.escape;

import java.math.BigDecimal;
import java.math.MathContext;
import mandelreel.number.BigComplex;
import mandelreel.sample.Region;

/**
 * A region as doubles see it.
 *
 * @param unit the length of one unit, or zero where that is negligible beside any plain offset
 */
record Plane(
    double originX,
    double originY,
    boolean julia,
    double juliaX,
    double juliaY,
    int exponent,
    double unit,
    int limit) {

  static Plane of(Region region) {
    BigComplex constant = region.julia();
    return new Plane(
        rounded(region.origin().re()),
        rounded(region.origin().im()),
        constant != null,
        constant == null ? 0 : rounded(constant.re()),
        constant == null ? 0 : rounded(constant.im()),
        region.exponent(),
        region.exponent() < -950 ? 0 : Math.scalb(1.0, region.exponent()),
        region.limit());
  }

  private static double rounded(BigDecimal value) {
    return value.round(MathContext.DECIMAL128).doubleValue();
  }

  /** The real part of c for the sample at x. */
  double cx(double x) {
    return julia ? juliaX : originX + x * unit;
  }

  double cy(double y) {
    return julia ? juliaY : originY + y * unit;
  }

  /** With a constant beyond 2 an orbit may pass 2 and come back, so no check can be skipped. */
  boolean orbitsReturn() {
    return juliaX * juliaX + juliaY * juliaY > 4;
  }

  /**
   * The squared distance within which two terms count as equal. An orbit that comes back so closely
   * belongs to a point that is far less than a sample from the set.
   */
  double tolerance() {
    int finest = julia ? 2 * exponent : exponent;
    return Math.scalb(1.0, 2 * Math.max(-52, Math.min(finest - 20, -32)));
  }
}
