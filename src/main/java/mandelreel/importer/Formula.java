package mandelreel.importer;

import mandelreel.preset.palette.Field;
import mandelreel.preset.syntax.Origin;
import mandelreel.BadInputException;

/** One step of a hybrid formula: absolute values, then negations, then a power. */
record Formula(boolean absX, boolean absY, boolean negX, boolean negY, long power) {
  static BadInputException refusal(Origin place, String formula) {
    return place.error("the formula is " + formula + "; only z^2 + c, Mandelbrot or Julia, is drawn");
  }

  static Formula ofPower(Field power) {
    return new Formula(false, false, false, false, power.whole(0, Integer.MAX_VALUE));
  }

  /** Whether the step is z^2. Negating both parts does not change a square. */
  boolean isPlain() {
    return !absX && !absY && negX == negY && power == 2;
  }

  /** Refuses any step but z^2 + c, whether it is the whole formula or takes turns with others. */
  void requirePlain(Origin place, boolean inHybrid) {
    if (!isPlain()) {
      String name = name() + (power == 2 ? "" : " with power " + power);
      throw refusal(place, inHybrid ? name + ", in a hybrid" : name);
    }
  }

  private String name() {
    if (absX && absY) {
      return "Burning Ship (abs_x and abs_y)";
    }
    if (absX || absY) {
      return "a partial Burning Ship (" + (absX ? "abs_x" : "abs_y") + ")";
    }
    return negX == negY ? "Multibrot" : "Mandelbar (" + (negX ? "neg_x" : "neg_y") + ")";
  }
}
