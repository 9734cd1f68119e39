package mandelreel.escape;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Each method is small and returns soon, so that the JIT compiles it early and without boxing. */
final class VectorDirectKernel implements DirectKernel {
  private static final VectorSpecies<Double> SPECIES = VectorWidth.DOUBLES;
  private static final int WIDTH = SPECIES.length();

  /** With two lanes, JDK 17 boxes masks, and plain Java does their work faster. */
  private static final boolean MASKS = WIDTH > 2;

  private final DirectKernel plain = new ScalarDirectKernel();

  static DirectKernel create() {
    return WIDTH > 1 ? new VectorDirectKernel() : new ScalarDirectKernel();
  }

  @Override
  public void leap(Lanes lanes, double[] x, double[] y, double[] toX, double[] toY, int steps) {
    for (int i = 0; i < lanes.size; i += 4 * WIDTH) {
      leapBlock(lanes, x, y, toX, toY, steps, i);
    }
  }

  /** Four vectors at once hide the latency of an iteration. */
  private static void leapBlock(
      Lanes lanes, double[] x, double[] y, double[] toX, double[] toY, int steps, int i) {
    DoubleVector cx0 = DoubleVector.fromArray(SPECIES, lanes.cx, i);
    DoubleVector cx1 = DoubleVector.fromArray(SPECIES, lanes.cx, i + WIDTH);
    DoubleVector cx2 = DoubleVector.fromArray(SPECIES, lanes.cx, i + 2 * WIDTH);
    DoubleVector cx3 = DoubleVector.fromArray(SPECIES, lanes.cx, i + 3 * WIDTH);
    DoubleVector cy0 = DoubleVector.fromArray(SPECIES, lanes.cy, i);
    DoubleVector cy1 = DoubleVector.fromArray(SPECIES, lanes.cy, i + WIDTH);
    DoubleVector cy2 = DoubleVector.fromArray(SPECIES, lanes.cy, i + 2 * WIDTH);
    DoubleVector cy3 = DoubleVector.fromArray(SPECIES, lanes.cy, i + 3 * WIDTH);
    DoubleVector x0 = DoubleVector.fromArray(SPECIES, x, i);
    DoubleVector x1 = DoubleVector.fromArray(SPECIES, x, i + WIDTH);
    DoubleVector x2 = DoubleVector.fromArray(SPECIES, x, i + 2 * WIDTH);
    DoubleVector x3 = DoubleVector.fromArray(SPECIES, x, i + 3 * WIDTH);
    DoubleVector y0 = DoubleVector.fromArray(SPECIES, y, i);
    DoubleVector y1 = DoubleVector.fromArray(SPECIES, y, i + WIDTH);
    DoubleVector y2 = DoubleVector.fromArray(SPECIES, y, i + 2 * WIDTH);
    DoubleVector y3 = DoubleVector.fromArray(SPECIES, y, i + 3 * WIDTH);
    for (int step = 0; step < steps; step++) {
      DoubleVector xy0 = x0.add(x0).mul(y0);
      x0 = x0.mul(x0).sub(y0.mul(y0)).add(cx0);
      y0 = xy0.add(cy0);
      DoubleVector xy1 = x1.add(x1).mul(y1);
      x1 = x1.mul(x1).sub(y1.mul(y1)).add(cx1);
      y1 = xy1.add(cy1);
      DoubleVector xy2 = x2.add(x2).mul(y2);
      x2 = x2.mul(x2).sub(y2.mul(y2)).add(cx2);
      y2 = xy2.add(cy2);
      DoubleVector xy3 = x3.add(x3).mul(y3);
      x3 = x3.mul(x3).sub(y3.mul(y3)).add(cx3);
      y3 = xy3.add(cy3);
    }
    x0.intoArray(toX, i);
    x1.intoArray(toX, i + WIDTH);
    x2.intoArray(toX, i + 2 * WIDTH);
    x3.intoArray(toX, i + 3 * WIDTH);
    y0.intoArray(toY, i);
    y1.intoArray(toY, i + WIDTH);
    y2.intoArray(toY, i + 2 * WIDTH);
    y3.intoArray(toY, i + 3 * WIDTH);
  }

