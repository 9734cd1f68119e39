package mandelreel.preset;

/**
 * Where a value was set.
 *
 * @param place as messages name it: {@code file:line} or {@code --set key}
 * @param line its line, or a number after every line for the command line
 */
record Origin(String place, int line) {
  private static final int COMMAND_LINE = Integer.MAX_VALUE - 1;

  static Origin ofLine(String source, int line) {
    return new Origin(source + ":" + line, line);
  }

  static Origin ofOverride(String name) {
    return new Origin("--set " + Wording.shortened(name), COMMAND_LINE);
  }

  boolean isOverride() {
    return line == COMMAND_LINE;
  }
}
