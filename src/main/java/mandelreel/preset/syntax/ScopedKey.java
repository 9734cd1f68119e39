package mandelreel.preset.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import mandelreel.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A key in one keyframe or at the top level: what a line of a preset sets.
 *
 * @param keyframe its number, or {@link #TOP}
 */
public record ScopedKey(int keyframe, Key key) {
  public static final int TOP = -1;

  private static final String PREFIX = "keyframe.";
  private static final int MAX_NUMBER_DIGITS = 9;
  private static final int MAX_NAME_LENGTH = 100;

  /** The key that a name stands for, in any letter case and under any alias. */
  public static @Nullable ScopedKey find(String typed) {
    if (typed.length() > MAX_NAME_LENGTH) {
      return null;
    }
    String name = normal(typed);
    int keyframe = TOP;
    if (name.startsWith(PREFIX)) {
      int end = endOfDigits(name, PREFIX.length());
      int digits = end - PREFIX.length();
      if (digits < 1 || digits > MAX_NUMBER_DIGITS || !name.startsWith(".", end)) {
        return null;
      }
      keyframe = Integer.parseInt(name, PREFIX.length(), end, 10);
      name = name.substring(end + 1);
    }
    for (Key key : Key.ALL) {
      if (name.equals(key.toString()) || name.equalsIgnoreCase(key.alias())) {
        return new ScopedKey(keyframe, key);
      }
    }
    return null;
  }

  /** As {@link #find}, but refuses a name that is unknown or a setting put in a keyframe. */
  public static ScopedKey named(String typed) {
    ScopedKey target = find(typed);
    if (target == null) {
      throw new BadInputException(
          "unknown key " + Wording.quoted(typed) + "; " + suggestion(typed));
    }
    if (target.keyframe != TOP && target.key.scope() == Key.Scope.TOP) {
      throw new BadInputException(
          target.key + " holds for the whole video; write " + target.key + ", not " + target);
    }
    return target;
  }

  /** Whether the name is offsetX or offsetY, whose value is minus the centre's. */
  public static boolean isOffset(String typed) {
    return normal(typed).contains("offset");
  }

  private static String normal(String typed) {
    return Typing.withoutSpaces(Typing.bare(typed)).toLowerCase(Locale.ROOT);
  }

  private static int endOfDigits(String name, int from) {
    int end = from;
    while (end < name.length() && Typing.isDigit(name.charAt(end))) {
      end++;
    }
    return end;
  }

  private static String suggestion(String typed) {
    String name = normal(typed.substring(0, Math.min(typed.length(), MAX_NAME_LENGTH)));
    int start = Typing.indexOfAny("0123456789", name, 0, name.length());
    int end = endOfDigits(name, start);
    if (end - start > MAX_NUMBER_DIGITS) {
      return "a keyframe's number has at most " + MAX_NUMBER_DIGITS + " digits";
    }
    String prefix = "";
    if (end < name.length()) {
      prefix = PREFIX + name.substring(start, end) + ".";
    } else if (name.startsWith("keyframe")) {
      prefix = PREFIX + "1.";
    }
    List<String> known = new ArrayList<>();
    for (Key key : Key.ALL) {
      String before = key.scope() == Key.Scope.TOP ? "" : prefix;
      known.add(before + key);
      if (key.alias() != null) {
        known.add(before + key.alias());
      }
    }
    return "the nearest known key is " + Wording.nearest(name, known);
  }

  // A record's own equals and hashCode take tens of milliseconds to link at start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof ScopedKey that && keyframe == that.keyframe && key == that.key;
  }

  @Override
  public int hashCode() {
    return 61 * keyframe + key.toString().hashCode();
  }

  /** The canonical name, such as {@code size} or {@code keyframe.2.zoom}. */
  @Override
  public String toString() {
    return keyframe == TOP ? key.toString() : PREFIX + keyframe + "." + key;
  }
}
