package mandelreel.escape.series;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mandelreel.machine.VectorWidth.EXACT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.machine.VectorWidth;

/** {@link SeriesKernel} on the Vector API. */
final class VectorSeriesKernel extends SeriesKernel {
  private static final VectorSpecies<Double> SPECIES = VectorWidth.DOUBLES;

  static SeriesKernel create() {
    return SPECIES.length() > 1 ? new VectorSeriesKernel() : new SeriesKernel();
  }

  @Override
  void evaluate(Polynomial p, double[] x, double[] y, int size, double[] outX, double[] outY) {
    double perRadius = 1 / p.radius();
    for (int i = 0; i < size; i += SPECIES.length()) {
      evaluateVector(p, perRadius, x, y, i, outX, outY);
    }
  }

  private static void evaluateVector(
      Polynomial p, double perRadius, double[] x, double[] y, int i, double[] outX, double[] outY) {
    double[] a = p.coefficients();
    DoubleVector ux = fromArray(SPECIES, x, i).sub(p.centreX()).mul(perRadius);
    DoubleVector uy = fromArray(SPECIES, y, i).sub(p.centreY()).mul(perRadius);
    DoubleVector sumX = broadcast(SPECIES, a[2 * Polynomial.TERMS - 2]);
    DoubleVector sumY = broadcast(SPECIES, a[2 * Polynomial.TERMS - 1]);
    int k = 2 * Polynomial.TERMS - 4;
    do {
      sumX = EXACT.cast(sumX);
      sumY = EXACT.cast(sumY);
      DoubleVector rest = sumX.fma(uy, broadcast(SPECIES, a[k + 1]));
      sumX = sumX.fma(ux, broadcast(SPECIES, a[k])).sub(sumY.mul(uy));
      sumY = sumY.fma(ux, rest);
      k -= 2;
    } while (k >= 0);
    sumX.intoArray(outX, i);
    sumY.intoArray(outY, i);
  }
}
