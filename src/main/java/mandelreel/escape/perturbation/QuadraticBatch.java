package mandelreel.escape.perturbation;

import static mandelreel.number.FloatExpComplex.ZERO;

import mandelreel.escape.orbit.QuadraticOrbit;
import mandelreel.number.FloatExpComplex;

/** Offsets under z² + c, where an iteration is z = (2 Z + z) z + c. Each move is one fused pass. */
final class QuadraticBatch extends DeltaBatch {
  /**
   * Points go on in plain doubles once |z|² exceeds 2^this, times their distance from the origin in
   * units and the orbit's error amplification. Neighbours are then 2^16 roundings apart even after
   * passing zero as closely as most of them can, which squares their offsets.
   */
  private static final int HAND_OVER = -37;

  /** The orbit of a Julia set's point says nothing of what other points meet, so assume much. */
  private static final int JULIA_AMPLIFICATION = 20;

  private static final int HIGHEST_HAND_OVER = -3;

  QuadraticBatch(Setting setting) {
    super(setting);
  }

  @Override
  public double log2HandOver() {
    double amplification = plane.julia() ? JULIA_AMPLIFICATION : block.log2Amplification();
    return Math.min(HIGHEST_HAND_OVER, (HAND_OVER + log2Distance + amplification) / 2);
  }

  @Override
  public void skip(long end) {
    QuadraticOrbit.Skip skip =
        ((QuadraticOrbit) orbit)
            .skip(
                block,
                log2Largest - log2Tolerance,
                log2C - log2Tolerance,
                block.start() + end - term(),
                plane.limit());
    if (skip != null) {
      int next =
          exponentFor(Math.max(skip.a().roughLog2() + log2Largest, skip.b().roughLog2() + log2C));
      FloatExpComplex a = skip.a().scaled(exponent - next);
      FloatExpComplex b = plane.julia() ? ZERO : skip.b().scaled(plane.exponent() - next);
      kernels.quadratic(this, 1, ZERO, a, 0, b);
      settle(next);
      skipTo(skip.to());
    }
  }

  @Override
  void stepOffsets() {
    FloatExpComplex slope = block.first().scaled(1);
    int next = exponentFor(Math.max(Math.max(slope.roughLog2(), log2Largest) + log2Largest, log2C));
    FloatExpComplex a = slope.scaled(exponent - next);
    double square = FloatExpComplex.powerOfTwo(2 * exponent - next);
    kernels.quadratic(this, 1, ZERO, a, square, drift(next));
    settle(next);
  }

  @Override
  void stepWhole(FloatExpComplex from) {
    double log2Whole = Math.max(from.roughLog2(), log2Largest);
    int whole = exponentFor(log2Whole);
    int next = exponentFor(Math.max(2 * log2Whole, log2C));
    FloatExpComplex shift = from.scaled(-whole);
    double scale = FloatExpComplex.powerOfTwo(exponent - whole);
    double square = FloatExpComplex.powerOfTwo(2 * whole - next);
    kernels.quadratic(this, scale, shift, ZERO, square, drift(next));
    settle(next);
  }

  /** The length of one unit of the parameter, in offsets with the given exponent. */
  private FloatExpComplex drift(int inExponent) {
    return plane.julia() ? ZERO : FloatExpComplex.ONE.scaled(plane.exponent() - inExponent);
  }
}
