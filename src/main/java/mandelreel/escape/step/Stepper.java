package mandelreel.escape.step;

import mandelreel.escape.direct.Lanes;
import mandelreel.escape.direct.Scratch;
import mandelreel.formula.Operation;
import mandelreel.number.FloatExpMatrix;

/**
 * A formula's arithmetic in doubles. Lanes hold offsets z from a reference value Z, and an
 * operation f takes them to f(Z + z) - f(Z) without cancellation. With Z = 0 that is plain
 * iteration, so the same code serves at every depth.
 */
public final class Stepper {
  private static final FloatExpMatrix MIRROR_X = new FloatExpMatrix(-1, 0, 0, 1, 0);
  private static final FloatExpMatrix MIRROR_Y = new FloatExpMatrix(1, 0, 0, -1, 0);

  private final StepKernel kernel;
  private final int tangents;
  private final int density;

  /** The whole value Z + z, and a polynomial in it. */
  private final double[] wholeX;

  private final double[] wholeY;
  private final double[] factorX;
  private final double[] factorY;

  /** A stepper that carries so many of the lanes' {@link Points#tangents tangents} along. */
  public Stepper(StepKernel kernel, int tangents, int density, Scratch scratch) {
    this.kernel = kernel;
    this.tangents = tangents;
    this.density = density;
    wholeX = scratch.take();
    wholeY = scratch.take();
    factorX = scratch.take();
    factorY = scratch.take();
  }

  /**
   * Applies one operation. For a power p, Z is in a unit in which z has the given scale, and the
   * result has p - 1 more factors of that unit than z. For a fold, Z is in z's unit.
   */
  public void apply(Operation operation, Lanes z, int size, double zx, double zy, double scale) {
    if (operation instanceof Operation.Power power) {
      power(power.exponent(), z, size, zx, zy, scale);
    } else if (operation instanceof Operation.Fold fold) {
      fold(fold.imaginary(), z, size, fold.imaginary() ? zy : zx);
    } else if (operation instanceof Operation.Mirror mirror) {
      transform(z, size, mirror.imaginary() ? MIRROR_Y : MIRROR_X, 0, 0);
    } else if (operation instanceof Operation.Turn turn) {
      transform(
          z,
          size,
          new FloatExpMatrix(turn.cosine(), -turn.sine(), turn.sine(), turn.cosine(), 0),
          0,
          0);
    }
  }

  /** {@code z = m z + k}. */
  public void transform(Lanes z, int size, FloatExpMatrix m, double kx, double ky) {
    kernel.affine(z.x, z.y, m, kx, ky, z.x, z.y, size);
    if (tangents > 0) {
      kernel.affine(z.dx, z.dy, m, 0, 0, z.dx, z.dy, size);
    }
    if (tangents > 1) {
      kernel.affine(z.ex, z.ey, m, 0, 0, z.ex, z.ey, size);
    }
  }

  /** {@code z += m c}, which moves by {@code drift} for each unit that a point moves. */
  public void add(
      Lanes z, int size, FloatExpMatrix m, double[] cx, double[] cy, FloatExpMatrix drift) {
    kernel.add(z.x, z.y, m, cx, cy, size);
    if (tangents > 0) {
      kernel.affine(z.dx, z.dy, FloatExpMatrix.IDENTITY, drift.xx(), drift.yx(), z.dx, z.dy, size);
    }
    if (tangents > 1) {
      kernel.affine(z.ex, z.ey, FloatExpMatrix.IDENTITY, drift.xy(), drift.yy(), z.ex, z.ey, size);
    }
  }

  /** Takes the terms {@code Z + scale z} into the stripe averages. */
  public void stripe(Lanes z, int size, double zx, double zy, double scale) {
    kernel.stripe(z, scale, zx, zy, density, size);
  }

  private void fold(boolean imaginary, Lanes z, int size, double reference) {
    double[] part = imaginary ? z.y : z.x;
    if (tangents > 0) {
      kernel.flip(imaginary ? z.dy : z.dx, part, reference, size);
      kernel.flip(imaginary ? z.ey : z.ex, part, reference, size);
    }
    kernel.fold(part, reference, size);
  }

  /** The offset becomes (2 Z + z) z, and its tangents are multiplied by 2 (Z + z). */
  private void square(Lanes z, int size, double zx, double zy, double scale) {
    if (tangents > 0) {
      kernel.multiplyByLinear(z.dx, z.dy, z.x, z.y, 2 * scale, 2 * zx, 2 * zy, size);
    }
    if (tangents > 1) {
      kernel.multiplyByLinear(z.ex, z.ey, z.x, z.y, 2 * scale, 2 * zx, 2 * zy, size);
    }
    kernel.multiplyByLinear(z.x, z.y, z.x, z.y, scale, 2 * zx, 2 * zy, size);
  }

  /** With W = Z + z, W^p - Z^p is z times the sum of W^k Z^(p-1-k), which Horner's rule gives. */
  private void power(int p, Lanes z, int size, double zx, double zy, double scale) {
    if (p == 2) {
      square(z, size, zx, zy, scale);
      return;
    }
    kernel.affine(z.x, z.y, scaling(scale), zx, zy, wholeX, wholeY, size);
    if (tangents > 0) {
      kernel.affine(wholeX, wholeY, scaling(p), 0, 0, factorX, factorY, size);
      for (int k = 2; k < p; k++) {
        kernel.multiply(factorX, factorY, wholeX, wholeY, 0, 0, size);
      }
      kernel.multiply(z.dx, z.dy, factorX, factorY, 0, 0, size);
    }
    if (tangents > 1) {
      kernel.multiply(z.ex, z.ey, factorX, factorY, 0, 0, size);
    }
    kernel.affine(wholeX, wholeY, FloatExpMatrix.IDENTITY, zx, zy, factorX, factorY, size);
    double powerX = zx;
    double powerY = zy;
    for (int k = 2; k < p; k++) {
      double nextX = powerX * zx - powerY * zy;
      powerY = powerX * zy + powerY * zx;
      powerX = nextX;
      kernel.multiply(factorX, factorY, wholeX, wholeY, powerX, powerY, size);
    }
    kernel.multiply(z.x, z.y, factorX, factorY, 0, 0, size);
  }

  public static FloatExpMatrix scaling(double factor) {
    return new FloatExpMatrix(factor, 0, 0, factor, 0);
  }
}
