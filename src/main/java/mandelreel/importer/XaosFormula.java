package mandelreel.importer;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mandelreel.formula.Operation;
import mandelreel.formula.Step;
import mandelreel.importer.XaosExpression.Value;

/**
 * Finds the step that a user formula of XaoS spells. There are endless spellings but few steps, so
 * the formula is worked out at points all round the origin, and steps are tried until one agrees.
 */
final class XaosFormula {
  /** Folds at a power of 16 cut the circle into 64 sectors. Each gets a point. */
  private static final int POINTS = 131;

  private static final Value ZERO = new Value(0, 0);
  private static final Value SOME_C = new Value(0.3183, -0.5772);

  /** Every choice of absx, absy, negx and negy, as four bits, with the fewest words first. */
  private static final int[] FOLDS = {0, 1, 2, 8, 4, 3, 9, 10, 5, 6, 12, 11, 7, 13, 14, 15};

  private static final int MOST_POWERS = 3;

  private final Value[] points = new Value[POINTS];
  private final Value[] results = new Value[POINTS];

  /** The step being tried: a choice of folds, a power, more folds, and so on. */
  private final int[] trial = new int[2 * MOST_POWERS + 1];

  private XaosFormula(String text) {
    for (int i = 0; i < POINTS; i++) {
      double angle = 0.4 + 2 * Math.PI * i / POINTS;
      double radius = 0.9 + 0.05 * (i % 7);
      points[i] = new Value(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
      Value c = SOME_C.times(points[i / 2]).times(points[i / 3]);
      results[i] = XaosExpression.evaluate(text, points[i], c).plus(c.negated());
    }
  }

  /** In words. Empty if there is none. */
  static Optional<String> step(String text) {
    XaosFormula formula = new XaosFormula(text);
    long degree =
        Math.round(
            StrictMath.log(formula.results[0].length())
                / StrictMath.log(formula.points[0].length()));
    if (degree < 2 || degree > Step.HIGHEST_DEGREE) {
      return Optional.empty();
    }
    return IntStream.rangeClosed(1, MOST_POWERS)
        .boxed()
        .flatMap(
            powers ->
                Stream.of(false, true)
                    .flatMap(
                        turned ->
                            formula.search(2 * powers, 2 * powers, (int) degree, turned).stream()))
        .findFirst();
  }

  /** Whether orbits that start there give the usual set. */
  static boolean isUsualStart(String text) {
    Value start = XaosExpression.evaluate(text, SOME_C, SOME_C);
    return start.isCloseTo(ZERO) || start.isCloseTo(SOME_C);
  }

  /**
   * Tries all ways to fill the trial from one place back to the first, with powers of a product.
   * That order finds named steps by their usual words.
   */
  private Optional<String> search(int place, int last, int degree, boolean turned) {
    if (place < 0) {
      return degree == 1 ? words(last, turned) : Optional.empty();
    }
    boolean isPower = place % 2 == 1;
    for (int choice :
        isPower ? IntStream.rangeClosed(2, degree).filter(n -> degree % n == 0).toArray() : FOLDS) {
      trial[place] = choice;
      Optional<String> found = search(place - 1, last, isPower ? degree / choice : degree, turned);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<String> words(int last, boolean turned) {
    Value turn = turned ? results[0].over(tried(points[0], last)) : new Value(1, 0);
    for (int i = 0; i < POINTS; i++) {
      if (!tried(points[i], last).times(turn).isCloseTo(results[i])) {
        return Optional.empty();
      }
    }
    StringBuilder words = new StringBuilder();
    for (int place = 0; place <= last; place += 2) {
      int folds = trial[place];
      words.append(
          Steps.words(
              (folds & 1) != 0,
              (folds & 2) != 0,
              (folds & 4) != 0,
              (folds & 8) != 0,
              place < last ? trial[place + 1] : 1));
    }
    return Optional.of(words + Steps.turn(rounded(turn.re()), rounded(turn.im())))
        .filter(step -> Operation.Factor.isTurn(turn.re(), turn.im()));
  }

  /** Without the noise of the division that gave it. */
  private static double rounded(double part) {
    return Math.rint(part * 1e13) / 1e13;
  }

  private Value tried(Value z, int last) {
    Value w = z;
    for (int place = 0; place <= last; place += 2) {
      int folds = trial[place];
      double re = (folds & 1) == 0 ? w.re() : Math.abs(w.re());
      double im = (folds & 2) == 0 ? w.im() : Math.abs(w.im());
      w = new Value((folds & 4) == 0 ? re : -re, (folds & 8) == 0 ? im : -im);
      w = place < last ? w.power(trial[place + 1]) : w;
    }
    return w;
  }
}
