package mandelreel.escape.step;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static mandelreel.machine.VectorWidth.EXACT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.escape.direct.Lanes;
import mandelreel.machine.VectorWidth;
import mandelreel.number.FloatExpMatrix;
import mandelreel.sample.StripeAverage;

/** {@link StepKernel} on the Vector API. Sizes are rounded up to whole vectors. */
final class VectorStepKernel extends StepKernel {
  private static final VectorSpecies<Double> SPECIES = VectorWidth.DOUBLES;
  private static final int WIDTH = SPECIES.length();

  /** With two lanes, JDK 17 boxes masks, and plain Java is faster. */
  static StepKernel create() {
    return WIDTH > 2 ? new VectorStepKernel() : new StepKernel();
  }

  @Override
  void affine(
      double[] xs,
      double[] ys,
      FloatExpMatrix m,
      double kx,
      double ky,
      double[] outX,
      double[] outY,
      int size) {
    DoubleVector xx = broadcast(SPECIES, m.xx());
    DoubleVector xy = broadcast(SPECIES, m.xy());
    DoubleVector yx = broadcast(SPECIES, m.yx());
    DoubleVector yy = broadcast(SPECIES, m.yy());
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, xs, i);
      DoubleVector y = fromArray(SPECIES, ys, i);
      x.fma(xx, y.fma(xy, broadcast(SPECIES, kx))).intoArray(outX, i);
      x.fma(yx, y.fma(yy, broadcast(SPECIES, ky))).intoArray(outY, i);
    }
  }

  @Override
  void add(double[] xs, double[] ys, FloatExpMatrix m, double[] cxs, double[] cys, int size) {
    DoubleVector xx = broadcast(SPECIES, m.xx());
    DoubleVector xy = broadcast(SPECIES, m.xy());
    DoubleVector yx = broadcast(SPECIES, m.yx());
    DoubleVector yy = broadcast(SPECIES, m.yy());
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector cx = fromArray(SPECIES, cxs, i);
      DoubleVector cy = fromArray(SPECIES, cys, i);
      cx.fma(xx, cy.fma(xy, fromArray(SPECIES, xs, i))).intoArray(xs, i);
      cx.fma(yx, cy.fma(yy, fromArray(SPECIES, ys, i))).intoArray(ys, i);
    }
  }

  @Override
  void multiply(
      double[] xs, double[] ys, double[] wxs, double[] wys, double kx, double ky, int size) {
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, xs, i);
      DoubleVector y = fromArray(SPECIES, ys, i);
      DoubleVector wx = fromArray(SPECIES, wxs, i);
      DoubleVector wy = fromArray(SPECIES, wys, i);
      x.fma(wx, broadcast(SPECIES, kx)).sub(y.mul(wy)).intoArray(xs, i);
      x.fma(wy, y.fma(wx, broadcast(SPECIES, ky))).intoArray(ys, i);
    }
  }

  @Override
  void multiplyByLinear(
      double[] xs,
      double[] ys,
      double[] wxs,
      double[] wys,
      double scale,
      double kx,
      double ky,
      int size) {
    DoubleVector factor = broadcast(SPECIES, scale);
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, xs, i);
      DoubleVector y = fromArray(SPECIES, ys, i);
      DoubleVector tx = fromArray(SPECIES, wxs, i).fma(factor, broadcast(SPECIES, kx));
      DoubleVector ty = fromArray(SPECIES, wys, i).fma(factor, broadcast(SPECIES, ky));
      tx.mul(x).sub(ty.mul(y)).intoArray(xs, i);
      tx.fma(y, ty.mul(x)).intoArray(ys, i);
    }
  }

  @Override
  void mandelbrot(Lanes z, double[] cxs, double[] cys, double drift, int size) {
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, z.x, i);
      DoubleVector y = fromArray(SPECIES, z.y, i);
      DoubleVector dx = fromArray(SPECIES, z.dx, i);
      DoubleVector dy = fromArray(SPECIES, z.dy, i);
      DoubleVector twiceX = x.add(x);
      DoubleVector twiceY = y.add(y);
      twiceX.fma(dx, broadcast(SPECIES, drift)).sub(twiceY.mul(dy)).intoArray(z.dx, i);
      twiceX.fma(dy, twiceY.mul(dx)).intoArray(z.dy, i);
      x.fma(x, fromArray(SPECIES, cxs, i)).sub(y.mul(y)).intoArray(z.x, i);
      twiceX.fma(y, fromArray(SPECIES, cys, i)).intoArray(z.y, i);
    }
  }

  /** In one pass, the step hides the time that the division takes. */
  @Override
  void stripedMandelbrot(Lanes z, double[] cxs, double[] cys, double drift, int size) {
    DoubleVector half = broadcast(SPECIES, StripeAverage.HALF_WEIGHT);
    DoubleVector cubic = broadcast(SPECIES, -32 * StripeAverage.HALF_WEIGHT);
    DoubleVector linear = broadcast(SPECIES, 6 * StripeAverage.HALF_WEIGHT);
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, z.x, i);
      DoubleVector y = fromArray(SPECIES, z.y, i);
      DoubleVector h = x.mul(y).div(x.fma(x, y.fma(y, broadcast(SPECIES, StripeAverage.TINY))));
      DoubleVector dx = fromArray(SPECIES, z.dx, i);
      DoubleVector dy = fromArray(SPECIES, z.dy, i);
      DoubleVector twiceX = x.add(x);
      DoubleVector twiceY = y.add(y);
      twiceX.fma(dx, broadcast(SPECIES, drift)).sub(twiceY.mul(dy)).intoArray(z.dx, i);
      twiceX.fma(dy, twiceY.mul(dx)).intoArray(z.dy, i);
      x.fma(x, fromArray(SPECIES, cxs, i)).sub(y.mul(y)).intoArray(z.x, i);
      twiceX.fma(y, fromArray(SPECIES, cys, i)).intoArray(z.y, i);
      fromArray(SPECIES, z.stripe, i)
          .fma(broadcast(SPECIES, StripeAverage.KEPT), h.fma(h.mul(h).fma(cubic, linear), half))
          .intoArray(z.stripe, i);
    }
  }

  @Override
  void fold(double[] v, double reference, int size) {
    DoubleVector sign = broadcast(SPECIES, Math.copySign(1, reference));
    DoubleVector twice = broadcast(SPECIES, -2 * Math.abs(reference));
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector same = fromArray(SPECIES, v, i).mul(sign);
      DoubleVector crossed = twice.sub(same);
      same.blend(crossed, crossed.compare(GT, same)).intoArray(v, i);
    }
  }

  @Override
  void flip(double[] ds, double[] v, double reference, int size) {
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector d = fromArray(SPECIES, ds, i);
      d.blend(d.neg(), fromArray(SPECIES, v, i).compare(LT, -reference)).intoArray(ds, i);
    }
  }

  @Override
  void stripe(Lanes lanes, double scale, double kx, double ky, int density, int size) {
    if (density == StripeAverage.USUAL_DENSITY) {
      stripeAtUsualDensity(lanes.x, lanes.y, scale, kx, ky, lanes.stripe, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      stripeVector(lanes, scale, kx, ky, density, i);
    }
  }

  private static void stripeAtUsualDensity(
      double[] xs, double[] ys, double scale, double kx, double ky, double[] averages, int size) {
    DoubleVector factor = broadcast(SPECIES, scale);
    DoubleVector half = broadcast(SPECIES, StripeAverage.HALF_WEIGHT);
    DoubleVector cubic = broadcast(SPECIES, -32 * StripeAverage.HALF_WEIGHT);
    DoubleVector linear = broadcast(SPECIES, 6 * StripeAverage.HALF_WEIGHT);
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, xs, i).fma(factor, broadcast(SPECIES, kx));
      DoubleVector y = fromArray(SPECIES, ys, i).fma(factor, broadcast(SPECIES, ky));
      DoubleVector h = x.mul(y).div(x.fma(x, y.fma(y, broadcast(SPECIES, StripeAverage.TINY))));
      fromArray(SPECIES, averages, i)
          .fma(broadcast(SPECIES, StripeAverage.KEPT), h.fma(h.mul(h).fma(cubic, linear), half))
          .intoArray(averages, i);
    }
  }

  /** As {@link StripeAverage#next} does, operation for operation. */
  private static void stripeVector(
      Lanes lanes, double scale, double kx, double ky, int density, int i) {
    DoubleVector factor = broadcast(SPECIES, scale);
    DoubleVector x = fromArray(SPECIES, lanes.x, i).fma(factor, broadcast(SPECIES, kx));
    DoubleVector y = fromArray(SPECIES, lanes.y, i).fma(factor, broadcast(SPECIES, ky));
    DoubleVector norm = x.fma(x, y.fma(y, broadcast(SPECIES, StripeAverage.TINY)));
    boolean even = density % 2 == 0;
    DoubleVector perLength = broadcast(SPECIES, 1.0).div(EXACT.cast(even ? norm : norm.sqrt()));
    DoubleVector twiceCosine =
        EXACT.cast(even ? x.add(y).mul(x.sub(y)) : x).mul(perLength.add(perLength));
    DoubleVector before = EXACT.cast(even ? x.add(x).mul(y) : y).mul(perLength).neg();
    DoubleVector sine = broadcast(SPECIES, 0.0);
    int k = even ? density / 2 : density;
    do {
      DoubleVector last = EXACT.cast(sine);
      sine = twiceCosine.mul(last).sub(EXACT.cast(before));
      before = last;
    } while (--k > 0);
    DoubleVector half = broadcast(SPECIES, StripeAverage.HALF_WEIGHT);
    fromArray(SPECIES, lanes.stripe, i)
        .fma(broadcast(SPECIES, StripeAverage.KEPT), sine.fma(half, half))
        .intoArray(lanes.stripe, i);
  }

  @Override
  int check(Lanes lanes, double[] inside, double age, double bailout, int[] beyond, int size) {
    int found = 0;
    for (int i = 0; i < size; i += WIDTH) {
      i = checkUntilBeyond(lanes, inside, age, bailout, i, size);
      for (int lane = i; lane < Math.min(i + WIDTH, size); lane++) {
        beyond[found] = lane;
        double norm = Math.fma(lanes.x[lane], lanes.x[lane], lanes.y[lane] * lanes.y[lane]);
        found += norm <= bailout ? 0 : 1;
      }
    }
    return found;
  }

  /** Returns the start of the next vector with a lane beyond the bailout. */
  private static int checkUntilBeyond(
      Lanes lanes, double[] inside, double age, double bailout, int from, int size) {
    int i = from;
    for (; i < size; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, lanes.x, i);
      DoubleVector y = fromArray(SPECIES, lanes.y, i);
      DoubleVector norm = x.fma(x, y.mul(y));
      DoubleVector terms = fromArray(SPECIES, inside, i);
      // A lane that has left before lags by at least one, which adds more than 4.
      DoubleVector lag = broadcast(SPECIES, age).sub(terms);
      terms
          .blend(age + 1, lag.fma(broadcast(SPECIES, 8.0), norm).compare(LE, 4.0))
          .intoArray(inside, i);
      if (!norm.compare(LE, bailout).allTrue()) {
        break;
      }
    }
    return i;
  }
}
