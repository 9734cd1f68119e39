package mandelreel.preset.syntax;

import mandelreel.BadInputException;

/**
 * A value given to a key, still as text.
 *
 * @param name the key as it was typed, which may be an alias
 * @param target the key that this name stands for
 */
public record Assignment(String name, ScopedKey target, String value, Origin origin) {
  /** Reads the KEY=VALUE of {@code --set}. The value is literal: no escapes and no comment. */
  public static Assignment ofOverride(String override) {
    String name = nameOf(override);
    int separator = separator(override);
    if (separator == override.length()) {
      throw new BadInputException("write KEY=VALUE, such as --set fps=60");
    }
    String value = Typing.trim(override.substring(separator + 1));
    return new Assignment(name, ScopedKey.named(name), value, Origin.ofOverride(name));
  }

  public static String nameOf(String override) {
    return Typing.trim(override.substring(0, separator(override)));
  }

  private static int separator(String override) {
    return Typing.indexOfAny("=:", override, 0, override.length());
  }
}
