package mandelreel.formula;

import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;

/**
 * The derivatives of operations, as real matrices, since folds and mirrors have no complex ones.
 */
public final class Jacobians {
  private Jacobians() {}

  /** At the point x + iy, whose parts are real numbers, each in its own range. */
  public static FloatExpMatrix of(Operation operation, FloatExpComplex x, FloatExpComplex y) {
    if (operation instanceof Operation.Fold fold) {
      return (fold.imaginary() ? y : x).re() < 0
          ? mirror(fold.imaginary())
          : FloatExpMatrix.IDENTITY;
    }
    if (operation instanceof Operation.Mirror mirror) {
      return mirror(mirror.imaginary());
    }
    if (operation instanceof Operation.Turn turn) {
      return FloatExpMatrix.of(FloatExpComplex.of(turn.cosine(), turn.sine(), 0));
    }
    int power = ((Operation.Power) operation).exponent();
    FloatExpComplex z = FloatExpComplex.ofParts(x, y);
    FloatExpComplex slope = FloatExpComplex.of(power, 0, 0);
    for (int k = 1; k < power; k++) {
      slope = slope.times(z);
    }
    return FloatExpMatrix.of(slope);
  }

  private static FloatExpMatrix mirror(boolean imaginary) {
    return new FloatExpMatrix(imaginary ? 1 : -1, 0, 0, imaginary ? -1 : 1, 0);
  }
}
