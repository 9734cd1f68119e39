package mandelreel.expression;

import java.util.List;
import java.util.Locale;

/** What an expression can read. */
public enum Variable {
  T,
  PROGRESS,
  DEPTH;

  public static final List<Variable> ALL = List.of(values());

  /** As an expression spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
