package mandelreel.escape.direct;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static mandelreel.machine.VectorWidth.EXACT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.machine.VectorWidth;

/**
 * {@link DirectKernel} on the Vector API. No vector is passed to a method of ours, because JDK 17
 * would box it. For the same reason, long methods call only on vectors that were cast ({@link
 * VectorWidth#EXACT}), and loops test at their end. Each method returns soon, so that it is
 * compiled early.
 */
final class VectorDirectKernel extends ScalarDirectKernel {
  private static final VectorSpecies<Double> SPECIES = VectorWidth.DOUBLES;
  private static final int WIDTH = SPECIES.length();

  /** With two lanes, JDK 17 boxes masks, and plain Java does their work faster. */
  private static final boolean MASKS = WIDTH > 2;

  static DirectKernel create() {
    return WIDTH > 1 ? new VectorDirectKernel() : new ScalarDirectKernel();
  }

  @Override
  public void iterate(DirectLanes lanes, int steps) {
    for (int i = 0; i < lanes.size; i += 4 * WIDTH) {
      iterateFourVectors(lanes, steps, i);
    }
  }

  /** Four vectors at once hide the latency of an iteration. */
  private static void iterateFourVectors(DirectLanes lanes, int steps, int i) {
    DoubleVector minusCx0 = fromArray(SPECIES, lanes.cx, i).neg();
    DoubleVector minusCx1 = fromArray(SPECIES, lanes.cx, i + WIDTH).neg();
    DoubleVector minusCx2 = fromArray(SPECIES, lanes.cx, i + 2 * WIDTH).neg();
    DoubleVector minusCx3 = fromArray(SPECIES, lanes.cx, i + 3 * WIDTH).neg();
    DoubleVector cy0 = fromArray(SPECIES, lanes.cy, i);
    DoubleVector cy1 = fromArray(SPECIES, lanes.cy, i + WIDTH);
    DoubleVector cy2 = fromArray(SPECIES, lanes.cy, i + 2 * WIDTH);
    DoubleVector cy3 = fromArray(SPECIES, lanes.cy, i + 3 * WIDTH);
    DoubleVector x0 = fromArray(SPECIES, lanes.now.x, i);
    DoubleVector x1 = fromArray(SPECIES, lanes.now.x, i + WIDTH);
    DoubleVector x2 = fromArray(SPECIES, lanes.now.x, i + 2 * WIDTH);
    DoubleVector x3 = fromArray(SPECIES, lanes.now.x, i + 3 * WIDTH);
    DoubleVector y0 = fromArray(SPECIES, lanes.now.y, i);
    DoubleVector y1 = fromArray(SPECIES, lanes.now.y, i + WIDTH);
    DoubleVector y2 = fromArray(SPECIES, lanes.now.y, i + 2 * WIDTH);
    DoubleVector y3 = fromArray(SPECIES, lanes.now.y, i + 3 * WIDTH);
    int step = 0;
    do {
      y0 = EXACT.cast(y0);
      x0 = EXACT.cast(x0);
      y1 = EXACT.cast(y1);
      x1 = EXACT.cast(x1);
      y2 = EXACT.cast(y2);
      x2 = EXACT.cast(x2);
      y3 = EXACT.cast(y3);
      x3 = EXACT.cast(x3);
      DoubleVector rest0 = y0.fma(y0, minusCx0);
      y0 = y0.fma(x0.add(x0), cy0);
      x0 = EXACT.cast(x0.mul(x0)).sub(rest0);
      DoubleVector rest1 = y1.fma(y1, minusCx1);
      y1 = y1.fma(x1.add(x1), cy1);
      x1 = EXACT.cast(x1.mul(x1)).sub(rest1);
      DoubleVector rest2 = y2.fma(y2, minusCx2);
      y2 = y2.fma(x2.add(x2), cy2);
      x2 = EXACT.cast(x2.mul(x2)).sub(rest2);
      DoubleVector rest3 = y3.fma(y3, minusCx3);
      y3 = y3.fma(x3.add(x3), cy3);
      x3 = EXACT.cast(x3.mul(x3)).sub(rest3);
    } while (++step < steps);
    EXACT.cast(x0).intoArray(lanes.next.x, i);
    EXACT.cast(x1).intoArray(lanes.next.x, i + WIDTH);
    EXACT.cast(x2).intoArray(lanes.next.x, i + 2 * WIDTH);
    EXACT.cast(x3).intoArray(lanes.next.x, i + 3 * WIDTH);
    EXACT.cast(y0).intoArray(lanes.next.y, i);
    EXACT.cast(y1).intoArray(lanes.next.y, i + WIDTH);
    EXACT.cast(y2).intoArray(lanes.next.y, i + 2 * WIDTH);
    EXACT.cast(y3).intoArray(lanes.next.y, i + 3 * WIDTH);
  }

