package mandelreel.importer;

import mandelreel.BadInputException;

/** One step of a hybrid formula: absolute values, then negations, then a power. */
record Formula(boolean absX, boolean absY, boolean negX, boolean negY, long power) {
  static BadInputException refusal(String place, String formula) {
    return new BadInputException(
        place + ": the formula is " + formula + "; only z^2 + c, Mandelbrot or Julia, is drawn");
  }

  /** Refuses any step but z^2 + c. Negating both parts does not change a square. */
  void requirePlain(String place) {
    if (absX || absY || negX != negY || power != 2) {
      throw refusal(place, name() + (power == 2 ? "" : " with power " + power));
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
