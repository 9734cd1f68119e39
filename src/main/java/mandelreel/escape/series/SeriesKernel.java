package mandelreel.escape.series;

/** Evaluates a polynomial by Horner's rule. {@link VectorSeriesKernel} gives the same bits. */
public class SeriesKernel {
  SeriesKernel() {}

  public static SeriesKernel of(boolean vectors) {
    return vectors ? VectorSeriesKernel.create() : new SeriesKernel();
  }

  /** At the positions (x, y), in units. Arrays have room to round the size up to a whole vector. */
  void evaluate(Polynomial p, double[] x, double[] y, int size, double[] outX, double[] outY) {
    double[] a = p.coefficients();
    double perRadius = 1 / p.radius();
    for (int i = 0; i < size; i++) {
      double ux = (x[i] - p.centreX()) * perRadius;
      double uy = (y[i] - p.centreY()) * perRadius;
      double sumX = a[2 * Polynomial.TERMS - 2];
      double sumY = a[2 * Polynomial.TERMS - 1];
      for (int k = 2 * Polynomial.TERMS - 4; k >= 0; k -= 2) {
        double nextX = Math.fma(sumX, ux, a[k]) - sumY * uy;
        sumY = Math.fma(sumY, ux, Math.fma(sumX, uy, a[k + 1]));
        sumX = nextX;
      }
      outX[i] = sumX;
      outY[i] = sumY;
    }
  }
}
