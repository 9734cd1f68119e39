package mandelreel.preset.syntax;

import mandelreel.BadInputException;

/**
 * A value given to a key, still as text.
 *
 * @param name the key as it was typed, which may be an alias
 * @param target the key that this name stands for
 * @param text the whole text in which the value was written
 * @param valueStart where it starts there
 */
public record Assignment(
    String name, ScopedKey target, String value, Origin origin, String text, int valueStart) {
  /** Where a character was written. Columns count from 1. */
  public record Spot(Origin origin, int column) {}

  /** Reads the KEY=VALUE of {@code --set}. The value is literal: no escapes and no comment. */
  public static Assignment ofOverride(String override) {
    String name = nameOf(override);
    int separator = separator(override);
    if (separator == override.length()) {
      throw new BadInputException("write KEY=VALUE, such as --set fps=60");
    }
    String value = Typing.trim(override.substring(separator + 1));
    return new Assignment(name, ScopedKey.named(name), value, Origin.ofOverride(name), value, 0);
  }

  public static String nameOf(String override) {
    return Typing.trim(override.substring(0, separator(override)));
  }

  /**
   * Where a character of the value stands, given all of the value up to and including it. Reading a
   * value only leaves characters out, such as quotes and line ends, so it is found by matching.
   */
  public Spot spotOfLast(String start) {
    int at = valueStart - 1;
    for (int i = 0; i < start.length(); i++) {
      int found = text.indexOf(start.charAt(i), at + 1);
      at = found < 0 ? at : found;
    }
    at = Math.max(at, valueStart);
    int lineStart = at;
    while (lineStart > 0 && !LineScanner.isLineEnd(text.charAt(lineStart - 1))) {
      lineStart--;
    }
    int lines = text.substring(valueStart, at).split("\r*\n|\\R", -1).length - 1;
    return new Spot(
        origin.isOverride() ? origin : new Origin(origin.source(), origin.line() + lines),
        at - lineStart + 1);
  }

  private static int separator(String override) {
    return Typing.indexOfAny("=:", override, 0, override.length());
  }
}
