package mandelreel.export.file;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file name with a place for the frame's number, such as {@code dir/%05d.png}. */
public record FramePattern(Path pattern, String before, int digits, String after) {
  private static final Pattern NUMBER = Pattern.compile("(.*)%(0[0-9]{1,2}|[1-9])?d(.*)");

  /** Empty if the file's name has no such place. Any other percent sign is just text. */
  public static Optional<FramePattern> of(Path path) {
    Matcher parts = NUMBER.matcher(String.valueOf(path.getFileName()));
    if (!parts.matches()) {
      return Optional.empty();
    }
    int digits = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
    return Optional.of(new FramePattern(path, parts.group(1), digits, parts.group(3)));
  }

  public Path file(int frame) {
    String number = Integer.toString(frame);
    String zeros = "0".repeat(Math.max(0, digits - number.length()));
    return pattern.resolveSibling(before + zeros + number + after);
  }
}