  @Override
  public void leapDerivatives(
      Lanes lanes, double[] x, double[] y, Tangents from, Tangents to, int steps) {
    for (int i = 0; i < lanes.size; i += 2 * WIDTH) {
      deriveBlock(lanes, x, y, from, to, steps, i);
    }
  }

  private static void deriveBlock(
      Lanes lanes, double[] x, double[] y, Tangents from, Tangents to, int steps, int i) {
    DoubleVector cx0 = DoubleVector.fromArray(SPECIES, lanes.cx, i);
    DoubleVector cx1 = DoubleVector.fromArray(SPECIES, lanes.cx, i + WIDTH);
    DoubleVector cy0 = DoubleVector.fromArray(SPECIES, lanes.cy, i);
    DoubleVector cy1 = DoubleVector.fromArray(SPECIES, lanes.cy, i + WIDTH);
    DoubleVector x0 = DoubleVector.fromArray(SPECIES, x, i);
    DoubleVector x1 = DoubleVector.fromArray(SPECIES, x, i + WIDTH);
    DoubleVector y0 = DoubleVector.fromArray(SPECIES, y, i);
    DoubleVector y1 = DoubleVector.fromArray(SPECIES, y, i + WIDTH);
    DoubleVector dx0 = DoubleVector.fromArray(SPECIES, from.x, i);
    DoubleVector dx1 = DoubleVector.fromArray(SPECIES, from.x, i + WIDTH);
    DoubleVector dy0 = DoubleVector.fromArray(SPECIES, from.y, i);
    DoubleVector dy1 = DoubleVector.fromArray(SPECIES, from.y, i + WIDTH);
    DoubleVector drift0 = DoubleVector.fromArray(SPECIES, from.drift, i);
    DoubleVector drift1 = DoubleVector.fromArray(SPECIES, from.drift, i + WIDTH);
    for (int step = 0; step < steps; step++) {
      DoubleVector twiceX0 = x0.add(x0);
      DoubleVector twiceY0 = y0.add(y0);
      DoubleVector nextDx0 = twiceX0.mul(dx0).sub(twiceY0.mul(dy0)).add(drift0);
      dy0 = twiceX0.mul(dy0).add(twiceY0.mul(dx0));
      dx0 = nextDx0;
      x0 = x0.mul(x0).sub(y0.mul(y0)).add(cx0);
      y0 = twiceX0.mul(y0).add(cy0);
      DoubleVector twiceX1 = x1.add(x1);
      DoubleVector twiceY1 = y1.add(y1);
      DoubleVector nextDx1 = twiceX1.mul(dx1).sub(twiceY1.mul(dy1)).add(drift1);
      dy1 = twiceX1.mul(dy1).add(twiceY1.mul(dx1));
      dx1 = nextDx1;
      x1 = x1.mul(x1).sub(y1.mul(y1)).add(cx1);
      y1 = twiceX1.mul(y1).add(cy1);
    }
    dx0.intoArray(to.x, i);
    dy0.intoArray(to.y, i);
    dx1.intoArray(to.x, i + WIDTH);
    dy1.intoArray(to.y, i + WIDTH);
  }

  @Override
  public void replayDerivatives(Lanes lanes, double[] near, Tangents tangents) {
    if (!MASKS) {
      plain.replayDerivatives(lanes, near, tangents);
      return;
    }
    for (int i = 0; i < lanes.size; i += WIDTH) {
      int most = 0;
      for (int lane = i; lane < Math.min(i + WIDTH, lanes.size); lane++) {
        most = Math.max(most, (int) near[lane]);
      }
      deriveVector(lanes, near, tangents, most, i);
    }
  }

