package mandelreel.sample;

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
 */
public record Region(
    BigComplex origin,
    int diveExponent,
    @Nullable BigComplex julia,
    int exponent,
    double radius,
    int limit,
    Tolerance tolerance) {

  /** A region for a picture. */
  public Region(
      BigComplex origin,
      int diveExponent,
      @Nullable BigComplex julia,
      int exponent,
      double radius,
      int limit) {
    this(origin, diveExponent, julia, exponent, radius, limit, Tolerance.PICTURE);
  }

  public Region with(Tolerance other) {
    return new Region(origin, diveExponent, julia, exponent, radius, limit, other);
  }
}
