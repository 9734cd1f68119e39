package mandelreel.preset;

import mandelreel.BadInputException;
import mandelreel.preset.syntax.Type;

/** Reads a time outside a preset, in any form that a preset allows. */
public final class Seconds {
  private Seconds() {}

  /** Parses a time. A problem is reported under the name of its source, such as a flag. */
  public static double parse(String text, String source) {
    try {
      return new ValueParser(Type.time("0"), text).seconds();
    } catch (BadInputException e) {
      throw new BadInputException(source + ": " + e.getMessage());
    }
  }
}
