package mandelreel.export.schedule;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mandelreel.BadInputException;

/** One of so many shares of a video, counted from 1. */
public record Part(int number, int count) {
  public static final Part WHOLE = new Part(1, 1);

  private static final Pattern FORM = Pattern.compile("([0-9]{1,9})/([0-9]{1,9})");

  /** Reads the K/N of {@code --part}. */
  public static Part parse(String text) {
    Matcher numbers = FORM.matcher(text.strip());
    if (!numbers.matches()) {
      throw new BadInputException("--part: write K/N, such as 3/8 for the third of eight parts");
    }
    Part part = new Part(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
    if (!part.exists()) {
      throw new BadInputException(
          "--part: there is no part " + part + "; parts count from 1, so K is 1 to N");
    }
    return part;
  }

  public boolean exists() {
    return number >= 1 && number <= count;
  }

  /** For a file's name, such as {@code part-03-of-16}, so that the names sort in order. */
  public String label() {
    String zeros = "0".repeat(String.valueOf(count).length() - String.valueOf(number).length());
    return "part-" + zeros + number + "-of-" + count;
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
