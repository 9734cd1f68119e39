package mandelreel.escape.perturbation;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mandelreel.machine.VectorWidth.EXACT;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.escape.direct.Lanes;
import mandelreel.machine.VectorWidth;

/**
 * {@link DeltaKernel} on the Vector API. All lanes are at the same term of the reference orbit, so
 * nothing needs gathering.
 */
final class VectorDeltaKernel implements DeltaKernel {
  private static final VectorSpecies<Double> SPECIES = VectorWidth.DOUBLES;
  private static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);
  private static final int WIDTH = SPECIES.length();

  /** From the second entry on, masks the keys of doubles. From the first on, the other halves. */
  private static final int[] ALTERNATING =
      IntStream.rangeClosed(0, 2 * WIDTH).map(i -> i % 2 == 0 ? Integer.MAX_VALUE : 0).toArray();

  static DeltaKernel create() {
    return WIDTH > 1 ? new VectorDeltaKernel() : new ScalarDeltaKernel();
  }

  @Override
  public void iterate(DeltaBatch batch, double[] terms, double unit) {
    for (int i = 0; i < batch.size; i += 4 * WIDTH) {
      iterateFourVectors(batch, terms, unit, i);
    }
  }

  /** Four vectors at once hide the latency of an iteration. */
  private static void iterateFourVectors(DeltaBatch batch, double[] terms, double unit, int i) {
    DoubleVector scale = broadcast(SPECIES, unit);
    DoubleVector cx0 = fromArray(SPECIES, batch.cx, i).mul(scale);
    DoubleVector cx1 = fromArray(SPECIES, batch.cx, i + WIDTH).mul(scale);
    DoubleVector cx2 = fromArray(SPECIES, batch.cx, i + 2 * WIDTH).mul(scale);
    DoubleVector cx3 = fromArray(SPECIES, batch.cx, i + 3 * WIDTH).mul(scale);
    DoubleVector cy0 = fromArray(SPECIES, batch.cy, i).mul(scale);
    DoubleVector cy1 = fromArray(SPECIES, batch.cy, i + WIDTH).mul(scale);
    DoubleVector cy2 = fromArray(SPECIES, batch.cy, i + 2 * WIDTH).mul(scale);
    DoubleVector cy3 = fromArray(SPECIES, batch.cy, i + 3 * WIDTH).mul(scale);
    DoubleVector x0 = fromArray(SPECIES, batch.before.x, i);
    DoubleVector x1 = fromArray(SPECIES, batch.before.x, i + WIDTH);
    DoubleVector x2 = fromArray(SPECIES, batch.before.x, i + 2 * WIDTH);
    DoubleVector x3 = fromArray(SPECIES, batch.before.x, i + 3 * WIDTH);
    DoubleVector y0 = fromArray(SPECIES, batch.before.y, i);
    DoubleVector y1 = fromArray(SPECIES, batch.before.y, i + WIDTH);
    DoubleVector y2 = fromArray(SPECIES, batch.before.y, i + 2 * WIDTH);
    DoubleVector y3 = fromArray(SPECIES, batch.before.y, i + 3 * WIDTH);
    int k = 0;
    do {
      x0 = EXACT.cast(x0);
      y0 = EXACT.cast(y0);
      x1 = EXACT.cast(x1);
      y1 = EXACT.cast(y1);
      x2 = EXACT.cast(x2);
      y2 = EXACT.cast(y2);
      x3 = EXACT.cast(x3);
      y3 = EXACT.cast(y3);
      DoubleVector twiceX = broadcast(SPECIES, 2 * terms[k]);
      DoubleVector twiceY = broadcast(SPECIES, 2 * terms[k + 1]);
      DoubleVector tx0 = x0.add(twiceX);
      DoubleVector ty0 = y0.add(twiceY);
      DoubleVector rest0 = x0.fma(ty0, cy0);
      x0 = EXACT.cast(x0.fma(tx0, cx0)).sub(y0.mul(ty0));
      y0 = y0.fma(tx0, rest0);
      DoubleVector tx1 = x1.add(twiceX);
      DoubleVector ty1 = y1.add(twiceY);
      DoubleVector rest1 = x1.fma(ty1, cy1);
      x1 = EXACT.cast(x1.fma(tx1, cx1)).sub(y1.mul(ty1));
      y1 = y1.fma(tx1, rest1);
      DoubleVector tx2 = x2.add(twiceX);
      DoubleVector ty2 = y2.add(twiceY);
      DoubleVector rest2 = x2.fma(ty2, cy2);
      x2 = EXACT.cast(x2.fma(tx2, cx2)).sub(y2.mul(ty2));
      y2 = y2.fma(tx2, rest2);
      DoubleVector tx3 = x3.add(twiceX);
      DoubleVector ty3 = y3.add(twiceY);
      DoubleVector rest3 = x3.fma(ty3, cy3);
      x3 = EXACT.cast(x3.fma(tx3, cx3)).sub(y3.mul(ty3));
      y3 = y3.fma(tx3, rest3);
      k += 2;
    } while (k < terms.length);
    EXACT.cast(x0).intoArray(batch.now.x, i);
    EXACT.cast(x1).intoArray(batch.now.x, i + WIDTH);
    EXACT.cast(x2).intoArray(batch.now.x, i + 2 * WIDTH);
    EXACT.cast(x3).intoArray(batch.now.x, i + 3 * WIDTH);
    EXACT.cast(y0).intoArray(batch.now.y, i);
    EXACT.cast(y1).intoArray(batch.now.y, i + WIDTH);
    EXACT.cast(y2).intoArray(batch.now.y, i + 2 * WIDTH);
    EXACT.cast(y3).intoArray(batch.now.y, i + 3 * WIDTH);
  }

  @Override
  public void iterateWithDerivatives(DeltaBatch batch, double[] terms, double unit) {
    for (int i = 0; i < batch.size; i += WIDTH) {
      deriveVector(batch, terms, unit, i);
    }
  }

  private static void deriveVector(DeltaBatch batch, double[] terms, double unit, int i) {
    DoubleVector drift = broadcast(SPECIES, unit);
    DoubleVector cx = fromArray(SPECIES, batch.cx, i).mul(drift);
    DoubleVector cy = fromArray(SPECIES, batch.cy, i).mul(drift);
    DoubleVector x = fromArray(SPECIES, batch.before.x, i);
    DoubleVector y = fromArray(SPECIES, batch.before.y, i);
    DoubleVector dx = fromArray(SPECIES, batch.before.dx, i);
    DoubleVector dy = fromArray(SPECIES, batch.before.dy, i);
    int k = 0;
    do {
      dy = EXACT.cast(dy);
      dx = EXACT.cast(dx);
      x = EXACT.cast(x);
      y = EXACT.cast(y);
      DoubleVector tx = x.add(2 * terms[k]);
      DoubleVector ty = y.add(2 * terms[k + 1]);
      DoubleVector slopeX = tx.add(x);
      DoubleVector slopeY = ty.add(y);
      DoubleVector nextDx = slopeX.fma(dx, drift).sub(slopeY.mul(dy));
      dy = slopeX.fma(dy, slopeY.mul(dx));
      dx = nextDx;
      DoubleVector rest = ty.fma(x, cy);
      x = tx.fma(x, cx).sub(ty.mul(y));
      y = tx.fma(y, rest);
      k += 2;
    } while (k < terms.length);
    x.intoArray(batch.now.x, i);
    y.intoArray(batch.now.y, i);
    dx.intoArray(batch.now.dx, i);
    dy.intoArray(batch.now.dy, i);
  }

  @Override
  public void map(DeltaBatch batch, Quadratic map) {
    Lanes now = batch.now;
    DoubleVector scale = broadcast(SPECIES, map.scale());
    DoubleVector square = broadcast(SPECIES, map.square());
    DoubleVector bx = broadcast(SPECIES, map.bx());
    DoubleVector by = broadcast(SPECIES, map.by());
    for (int i = 0; i < batch.size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, now.x, i).fma(scale, broadcast(SPECIES, map.shiftX()));
      DoubleVector y = fromArray(SPECIES, now.y, i).fma(scale, broadcast(SPECIES, map.shiftY()));
      DoubleVector tx = x.fma(square, broadcast(SPECIES, map.ax()));
      DoubleVector ty = y.fma(square, broadcast(SPECIES, map.ay()));
      DoubleVector cx = fromArray(SPECIES, batch.cx, i);
      DoubleVector cy = fromArray(SPECIES, batch.cy, i);
      tx.fma(x, cx.mul(bx)).sub(ty.fma(y, cy.mul(by))).intoArray(now.x, i);
      tx.fma(y, cy.mul(bx)).add(ty.fma(x, cx.mul(by))).intoArray(now.y, i);
    }
  }

  @Override
  public void mapDerivatives(DeltaBatch batch, Quadratic map) {
    Lanes now = batch.now;
    DoubleVector scale = broadcast(SPECIES, map.scale());
    DoubleVector twice = broadcast(SPECIES, 2 * map.square());
    for (int i = 0; i < batch.size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, now.x, i).fma(scale, broadcast(SPECIES, map.shiftX()));
      DoubleVector y = fromArray(SPECIES, now.y, i).fma(scale, broadcast(SPECIES, map.shiftY()));
      DoubleVector tx = x.fma(twice, broadcast(SPECIES, map.ax()));
      DoubleVector ty = y.fma(twice, broadcast(SPECIES, map.ay()));
      DoubleVector dx = fromArray(SPECIES, now.dx, i).mul(scale);
      DoubleVector dy = fromArray(SPECIES, now.dy, i).mul(scale);
      tx.fma(dx, broadcast(SPECIES, map.bx())).sub(ty.mul(dy)).intoArray(now.dx, i);
      tx.fma(dy, broadcast(SPECIES, map.by())).add(ty.mul(dx)).intoArray(now.dy, i);
    }
  }

  /** Compares ints, because the minimum and maximum of doubles take several instructions. */
  @Override
  public long extent(Lanes lanes, int size) {
    IntVector keys = IntVector.fromArray(INTS, ALTERNATING, 1);
    IntVector others = IntVector.fromArray(INTS, ALTERNATING, 0);
    IntVector largest = IntVector.broadcast(INTS, 0);
    IntVector smallest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    int i = 0;
    do {
      DoubleVector x = fromArray(SPECIES, lanes.x, i);
      DoubleVector y = fromArray(SPECIES, lanes.y, i);
      IntVector key = x.fma(x, y.mul(y)).reinterpretAsInts().and(keys);
      largest = key.max(largest);
      smallest = key.or(others).min(smallest);
      i += WIDTH;
    } while (i < size);
    return ((long) largest.reduceLanes(VectorOperators.MAX) << 32)
        | smallest.reduceLanes(VectorOperators.MIN);
  }
}
