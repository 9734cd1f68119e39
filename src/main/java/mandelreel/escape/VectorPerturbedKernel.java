package mandelreel.escape;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** All lanes are at the same term of the reference orbit, so nothing needs gathering. */
final class VectorPerturbedKernel implements PerturbedKernel {
  private static final VectorSpecies<Double> SPECIES = VectorWidth.DOUBLES;
  private static final int WIDTH = SPECIES.length();

  static PerturbedKernel create() {
    return WIDTH > 1 ? new VectorPerturbedKernel() : new ScalarPerturbedKernel();
  }

  @Override
  public void leap(Offsets lanes, int size, double[] terms, double unit, Landing landing) {
    for (int i = 0; i < size; i += 2 * WIDTH) {
      leapBlock(lanes, terms, unit, landing, i);
    }
  }

  private static void leapBlock(
      Offsets lanes, double[] terms, double unit, Landing landing, int i) {
    DoubleVector scale = DoubleVector.broadcast(SPECIES, unit);
    DoubleVector cx0 = DoubleVector.fromArray(SPECIES, lanes.cx, i).mul(scale);
    DoubleVector cx1 = DoubleVector.fromArray(SPECIES, lanes.cx, i + WIDTH).mul(scale);
    DoubleVector cy0 = DoubleVector.fromArray(SPECIES, lanes.cy, i).mul(scale);
    DoubleVector cy1 = DoubleVector.fromArray(SPECIES, lanes.cy, i + WIDTH).mul(scale);
    DoubleVector x0 = DoubleVector.fromArray(SPECIES, lanes.x, i);
    DoubleVector x1 = DoubleVector.fromArray(SPECIES, lanes.x, i + WIDTH);
    DoubleVector y0 = DoubleVector.fromArray(SPECIES, lanes.y, i);
    DoubleVector y1 = DoubleVector.fromArray(SPECIES, lanes.y, i + WIDTH);
    DoubleVector product0 = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector product1 = product0;
    for (int k = 0; k < terms.length - 2; k += 2) {
      double zx = terms[k];
      double zy = terms[k + 1];
      DoubleVector twiceX = DoubleVector.broadcast(SPECIES, zx + zx);
      DoubleVector twiceY = DoubleVector.broadcast(SPECIES, zy + zy);
      DoubleVector norm = DoubleVector.broadcast(SPECIES, zx * zx + zy * zy);
      DoubleVector tx0 = x0.add(twiceX);
      DoubleVector ty0 = y0.add(twiceY);
      DoubleVector xx0 = tx0.mul(x0);
      DoubleVector yy0 = ty0.mul(y0);
      y0 = tx0.mul(y0).add(ty0.mul(x0)).add(cy0);
      x0 = xx0.sub(yy0).add(cx0);
      product0 = product0.mul(xx0.add(yy0).add(norm));
      DoubleVector tx1 = x1.add(twiceX);
      DoubleVector ty1 = y1.add(twiceY);
      DoubleVector xx1 = tx1.mul(x1);
      DoubleVector yy1 = ty1.mul(y1);
      y1 = tx1.mul(y1).add(ty1.mul(x1)).add(cy1);
      x1 = xx1.sub(yy1).add(cx1);
      product1 = product1.mul(xx1.add(yy1).add(norm));
    }
    x0.intoArray(landing.x, i);
    x1.intoArray(landing.x, i + WIDTH);
    y0.intoArray(landing.y, i);
    y1.intoArray(landing.y, i + WIDTH);
    product0.intoArray(landing.product, i);
    product1.intoArray(landing.product, i + WIDTH);
  }

  @Override
  public void leapDerivatives(
      Offsets lanes, int size, double[] terms, double unit, Tangents tangents) {
    for (int i = 0; i < size; i += WIDTH) {
      deriveVector(lanes, terms, unit, tangents, i);
    }
  }

  private static void deriveVector(
      Offsets lanes, double[] terms, double unit, Tangents tangents, int i) {
    DoubleVector cx = DoubleVector.fromArray(SPECIES, lanes.cx, i).mul(unit);
    DoubleVector cy = DoubleVector.fromArray(SPECIES, lanes.cy, i).mul(unit);
    DoubleVector x = DoubleVector.fromArray(SPECIES, lanes.x, i);
    DoubleVector y = DoubleVector.fromArray(SPECIES, lanes.y, i);
    DoubleVector dx = DoubleVector.fromArray(SPECIES, tangents.x, i);
    DoubleVector dy = DoubleVector.fromArray(SPECIES, tangents.y, i);
    DoubleVector drift = DoubleVector.fromArray(SPECIES, tangents.drift, i);
    for (int k = 0; k < terms.length - 2; k += 2) {
      DoubleVector tx = x.add(terms[k] + terms[k]);
      DoubleVector ty = y.add(terms[k + 1] + terms[k + 1]);
      DoubleVector twiceX = tx.add(x);
      DoubleVector twiceY = ty.add(y);
      DoubleVector nextDx = twiceX.mul(dx).sub(twiceY.mul(dy)).add(drift);
      dy = twiceX.mul(dy).add(twiceY.mul(dx));
      dx = nextDx;
      DoubleVector nextX = tx.mul(x).sub(ty.mul(y)).add(cx);
      y = tx.mul(y).add(ty.mul(x)).add(cy);
      x = nextX;
    }
    dx.intoArray(tangents.x, i);
    dy.intoArray(tangents.y, i);
  }
}
