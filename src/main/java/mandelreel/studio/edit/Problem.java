package mandelreel.studio.edit;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One thing that is wrong with a preset.
 *
 * @param line from 1, or 0 if no line is to blame
 * @param excerpt the start of that line
 */
public record Problem(int line, String cause, String excerpt) {
  private static final Pattern PLACE = Pattern.compile("(?::(\\d{1,9}))?: ");
  private static final int LONGEST_EXCERPT = 160;

  /** Takes apart a message of the form {@code source:line: cause}. */
  static Problem of(String message, String source, String text) {
    Matcher place = PLACE.matcher(message);
    if (!message.startsWith(source)
        || !place.region(source.length(), message.length()).lookingAt()) {
      return new Problem(0, message, "");
    }
    int line = place.group(1) == null ? 0 : Integer.parseInt(place.group(1));
    String whole = line == 0 ? "" : text.lines().skip(line - 1L).findFirst().orElse("");
    String excerpt = whole.substring(0, Math.min(whole.length(), LONGEST_EXCERPT));
    return new Problem(line, message.substring(place.end()), excerpt);
  }
}
