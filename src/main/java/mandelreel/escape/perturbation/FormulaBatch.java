package mandelreel.escape.perturbation;

import java.util.List;
import mandelreel.escape.orbit.FormulaOrbit;
import mandelreel.formula.Operation;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;

/** Offsets under any formula, which has no series, and whose skips are real matrices. */
final class FormulaBatch extends DeltaBatch {
  /**
   * Folds shear a patch, so neighbours may be much closer along one direction than offsets suggest.
   * Skips are stricter by so many bits for that, and points are handed over late.
   */
  private static final int SHEAR_BITS = 4;

  private static final int HAND_OVER = -6;

  /** Where points are rebased instead, that must happen before any can cancel its term. */
  private static final int REBASE = -8;

  FormulaBatch(Setting setting) {
    super(setting);
  }

  @Override
  public double log2HandOver() {
    return FormulaOrbit.allowsHandOver(plane.formula()) ? HAND_OVER : REBASE;
  }

  @Override
  public void skip(long end) {
    double tolerance = log2Tolerance - SHEAR_BITS;
    FormulaOrbit.Skip skip =
        ((FormulaOrbit) orbit)
            .skip(
                block,
                log2Largest - tolerance,
                log2C - tolerance,
                block.start() + end - term(),
                plane.limit());
    if (skip != null) {
      finishWith(skip.a(), skip.b(), skip.log2Result(log2Largest, log2C));
      skipTo(skip.to());
    }
  }

  @Override
  void stepOffsets() {
    applyStep(block.exact());
  }

  @Override
  void stepWhole(FloatExpComplex from) {
    int whole = exponentFor(Math.max(from.roughLog2(), log2Largest));
    rescale(whole, from.scaled(-whole));
    applyStep(List.of());
  }

  /** Iterates once, in any range, beside the given values of the reference, or else beside zero. */
  private void applyStep(List<FloatExpComplex> parts) {
    int at = 0;
    for (Operation operation : plane.formula().steps().get(phase).operations()) {
      FloatExpComplex x = parts.isEmpty() ? FloatExpComplex.ZERO : parts.get(at++);
      FloatExpComplex y = parts.isEmpty() ? FloatExpComplex.ZERO : parts.get(at++);
      if (operation instanceof Operation.Power power) {
        // In a unit of the size of Z + z, its powers are near one.
        measure();
        int unit = (int) Math.max(Math.max(x.roughLog2(), y.roughLog2()), log2Largest);
        double scale = FloatExpComplex.powerOfTwo(exponent - unit);
        kernels.apply(this, operation, x.scaled(-unit).x(), y.scaled(-unit).x(), scale);
        exponent = Math.max(2 * LOWEST_EXPONENT, exponent + (power.exponent() - 1) * unit);
      } else {
        kernels.apply(this, operation, x.scaled(-exponent).x(), y.scaled(-exponent).x(), 1);
      }
    }
    measure();
    finishWith(FloatExpMatrix.IDENTITY, FloatExpMatrix.IDENTITY, Math.max(log2Largest, log2C));
  }

  /** {@code z = a z + b c}, in the exponent that suits a result of the given size. */
  private void finishWith(FloatExpMatrix a, FloatExpMatrix b, double log2Result) {
    int next = exponentFor(log2Result);
    FloatExpMatrix drift = plane.julia() ? FloatExpMatrix.ZERO : b.plain(plane.exponent() - next);
    kernels.affine(this, a.plain(exponent - next), drift, FloatExpComplex.ZERO);
    settle(next);
  }
}
