package mandelreel.number;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.machine.VectorWidth;

/** {@link LimbKernel} on the Vector API, with a column in each lane. */
final class VectorLimbKernel extends LimbKernel {
  private static final VectorSpecies<Double> DOUBLES = VectorWidth.DOUBLES;
  private static final int WIDTH = DOUBLES.length();

  static LimbKernel create() {
    return WIDTH > 1 ? new VectorLimbKernel() : new LimbKernel();
  }

  @Override
  void multiply(LimbProducts p) {
    for (int column = 0; column < p.length; column += 2 * WIDTH) {
      multiplyTwoVectors(p, column);
    }
  }

  /** One vector of a second factor serves both vectors of columns, with limbs a vector apart. */
  private static void multiplyTwoVectors(LimbProducts p, int column) {
    DoubleVector re0 = broadcast(DOUBLES, 0.0);
    DoubleVector re1 = re0;
    DoubleVector im0 = re0;
    DoubleVector im1 = re0;
    int i = -WIDTH;
    do {
      int j = LimbProducts.PADDING + column - i;
      int limb = LimbProducts.PADDING + i;
      DoubleVector difference = fromArray(DOUBLES, p.difference, j);
      DoubleVector twiceY = fromArray(DOUBLES, p.twiceY, j);
      re0 = difference.fma(broadcast(DOUBLES, p.sum[limb]), re0);
      re1 = difference.fma(broadcast(DOUBLES, p.sum[limb + WIDTH]), re1);
      im0 = twiceY.fma(broadcast(DOUBLES, p.x[limb]), im0);
      im1 = twiceY.fma(broadcast(DOUBLES, p.x[limb + WIDTH]), im1);
    } while (++i < column + WIDTH);
    re0.intoArray(p.re, column);
    re1.intoArray(p.re, column + WIDTH);
    im0.intoArray(p.im, column);
    im1.intoArray(p.im, column + WIDTH);
  }
}
