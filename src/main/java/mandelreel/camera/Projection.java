package mandelreel.camera;

import mandelreel.number.Log2;
import mandelreel.number.Stretch;

/**
 * The map from pixels to the plane: pixel (x, y) shows the view's anchor plus 2^exponent times
 * ({@link #re}, {@link #im}), after the view's stretch. The stretch is applied last, so a square in
 * these units is also a square on the screen.
 *
 * @param re0 the real part at pixel (0, 0)
 * @param reX its change per pixel to the right
 * @param reY its change per pixel downwards
 */
public record Projection(
    double re0, double reX, double reY, double im0, double imX, double imY, int exponent) {

  /** Logarithms are rounded to this, so that a zoom of 0.25 is a power of two again. */
  private static final double LOG_GRAIN = 0x1p-44;

  /** The projection of a view onto a picture, in units of 2^exponent. */
  public static Projection of(
      View view, double width, double height, boolean imaginaryUp, int exponent) {
    double log2Span = Math.rint((-view.log2Zoom() - exponent) / LOG_GRAIN) * LOG_GRAIN;
    double span = StrictMath.pow(2, log2Span);
    double pixel = span / Math.min(width, height);
    double cos = pixel * cosDegrees(view.rotation());
    double sin = pixel * cosDegrees(view.rotation() - 90);
    Stretch back = view.stretch().inverse();
    double flip = imaginaryUp ? -1 : 1;
    return new Projection(
        back.x(view.offsetRe(), view.offsetIm()) * span - (cos * width + sin * height) / 2,
        cos,
        sin,
        back.y(view.offsetRe(), view.offsetIm()) * span - flip * (cos * height - sin * width) / 2,
        -flip * sin,
        flip * cos,
        exponent);
  }

  /** The exponent at which {@code samples} across the shorter side are 1 to 2 units apart. */
  public static int exponentFor(View view, double samples) {
    return (int) Math.floor(-view.log2Zoom() - Log2.of(samples));
  }

  /** The cosine, exact at multiples of 90 degrees so that an upright view stays upright. */
  private static double cosDegrees(double degrees) {
    double angle = Math.abs(degrees % 360);
    return angle == 90 || angle == 270 ? 0 : StrictMath.cos(Math.toRadians(angle));
  }

  public double re(double x, double y) {
    return re0 + reX * x + reY * y;
  }

  public double im(double x, double y) {
    return im0 + imX * x + imY * y;
  }

  /** The column that shows a point. */
  public double x(double re, double im) {
    return ((re - re0) * imY - (im - im0) * reY) / area();
  }

  /** The row that shows a point. */
  public double y(double re, double im) {
    return ((im - im0) * reX - (re - re0) * imX) / area();
  }

  /** A pixel's area in units, negative if the picture is mirrored. */
  private double area() {
    return reX * imY - reY * imX;
  }

  /** The side of a pixel, in units. */
  public double pixel() {
    return Math.sqrt(Math.abs(area()));
  }

  /** How far from the anchor a picture reaches, in units, with a pixel to spare. */
  public double reach(double width, double height) {
    return StrictMath.hypot(re(width / 2, height / 2), im(width / 2, height / 2))
        + pixel()
            * Stretch.ofMatrix(reX, reY, imX, imY).factor()
            * (StrictMath.hypot(width, height) / 2 + 1);
  }

  /** The same map with the plane's coordinates counted from another point. */
  public Projection from(double re, double im) {
    return new Projection(re0 - re, reX, reY, im0 - im, imX, imY, exponent);
  }

  /**
   * The same map, for units to which {@code other} will be applied instead of the view's own
   * stretch.
   */
  public Projection restretched(Stretch own, Stretch other) {
    return own.same(other) ? this : times(own).times(other.inverse());
  }

  private Projection times(Stretch by) {
    return new Projection(
        by.x(re0, im0),
        by.x(reX, imX),
        by.x(reY, imY),
        by.y(re0, im0),
        by.y(reX, imX),
        by.y(reY, imY),
        exponent);
  }

  /** The map for a picture with one pixel in the middle of each four. */
  public Projection halved() {
    return new Projection(re(0.5, 0.5), 2 * reX, 2 * reY, im(0.5, 0.5), 2 * imX, 2 * imY, exponent);
  }

  /** The map for a picture with each pixel divided evenly into {@code n} by {@code n}. */
  public Projection subdivided(int n) {
    double first = 0.5 / n - 0.5;
    return new Projection(
        re(first, first), reX / n, reY / n, im(first, first), imX / n, imY / n, exponent);
  }
}
