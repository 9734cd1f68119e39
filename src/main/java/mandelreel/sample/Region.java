package mandelreel.sample;

import mandelreel.formula.Formula;
import mandelreel.number.BigComplex;
import org.jspecify.annotations.Nullable;

/**
 * A disc of the plane to be sampled. The sample (x, y) is the point {@code origin + 2^exponent * (x
 * + iy)}. Neighbouring samples are no closer than about one unit.
 *
 * @param origin where the reference orbit starts; all the regions of one dive share it
 * @param diveExponent the lowest exponent that the dive reaches, to within a few dozen. It sets the
 *     reference orbit's precision, so that one orbit serves the whole dive.
 * @param julia the constant of the Julia set to draw, or null for the Mandelbrot set
 * @param radius no sample is further than this many units from the origin
 * @param limit the iteration limit
 * @param stripeDensity the multiple of each term's angle in the {@link StripeAverage}
 */
public record Region(
    BigComplex origin,
    int diveExponent,
    @Nullable BigComplex julia,
    int exponent,
    double radius,
    int limit,
    Formula formula,
    int stripeDensity,
    Tolerance tolerance) {

  /** A region of z² + c for a picture. */
  public Region(
      BigComplex origin,
      int diveExponent,
      @Nullable BigComplex julia,
      int exponent,
      double radius,
      int limit) {
    this(
        origin,
        diveExponent,
        julia,
        exponent,
        radius,
        limit,
        Formula.MANDELBROT,
        StripeAverage.USUAL_DENSITY,
        Tolerance.PICTURE);
  }

  public Region with(Tolerance other) {
    return new Region(
        origin, diveExponent, julia, exponent, radius, limit, formula, stripeDensity, other);
  }

  public Region with(Formula other) {
    return new Region(
        origin, diveExponent, julia, exponent, radius, limit, other, stripeDensity, tolerance);
  }

  /** Each density has its own reference orbit. */
  public Region withStripeDensity(int other) {
    return new Region(
        origin, diveExponent, julia, exponent, radius, limit, formula, other, tolerance);
  }
}
