package mandelreel.escape.orbit;

import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;

/**
 * Zhuoran's bilinear approximation for any formula: some iterations take the offset z from the
 * reference orbit to {@code a z + b c}, with a relative error of about {@code zError |z| + cError
 * |c|} at most. Keeping the two errors apart makes it hold at every depth.
 */
record Bla(FloatExpMatrix a, FloatExpMatrix b, FloatExpComplex zError, FloatExpComplex cError) {
  static final Bla IDENTITY = of(FloatExpMatrix.IDENTITY, FloatExpComplex.ZERO);
  static final Bla PLUS_C =
      new Bla(
          FloatExpMatrix.IDENTITY,
          FloatExpMatrix.IDENTITY,
          FloatExpComplex.ZERO,
          FloatExpComplex.ZERO);

  /** For the end of an orbit, which nothing can skip. */
  static final Bla NEVER = of(FloatExpMatrix.IDENTITY, FloatExpComplex.ZERO.reciprocal());

  static Bla of(FloatExpMatrix a, FloatExpComplex zError) {
    return new Bla(a, FloatExpMatrix.ZERO, zError, FloatExpComplex.ZERO);
  }

  Bla then(Bla next) {
    return new Bla(
        next.a.times(a),
        next.a.times(b).plus(next.b),
        a.norm().timesPlus(next.zError, zError),
        b.norm().timesPlus(next.zError, cError.plus(next.cError)));
  }

  /** The arguments are logarithms of the largest offsets, over the relative error allowed. */
  boolean holds(double log2Z, double log2C) {
    return zError.roughLog2() + log2Z < 0 && cError.roughLog2() + log2C < 0;
  }
}
