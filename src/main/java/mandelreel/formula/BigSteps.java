package mandelreel.formula;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import mandelreel.number.FixedComplex;

/** A formula's arithmetic in many digits. For one thread at a time. */
public final class BigSteps {
  private final Map<Operation.Turn, FixedComplex> turns = new HashMap<>();

  public FixedComplex apply(Step step, FixedComplex z, FixedComplex c) {
    FixedComplex value = z;
    for (Operation operation : step.operations()) {
      value = apply(operation, value);
    }
    return value.plus(c);
  }

  public FixedComplex apply(Operation operation, FixedComplex z) {
    BigInteger x = z.re();
    BigInteger y = z.im();
    if (operation instanceof Operation.Fold fold) {
      return new FixedComplex(
          fold.imaginary() ? x : x.abs(), fold.imaginary() ? y.abs() : y, z.bits());
    }
    if (operation instanceof Operation.Mirror mirror) {
      return new FixedComplex(
          mirror.imaginary() ? x : x.negate(), mirror.imaginary() ? y.negate() : y, z.bits());
    }
    if (operation instanceof Operation.Turn turn) {
      FixedComplex unit = turns.get(turn);
      if (unit == null || unit.bits() != z.bits()) {
        unit = turn.factor(z.bits());
        turns.put(turn, unit);
      }
      return z.times(unit).withBits(z.bits());
    }
    return power(z, ((Operation.Power) operation).exponent());
  }

  private static FixedComplex power(FixedComplex z, int exponent) {
    if (exponent == 1) {
      return z;
    }
    FixedComplex even = power(z, exponent / 2).square();
    return exponent % 2 == 0 ? even : even.times(z).withBits(z.bits());
  }
}