  @Override
  public void iterateWithDerivatives(DirectLanes lanes, int steps, double drift) {
    for (int i = 0; i < lanes.size; i += 2 * WIDTH) {
      deriveTwoVectors(lanes, steps, drift, i);
    }
  }

  private static void deriveTwoVectors(DirectLanes lanes, int steps, double unit, int i) {
    DoubleVector drift = broadcast(SPECIES, unit);
    DoubleVector minusCx0 = fromArray(SPECIES, lanes.cx, i).neg();
    DoubleVector minusCx1 = fromArray(SPECIES, lanes.cx, i + WIDTH).neg();
    DoubleVector cy0 = fromArray(SPECIES, lanes.cy, i);
    DoubleVector cy1 = fromArray(SPECIES, lanes.cy, i + WIDTH);
    DoubleVector x0 = fromArray(SPECIES, lanes.now.x, i);
    DoubleVector x1 = fromArray(SPECIES, lanes.now.x, i + WIDTH);
    DoubleVector y0 = fromArray(SPECIES, lanes.now.y, i);
    DoubleVector y1 = fromArray(SPECIES, lanes.now.y, i + WIDTH);
    DoubleVector dx0 = fromArray(SPECIES, lanes.now.dx, i);
    DoubleVector dx1 = fromArray(SPECIES, lanes.now.dx, i + WIDTH);
    DoubleVector dy0 = fromArray(SPECIES, lanes.now.dy, i);
    DoubleVector dy1 = fromArray(SPECIES, lanes.now.dy, i + WIDTH);
    int step = 0;
    do {
      dy0 = EXACT.cast(dy0);
      dx0 = EXACT.cast(dx0);
      x0 = EXACT.cast(x0);
      y0 = EXACT.cast(y0);
      dy1 = EXACT.cast(dy1);
      dx1 = EXACT.cast(dx1);
      x1 = EXACT.cast(x1);
      y1 = EXACT.cast(y1);
      DoubleVector twiceX0 = x0.add(x0);
      DoubleVector twiceY0 = y0.add(y0);
      DoubleVector nextDx0 = EXACT.cast(dx0.fma(twiceX0, drift)).sub(dy0.mul(twiceY0));
      dy0 = dy0.fma(twiceX0, dx0.mul(twiceY0));
      dx0 = nextDx0;
      x0 = EXACT.cast(x0.mul(x0)).sub(y0.fma(y0, minusCx0));
      y0 = y0.fma(twiceX0, cy0);
      DoubleVector twiceX1 = x1.add(x1);
      DoubleVector twiceY1 = y1.add(y1);
      DoubleVector nextDx1 = EXACT.cast(dx1.fma(twiceX1, drift)).sub(dy1.mul(twiceY1));
      dy1 = dy1.fma(twiceX1, dx1.mul(twiceY1));
      dx1 = nextDx1;
      x1 = EXACT.cast(x1.mul(x1)).sub(y1.fma(y1, minusCx1));
      y1 = y1.fma(twiceX1, cy1);
    } while (++step < steps);
    EXACT.cast(x0).intoArray(lanes.next.x, i);
    EXACT.cast(x1).intoArray(lanes.next.x, i + WIDTH);
    EXACT.cast(y0).intoArray(lanes.next.y, i);
    EXACT.cast(y1).intoArray(lanes.next.y, i + WIDTH);
    EXACT.cast(dx0).intoArray(lanes.next.dx, i);
    EXACT.cast(dx1).intoArray(lanes.next.dx, i + WIDTH);
    EXACT.cast(dy0).intoArray(lanes.next.dy, i);
    EXACT.cast(dy1).intoArray(lanes.next.dy, i + WIDTH);
  }

