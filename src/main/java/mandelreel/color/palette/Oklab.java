package mandelreel.color.palette;

import mandelreel.pixel.Rgb;

/** A color in Björn Ottosson's perceptual space (2020): lightness and two opponent axes. */
record Oklab(double lightness, double a, double b) {
  /** Converts from an {@link Rgb} color. */
  static Oklab of(long color) {
    double red = linear(Rgb.red(color));
    double green = linear(Rgb.green(color));
    double blue = linear(Rgb.blue(color));
    double l = StrictMath.cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue);
    double m = StrictMath.cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue);
    double s = StrictMath.cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
    return new Oklab(
        0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s,
        1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
        0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s);
  }

  /** From lightness, chroma, and a hue in radians. */
  static Oklab polar(double lightness, double chroma, double hue) {
    return new Oklab(lightness, chroma * StrictMath.cos(hue), chroma * StrictMath.sin(hue));
  }

  double chroma() {
    return Math.sqrt(a * a + b * b);
  }

  double hue() {
    return StrictMath.atan2(b, a);
  }

  /** The color a share of the way along the straight line to another. */
  Oklab towards(Oklab other, double share) {
    return new Oklab(
        lightness + (other.lightness - lightness) * share,
        a + (other.a - a) * share,
        b + (other.b - b) * share);
  }

  /** Converts to an {@link Rgb} color. A channel outside the gamut is clipped. */
  long color() {
    double l = cube(lightness + 0.3963377774 * a + 0.2158037573 * b);
    double m = cube(lightness - 0.1055613458 * a - 0.0638541728 * b);
    double s = cube(lightness - 0.0894841775 * a - 1.2914855480 * b);
    return Rgb.ofShares(
        encoded(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
        encoded(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
        encoded(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s));
  }

  private static double cube(double x) {
    return x * x * x;
  }

  private static double linear(int channel) {
    double x = (double) channel / Rgb.FULL;
    return x <= 0.04045 ? x / 12.92 : StrictMath.pow((x + 0.055) / 1.055, 2.4);
  }

  private static double encoded(double linear) {
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * StrictMath.pow(linear, 1 / 2.4) - 0.055;
  }
}
