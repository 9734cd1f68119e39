package mandelreel.escape.series;

import java.util.Arrays;

/**
 * A complex polynomial of degree seven in the position on a disc, which is scaled to the unit disc.
 *
 * @param coefficients real and imaginary parts in turn, from the constant up
 */
record Polynomial(double centreX, double centreY, double radius, double[] coefficients) {
  static final int TERMS = 8;

  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** The real parts of the eighth roots of unity. Two entries later come the imaginary ones. */
  private static final double[] COSINES = {
    1, ROOT_HALF, 0, -ROOT_HALF, -1, -ROOT_HALF, 0, ROOT_HALF
  };

  /** The polynomial {@code origin + slope * position}. */
  static Polynomial linear(double originX, double originY, double slope) {
    return new Polynomial(
        0, 0, 1, Arrays.copyOf(new double[] {originX, originY, slope}, 2 * TERMS));
  }

  static double rootX(int k) {
    return COSINES[k];
  }

  static double rootY(int k) {
    return COSINES[(k + 6) % TERMS];
  }

  static Polynomial zero(double centreX, double centreY, double radius) {
    return new Polynomial(centreX, centreY, radius, new double[2 * TERMS]);
  }

  /** Makes it take the given values at the roots of unity, by their Fourier transform. */
  void passThrough(double[] x, double[] y) {
    transformFour(
        coefficients,
        0,
        x[0] + x[4],
        y[0] + y[4],
        x[1] + x[5],
        y[1] + y[5],
        x[2] + x[6],
        y[2] + y[6],
        x[3] + x[7],
        y[3] + y[7]);
    double x1 = (x[1] - x[5]) * ROOT_HALF;
    double y1 = (y[1] - y[5]) * ROOT_HALF;
    double x3 = (x[3] - x[7]) * ROOT_HALF;
    double y3 = (y[3] - y[7]) * ROOT_HALF;
    transformFour(
        coefficients,
        2,
        x[0] - x[4],
        y[0] - y[4],
        x1 + y1,
        y1 - x1,
        y[2] - y[6],
        x[6] - x[2],
        y3 - x3,
        -x3 - y3);
  }

  /** Writes every second coefficient. */
  private static void transformFour(
      double[] out,
      int at,
      double x0,
      double y0,
      double x1,
      double y1,
      double x2,
      double y2,
      double x3,
      double y3) {
    out[at] = ((x0 + x2) + (x1 + x3)) / TERMS;
    out[at + 1] = ((y0 + y2) + (y1 + y3)) / TERMS;
    out[at + 4] = ((x0 - x2) + (y1 - y3)) / TERMS;
    out[at + 5] = ((y0 - y2) - (x1 - x3)) / TERMS;
    out[at + 8] = ((x0 + x2) - (x1 + x3)) / TERMS;
    out[at + 9] = ((y0 + y2) - (y1 + y3)) / TERMS;
    out[at + 12] = ((x0 - x2) - (y1 - y3)) / TERMS;
    out[at + 13] = ((y0 - y2) + (x1 - x3)) / TERMS;
  }

  boolean isLinear() {
    for (int i = 4; i < coefficients.length; i++) {
      if (coefficients[i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** The magnitude of a coefficient. */
  double size(int k) {
    double x = coefficients[2 * k];
    double y = coefficients[2 * k + 1];
    return Math.sqrt(x * x + y * y);
  }

  /** By the position in units. */
  Polynomial derivative() {
    double[] lower = new double[2 * TERMS];
    for (int i = 2; i < lower.length; i++) {
      lower[i - 2] = coefficients[i] * (i >> 1) / radius;
    }
    return new Polynomial(centreX, centreY, radius, lower);
  }
}
