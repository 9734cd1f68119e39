package mandelreel.preset.syntax;

/**
 * Where a value was set.
 *
 * @param place as messages name it: {@code file:line} or {@code --set key}
 * @param line its line, or a number after every line for the command line
 */
public record Origin(String place, int line) {
  private static final int COMMAND_LINE = Integer.MAX_VALUE - 1;

  public static Origin ofLine(String source, int line) {
    return new Origin(source + ":" + line, line);
  }

  public static Origin ofOverride(String name) {
    return new Origin("--set " + Wording.shortened(name), COMMAND_LINE);
  }

  public boolean isOverride() {
    return line == COMMAND_LINE;
  }
}
