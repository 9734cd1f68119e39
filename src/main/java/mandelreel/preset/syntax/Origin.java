package mandelreel.preset.syntax;

import mandelreel.BadInputException;
import mandelreel.Problem;

/**
 * Where a value was set.
 *
 * @param source a file, or {@code --set key}
 * @param line its line; 0 for a file as a whole; a number after every line for the command line
 */
public record Origin(String source, int line) {
  private static final int COMMAND_LINE = Integer.MAX_VALUE - 1;

  public static Origin ofLine(String source, int line) {
    return new Origin(source, line);
  }

  public static Origin ofOverride(String name) {
    return new Origin("--set " + Wording.shortened(name), COMMAND_LINE);
  }

  public boolean isOverride() {
    return line == COMMAND_LINE;
  }

  /** The exception for one problem at this place. */
  public BadInputException error(String cause) {
    return new BadInputException(problem(cause));
  }

  /** A problem that is blamed on this place. */
  public Problem problem(String cause) {
    return new Problem(source, isOverride() ? 0 : line, cause);
  }
}