  @Override
  public int accept(DirectLanes lanes, int steps) {
    if (!MASKS) {
      return super.accept(lanes, steps);
    }
    int moved = 0;
    for (int i = 0; i < lanes.size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, lanes.next.x, i);
      DoubleVector y = fromArray(SPECIES, lanes.next.y, i);
      DoubleVector age = fromArray(SPECIES, lanes.age, i);
      VectorMask<Double> inside = x.fma(x, y.mul(y)).compare(LE, 4.0);
      fromArray(SPECIES, lanes.now.x, i).blend(x, inside).intoArray(lanes.now.x, i);
      fromArray(SPECIES, lanes.now.y, i).blend(y, inside).intoArray(lanes.now.y, i);
      age.blend(age.add((double) steps), inside).intoArray(lanes.age, i);
      moved += inside.trueCount();
    }
    return moved;
  }

  @Override
  public void acceptDerivatives(DirectLanes lanes) {
    if (!MASKS) {
      super.acceptDerivatives(lanes);
      return;
    }
    for (int i = 0; i < lanes.size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, lanes.next.x, i);
      DoubleVector y = fromArray(SPECIES, lanes.next.y, i);
      VectorMask<Double> inside = x.fma(x, y.mul(y)).compare(LE, 4.0);
      fromArray(SPECIES, lanes.now.dx, i)
          .blend(fromArray(SPECIES, lanes.next.dx, i), inside)
          .intoArray(lanes.now.dx, i);
      fromArray(SPECIES, lanes.now.dy, i)
          .blend(fromArray(SPECIES, lanes.next.dy, i), inside)
          .intoArray(lanes.now.dy, i);
    }
  }

  @Override
  public void stopPeriodic(DirectLanes lanes, double age, double tolerance) {
    if (!MASKS) {
      super.stopPeriodic(lanes, age, tolerance);
      return;
    }
    for (int i = 0; i < lanes.size; i += WIDTH) {
      DoubleVector now = fromArray(SPECIES, lanes.now.x, i);
      DoubleVector x = now.sub(fromArray(SPECIES, lanes.savedX, i));
      DoubleVector y = fromArray(SPECIES, lanes.now.y, i).sub(fromArray(SPECIES, lanes.savedY, i));
      // A lane that has stopped lags by at least one iteration, far more than any tolerance.
      DoubleVector lag = broadcast(SPECIES, age).sub(fromArray(SPECIES, lanes.age, i));
      now.blend(Double.NaN, x.fma(x, y.fma(y, lag)).compare(LE, tolerance))
          .intoArray(lanes.now.x, i);
    }
  }

  @Override
  public void escape(Points points, int first, int size, Escapes out) {
    if (!MASKS) {
      super.escape(points, first, size, out);
      return;
    }
    for (int i = 0; i < size; i += 2 * WIDTH) {
      escapeTwoVectors(points, first + i, out, i);
    }
  }

  /** Lanes that are past the bailout run on to infinity, and only their tallies stand still. */
  private static void escapeTwoVectors(Points points, int from, Escapes out, int to) {
    DoubleVector minusCx0 = fromArray(SPECIES, points.cx, from).neg();
    DoubleVector cy0 = fromArray(SPECIES, points.cy, from);
    DoubleVector x0 = fromArray(SPECIES, points.x, from);
    DoubleVector y0 = fromArray(SPECIES, points.y, from);
    DoubleVector last0 = y0.fma(y0, x0.mul(x0));
    DoubleVector inside0 = broadcast(SPECIES, 0.0);
    DoubleVector near0 = inside0;
    DoubleVector minusCx1 = fromArray(SPECIES, points.cx, from + WIDTH).neg();
    DoubleVector cy1 = fromArray(SPECIES, points.cy, from + WIDTH);
    DoubleVector x1 = fromArray(SPECIES, points.x, from + WIDTH);
    DoubleVector y1 = fromArray(SPECIES, points.y, from + WIDTH);
    DoubleVector last1 = y1.fma(y1, x1.mul(x1));
    DoubleVector inside1 = broadcast(SPECIES, 0.0);
    DoubleVector near1 = inside1;
    int step = 0;
    boolean any;
    do {
      DoubleVector terms = broadcast(SPECIES, (double) ++step);
      x0 = EXACT.cast(x0);
      y0 = EXACT.cast(y0);
      DoubleVector xx0 = EXACT.cast(x0.mul(x0));
      DoubleVector norm0 = EXACT.cast(y0.fma(y0, xx0));
      DoubleVector rest0 = y0.fma(y0, minusCx0);
      y0 = y0.fma(x0.add(x0), cy0);
      x0 = xx0.sub(rest0);
      VectorMask<Double> within0 = norm0.compare(LE, BAILOUT);
      inside0 = EXACT.cast(inside0).blend(terms, norm0.compare(LE, 4.0));
      near0 = EXACT.cast(near0).blend(terms, within0);
      last0 = EXACT.cast(last0).blend(norm0, within0);
      x1 = EXACT.cast(x1);
      y1 = EXACT.cast(y1);
      DoubleVector xx1 = EXACT.cast(x1.mul(x1));
      DoubleVector norm1 = EXACT.cast(y1.fma(y1, xx1));
      DoubleVector rest1 = y1.fma(y1, minusCx1);
      y1 = y1.fma(x1.add(x1), cy1);
      x1 = xx1.sub(rest1);
      VectorMask<Double> within1 = norm1.compare(LE, BAILOUT);
      inside1 = EXACT.cast(inside1).blend(terms, norm1.compare(LE, 4.0));
      near1 = EXACT.cast(near1).blend(terms, within1);
      last1 = EXACT.cast(last1).blend(norm1, within1);
      any = within0.or(within1).anyTrue();
      // One test for both, or the JIT would discard this code at the first slow orbit.
    } while ((any ? step : MOST_ESCAPE_STEPS) < MOST_ESCAPE_STEPS);
    EXACT.cast(inside0).intoArray(out.inside, to);
    EXACT.cast(near0).intoArray(out.near, to);
    EXACT.cast(last0).intoArray(out.norm, to);
    EXACT.cast(inside1).intoArray(out.inside, to + WIDTH);
    EXACT.cast(near1).intoArray(out.near, to + WIDTH);
    EXACT.cast(last1).intoArray(out.norm, to + WIDTH);
  }

  @Override
  public void escapeWithDerivatives(
      Points points, int first, int size, Escapes known, double drift) {
    if (!MASKS) {
      super.escapeWithDerivatives(points, first, size, known, drift);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      deriveEscape(points, first + i, known, i, drift);
    }
  }

  private static void deriveEscape(Points points, int at, Escapes known, int lane, double unit) {
    DoubleVector drift = broadcast(SPECIES, unit);
    DoubleVector minusCx = fromArray(SPECIES, points.cx, at).neg();
    DoubleVector cy = fromArray(SPECIES, points.cy, at);
    DoubleVector x = fromArray(SPECIES, points.x, at);
    DoubleVector y = fromArray(SPECIES, points.y, at);
    DoubleVector dx = fromArray(SPECIES, points.dx, at);
    DoubleVector dy = fromArray(SPECIES, points.dy, at);
    DoubleVector near = fromArray(SPECIES, known.near, lane);
    double step = 1;
    boolean any;
    do {
      dy = EXACT.cast(dy);
      dx = EXACT.cast(dx);
      x = EXACT.cast(x);
      y = EXACT.cast(y);
      VectorMask<Double> moves = near.compare(GT, step++);
      DoubleVector twiceX = x.add(x);
      DoubleVector twiceY = y.add(y);
      DoubleVector nextDx = twiceX.fma(dx, drift).sub(twiceY.mul(dy));
      dy = dy.blend(twiceX.fma(dy, twiceY.mul(dx)), moves);
      dx = dx.blend(nextDx, moves);
      x = x.blend(x.mul(x).sub(y.fma(y, minusCx)), moves);
      y = y.blend(twiceX.fma(y, cy), moves);
      any = moves.anyTrue();
    } while (any);
    EXACT.cast(x).intoArray(points.x, at);
    EXACT.cast(y).intoArray(points.y, at);
    EXACT.cast(dx).intoArray(points.dx, at);
    EXACT.cast(dy).intoArray(points.dy, at);
  }
}
