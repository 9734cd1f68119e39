package mandelreel.formula;

import java.util.List;
import java.util.stream.Collectors;

/** One iteration: operations on z from left to right, and then the addition of c. */
public record Step(List<Operation> operations) {
  /** Higher degrees would overflow doubles on the way to the bailout. */
  public static final int HIGHEST_DEGREE = 16;

  /** The product of its powers. */
  public int degree() {
    int degree = 1;
    for (Operation operation : operations) {
      degree *= operation instanceof Operation.Power power ? power.exponent() : 1;
    }
    return degree;
  }

  /** In words, such as {@code absx absy pow2}. */
  @Override
  public String toString() {
    return operations.stream().map(Operation::toString).collect(Collectors.joining(" "));
  }
}