  private static void deriveVector(Lanes lanes, double[] near, Tangents tangents, int most, int i) {
    DoubleVector cx = DoubleVector.fromArray(SPECIES, lanes.cx, i);
    DoubleVector cy = DoubleVector.fromArray(SPECIES, lanes.cy, i);
    DoubleVector x = DoubleVector.fromArray(SPECIES, lanes.zx, i);
    DoubleVector y = DoubleVector.fromArray(SPECIES, lanes.zy, i);
    DoubleVector dx = DoubleVector.fromArray(SPECIES, tangents.x, i);
    DoubleVector dy = DoubleVector.fromArray(SPECIES, tangents.y, i);
    DoubleVector drift = DoubleVector.fromArray(SPECIES, tangents.drift, i);
    DoubleVector terms = DoubleVector.fromArray(SPECIES, near, i);
    for (int step = 1; step < most; step++) {
      VectorMask<Double> moves = terms.compare(VectorOperators.GT, (double) step);
      DoubleVector twiceX = x.add(x);
      DoubleVector twiceY = y.add(y);
      DoubleVector nextDx = twiceX.mul(dx).sub(twiceY.mul(dy)).add(drift);
      dy = dy.blend(twiceX.mul(dy).add(twiceY.mul(dx)), moves);
      dx = dx.blend(nextDx, moves);
      x = x.blend(x.mul(x).sub(y.mul(y)).add(cx), moves);
      y = y.blend(twiceX.mul(y).add(cy), moves);
    }
    x.intoArray(lanes.zx, i);
    y.intoArray(lanes.zy, i);
    dx.intoArray(tangents.x, i);
    dy.intoArray(tangents.y, i);
  }

  @Override
  public int findStopped(
      Lanes lanes, double[] x, double[] y, double tolerance, double[] scratch, int[] stopped) {
    if (!MASKS) {
      return plain.findStopped(lanes, x, y, tolerance, scratch, stopped);
    }
    int found = 0;
    for (int i = 0; i < lanes.size; i += WIDTH) {
      i = skipGoing(lanes, x, y, tolerance, scratch, i);
      int end = Math.min(i + WIDTH, lanes.size);
      for (int lane = i; lane < end; lane++) {
        stopped[found] = lane;
        found += scratch[lane] <= 0 ? 0 : 1;
      }
    }
    return found;
  }

  /** The start of the next vector with a lane that stops, whose tests it leaves in the scratch. */
  private static int skipGoing(
      Lanes lanes, double[] xs, double[] ys, double tolerance, double[] scratch, int from) {
    int i = from;
    for (; i < lanes.size; i += WIDTH) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, xs, i);
      DoubleVector y = DoubleVector.fromArray(SPECIES, ys, i);
      DoubleVector dx = x.sub(DoubleVector.fromArray(SPECIES, lanes.zx, i));
      DoubleVector dy = y.sub(DoubleVector.fromArray(SPECIES, lanes.zy, i));
      DoubleVector apart = dx.mul(dx).add(dy.mul(dy)).sub(tolerance);
      DoubleVector test = x.mul(x).add(y.mul(y)).sub(4).mul(apart);
      if (!test.compare(VectorOperators.LE, 0.0).allTrue()) {
        test.intoArray(scratch, i);
        break;
      }
    }
    return i;
  }

  @Override
  public void replay(Lanes lanes, double[] within, double[] near, double[] last) {
    if (!MASKS) {
      plain.replay(lanes, within, near, last);
      return;
    }
    for (int i = 0; i < lanes.size; i += WIDTH) {
      replayVector(lanes, within, near, last, i);
    }
  }

  private static void replayVector(
      Lanes lanes, double[] within, double[] near, double[] last, int i) {
    DoubleVector cx = DoubleVector.fromArray(SPECIES, lanes.cx, i);
    DoubleVector cy = DoubleVector.fromArray(SPECIES, lanes.cy, i);
    DoubleVector x = DoubleVector.fromArray(SPECIES, lanes.zx, i);
    DoubleVector y = DoubleVector.fromArray(SPECIES, lanes.zy, i);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector inner = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector steps = inner;
    DoubleVector kept = x.mul(x).add(y.mul(y));
    int step = 0;
    boolean any;
    do {
      DoubleVector xx = x.mul(x);
      DoubleVector yy = y.mul(y);
      y = x.add(x).mul(y).add(cy);
      x = xx.sub(yy).add(cx);
      DoubleVector norm = xx.add(yy);
      VectorMask<Double> close = norm.compare(VectorOperators.LE, BAILOUT);
      inner = inner.blend(inner.add(one), norm.compare(VectorOperators.LE, 4.0));
      steps = steps.blend(steps.add(one), close);
      kept = kept.blend(norm, close);
      any = close.anyTrue();
      step++;
      // One test for both, or the JIT would discard this code at the first slow orbit.
    } while ((any ? step : MAX_REPLAY) < MAX_REPLAY);
    inner.intoArray(within, i);
    steps.intoArray(near, i);
    kept.intoArray(last, i);
  }
}
