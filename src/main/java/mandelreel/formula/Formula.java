package mandelreel.formula;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Steps that are applied in turn, over and over. Equal formulas are equal records, however they
 * were spelled.
 *
 * <pre>{@code
 * Formula hybrid = Formula.parse("burning-ship, mandelbrot^3");
 * hybrid.toString();  // "absx absy pow2, pow3"
 * }</pre>
 */
public record Formula(List<Step> steps) {
  public static final int MOST_STEPS = 64;

  /** z² + c, which alone has a series. */
  public static final Formula MANDELBROT =
      new Formula(List.of(new Step(List.of(new Operation.Power(2)))));

  /** Keeps one cycle of steps that repeat. */
  public Formula {
    int length = 1;
    while (!repeatsAfter(steps, length)) {
      length++;
    }
    steps = List.copyOf(steps.subList(0, length));
  }

  private static boolean repeatsAfter(List<Step> steps, int length) {
    int size = steps.size();
    return length == size
        || (size % length == 0
            && steps.subList(length, size).equals(steps.subList(0, size - length)));
  }

  /** Throws {@link mandelreel.BadInputException} with the cause, but without a place. */
  public static Formula parse(String text) {
    return FormulaParser.parse(text);
  }

  public boolean isMandelbrot() {
    // Without equals, whose first call costs tens of milliseconds at start-up.
    List<Operation> first = steps.get(0).operations();
    return steps.size() == 1 && first.size() == 1 && steps.get(0).degree() == 2;
  }

  /** Whether no step folds, so that small shapes are only ever turned, scaled and mirrored. */
  public boolean keepsAngles() {
    return !has(Operation.Fold.class);
  }

  /** Whether it does not mirror either, so that one complex number is its derivative. */
  public boolean isAnalytic() {
    return keepsAngles() && !has(Operation.Mirror.class);
  }

  private boolean has(Class<? extends Operation> kind) {
    for (Step step : steps) {
      for (Operation operation : step.operations()) {
        if (kind.isInstance(operation)) {
          return true;
        }
      }
    }
    return false;
  }

  public int highestDegree() {
    int highest = 0;
    for (Step step : steps) {
      highest = Math.max(highest, step.degree());
    }
    return highest;
  }

  /**
   * The index of the step that leads on from a term. Term 0 of a Julia set is the point itself.
   * Otherwise it is c, to which the first step has led from zero.
   */
  public int phase(long term, boolean julia) {
    return (int) ((term + (julia ? 0 : 1)) % steps.size());
  }

  /** With names for the steps that have one. {@link #parse} reads this too. */
  public String title() {
    return steps.stream().map(NamedStep::titleOf).collect(Collectors.joining(", "));
  }

  /** In words, which {@link #parse} reads. */
  @Override
  public String toString() {
    return steps.stream().map(Step::toString).collect(Collectors.joining(", "));
  }
}
