package mandelreel.formula;

import java.util.Locale;

/** The steps that have a name, as other programs call them. */
public enum NamedStep {
  MANDELBROT("", ""),
  BURNING_SHIP("absx absy", ""),
  TRICORN("negy", ""),
  CELTIC("", "absx"),
  BUFFALO("", "absx absy"),
  CELTIC_TRICORN("negy", "absx"),
  HEART("absx", ""),
  CELTIC_HEART("absx", "absx"),
  PERPENDICULAR_MANDELBROT("absx negy", ""),
  PERPENDICULAR_BURNING_SHIP("absy negy", ""),
  PERPENDICULAR_CELTIC("absx negy", "absx"),
  PERPENDICULAR_BUFFALO("absy negy", "absx");

  private final String before;
  private final String after;

  NamedStep(String before, String after) {
    this.before = before;
    this.after = after;
  }

  /** As a preset spells it, such as {@code burning-ship}. */
  public String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A step's name with its power, or else its words. */
  static String titleOf(Step step) {
    for (NamedStep named : values()) {
      if (named.words(step.degree()).equals(step.toString())) {
        return named.title() + (step.degree() == 2 ? "" : "^" + step.degree());
      }
    }
    return step.toString();
  }

  public String words(int power) {
    return (before + " pow" + power + " " + after).strip();
  }
}
