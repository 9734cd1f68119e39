package mandelreel.sample;

import mandelreel.formula.Formula;
import mandelreel.number.BigComplex;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * A disc of the plane to be sampled. The sample (x, y) is the point {@code origin + 2^exponent *
 * stretch(x, y)}. Neighbouring samples are no closer than about one unit.
 *
 * @param origin where the reference orbit starts; all the regions of one dive share it
 * @param diveExponent the lowest exponent that the dive reaches, to within a few dozen. It sets the
 *     reference orbit's precision, so that one orbit serves the whole dive.
 * @param julia the constant of the Julia set to draw, or null for the Mandelbrot set
 * @param radius no sample is further than this many units from the origin
 * @param limit the iteration limit
 * @param stretch from units, which are square on the screen, to the plane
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
    Stretch stretch,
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
        Stretch.NONE,
        StripeAverage.USUAL_DENSITY,
        Tolerance.PICTURE);
  }

  public Region with(Tolerance other) {
    return new Region(
        origin,
        diveExponent,
        julia,
        exponent,
        radius,
        limit,
        formula,
        stretch,
        stripeDensity,
        other);
  }

  public Region with(Formula other) {
    return new Region(
        origin,
        diveExponent,
        julia,
        exponent,
        radius,
        limit,
        other,
        stretch,
        stripeDensity,
        tolerance);
  }

  public Region with(Stretch other) {
    return new Region(
        origin,
        diveExponent,
        julia,
        exponent,
        radius,
        limit,
        formula,
        other,
        stripeDensity,
        tolerance);
  }

  /**
   * The exponent of a square grid in the plane that is as fine as the samples across the stretch.
   */
  public int finestExponent() {
    return stretch.isNone() ? exponent : exponent - Math.getExponent(stretch.factor()) - 1;
  }

  /** From the origin to a sample, in the plane. */
  public BigComplex offset(double x, double y) {
    return new BigComplex(
        Log2.toDecimal(stretch.x(x, y), exponent), Log2.toDecimal(stretch.y(x, y), exponent));
  }

  /** Each density has its own reference orbit. */
  public Region withStripeDensity(int other) {
    return new Region(
        origin, diveExponent, julia, exponent, radius, limit, formula, stretch, other, tolerance);
  }
}
