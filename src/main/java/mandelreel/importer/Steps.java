package mandelreel.importer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.formula.Formula;
import mandelreel.formula.Operation;
import mandelreel.preset.syntax.Origin;

/** Writes other programs' formulas in the words of a {@link Formula}, or refuses them by name. */
final class Steps {
  private Steps() {}

  static BadInputException refusal(Origin place, String name) {
    return place.error(
        "the formula is " + name + ", which cannot be written as steps of powers, folds and turns");
  }

  /** The formula of some steps. The name is what a refusal calls it. */
  static Formula formula(Origin place, String name, List<String> steps) {
    try {
      return Formula.parse(
          steps.stream().distinct().count() == 1 ? steps.get(0) : String.join(",", steps));
    } catch (BadInputException e) {
      throw place.error("the formula is " + name + ", which " + e.getMessage());
    }
  }

  /** Absolute values, then negations, then a power, which may be 1. */
  static String words(boolean absX, boolean absY, boolean negX, boolean negY, long power) {
    // Negating both parts makes no difference to an even power.
    boolean cancels = negX && power % 2 == 0;
    return (absX ? " absx" : "")
        + (absY ? " absy" : "")
        + (negX && !cancels ? " negx" : "")
        + (negY != cancels ? " negy" : "")
        + power(power);
  }

  static String power(long power) {
    return power == 1 ? "" : " pow" + power;
  }

  /** A multiplication by a number on the unit circle, with every digit that its doubles hold. */
  static String turn(double re, double im) {
    if (re * im == 0 && Math.abs(re + im) == 1) {
      return re == 1 ? "" : " rot" + Math.round(Math.toDegrees(StrictMath.atan2(im, re)));
    }
    return " " + Operation.Factor.of(exact(re), exact(im));
  }

  private static BigDecimal exact(double part) {
    return new BigDecimal(part).setScale(150, RoundingMode.HALF_EVEN);
  }
}
