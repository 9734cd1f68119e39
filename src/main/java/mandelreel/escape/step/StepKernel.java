package mandelreel.escape.step;

import mandelreel.escape.direct.Lanes;
import mandelreel.number.FloatExpMatrix;
import mandelreel.sample.StripeAverage;

/**
 * The passes over lanes of which every formula is made. A complex lane is a pair of arrays, and an
 * output may be one of the inputs. {@link VectorStepKernel} gives the same bits.
 */
public class StepKernel {
  StepKernel() {}

  public static StepKernel of(boolean vectors) {
    return vectors ? VectorStepKernel.create() : new StepKernel();
  }

  /** {@code out = m z + k}, where m has an exponent of zero. */
  void affine(
      double[] x,
      double[] y,
      FloatExpMatrix m,
      double kx,
      double ky,
      double[] outX,
      double[] outY,
      int size) {
    for (int i = 0; i < size; i++) {
      double nextX = Math.fma(x[i], m.xx(), Math.fma(y[i], m.xy(), kx));
      outY[i] = Math.fma(x[i], m.yx(), Math.fma(y[i], m.yy(), ky));
      outX[i] = nextX;
    }
  }

  /** {@code z += m c}. */
  void add(double[] x, double[] y, FloatExpMatrix m, double[] cx, double[] cy, int size) {
    for (int i = 0; i < size; i++) {
      x[i] = Math.fma(cx[i], m.xx(), Math.fma(cy[i], m.xy(), x[i]));
      y[i] = Math.fma(cx[i], m.yx(), Math.fma(cy[i], m.yy(), y[i]));
    }
  }

  /** {@code z = z w + k}. */
  void multiply(double[] x, double[] y, double[] wx, double[] wy, double kx, double ky, int size) {
    for (int i = 0; i < size; i++) {
      double nextX = Math.fma(x[i], wx[i], kx) - y[i] * wy[i];
      y[i] = Math.fma(x[i], wy[i], Math.fma(y[i], wx[i], ky));
      x[i] = nextX;
    }
  }

  /** {@code z = (scale w + k) z}, where w may be z. */
  void multiplyByLinear(
      double[] x,
      double[] y,
      double[] wx,
      double[] wy,
      double scale,
      double kx,
      double ky,
      int size) {
    for (int i = 0; i < size; i++) {
      double tx = Math.fma(wx[i], scale, kx);
      double ty = Math.fma(wy[i], scale, ky);
      double nextX = tx * x[i] - ty * y[i];
      y[i] = Math.fma(tx, y[i], ty * x[i]);
      x[i] = nextX;
    }
  }

  /** A whole step of z² + c and of its derivative, which is faster in one pass than in four. */
  void mandelbrot(Lanes z, double[] cx, double[] cy, double drift, int size) {
    for (int i = 0; i < size; i++) {
      double x = z.x[i];
      double y = z.y[i];
      double dx = z.dx[i];
      z.dx[i] = Math.fma(x + x, dx, drift) - (y + y) * z.dy[i];
      z.dy[i] = Math.fma(x + x, z.dy[i], (y + y) * dx);
      z.x[i] = Math.fma(x, x, cx[i]) - y * y;
      z.y[i] = Math.fma(x + x, y, cy[i]);
    }
  }

  /** {@link #stripe} at the usual density, and then {@link #mandelbrot}. */
  void stripedMandelbrot(Lanes z, double[] cx, double[] cy, double drift, int size) {
    stripe(z, 1, 0, 0, StripeAverage.USUAL_DENSITY, size);
    mandelbrot(z, cx, cy, drift, size);
  }

  /** {@code v = |reference + v| - |reference|}, without cancellation. */
  void fold(double[] v, double reference, int size) {
    double sign = Math.copySign(1, reference);
    double twice = -2 * Math.abs(reference);
    for (int i = 0; i < size; i++) {
      double same = v[i] * sign;
      double crossed = twice - same;
      v[i] = crossed > same ? crossed : same;
    }
  }

  /** Negates d where {@code reference + v} is negative: the derivative of {@link #fold}. */
  void flip(double[] d, double[] v, double reference, int size) {
    for (int i = 0; i < size; i++) {
      d[i] = v[i] < -reference ? -d[i] : d[i];
    }
  }

  /** Takes the terms {@code scale z + k} into the stripe averages. */
  void stripe(Lanes lanes, double scale, double kx, double ky, int density, int size) {
    for (int i = 0; i < size; i++) {
      double x = Math.fma(lanes.x[i], scale, kx);
      lanes.stripe[i] =
          StripeAverage.next(lanes.stripe[i], x, Math.fma(lanes.y[i], scale, ky), density);
    }
  }

  /**
   * Counts the present term for the lanes that have been within 2 at all {@code age} earlier ones
   * and still are. Lists the lanes beyond a squared magnitude in rising order, and returns their
   * number.
   */
  int check(Lanes lanes, double[] inside, double age, double bailout, int[] beyond, int size) {
    int found = 0;
    for (int i = 0; i < size; i++) {
      double norm = Math.fma(lanes.x[i], lanes.x[i], lanes.y[i] * lanes.y[i]);
      inside[i] += inside[i] == age && norm <= 4 ? 1 : 0;
      beyond[found] = i;
      found += norm <= bailout ? 0 : 1;
    }
    return found;
  }
}
