package mandelreel.preset.syntax;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import mandelreel.BadInputException;
import org.jspecify.annotations.Nullable;

/** A key in one section: what a line of a preset sets. */
public record ScopedKey(Section section, Key key) {
  private static final List<Section.Kind> NUMBERED =
      List.of(Section.Kind.KEYFRAME, Section.Kind.CUE);

  private static final int MAX_NUMBER_DIGITS = 9;
  private static final int MAX_NAME_LENGTH = 100;

  /**
   * The key that a name stands for, in any letter case and under any alias. It may be one that
   * cannot stand in that section.
   */
  public static @Nullable ScopedKey find(String typed) {
    if (typed.length() > MAX_NAME_LENGTH) {
      return null;
    }
    String name = normal(typed);
    for (Section.Kind kind : NUMBERED) {
      String prefix = kind + ".";
      if (name.startsWith(prefix)) {
        int end = endOfDigits(name, prefix.length());
        int digits = end - prefix.length();
        if (digits < 1 || digits > MAX_NUMBER_DIGITS || !name.startsWith(".", end)) {
          return null;
        }
        int number = Integer.parseInt(name, prefix.length(), end, 10);
        return find(new Section(kind, number), name.substring(end + 1));
      }
    }
    return find(Section.TOP, name);
  }

  /** Keyframes and cues have some keys of the same name, such as {@code time}. */
  private static @Nullable ScopedKey find(Section section, String name) {
    Key found = null;
    for (Key key : Key.ALL) {
      if ((name.equals(key.toString()) || name.equalsIgnoreCase(key.alias()))
          && (found == null || key.standsIn(section.kind()))) {
        found = key;
      }
    }
    return found == null ? null : section.key(found);
  }

  /**
   * As {@link #find}, but refuses a name that is unknown or in the wrong section. A keyframe's own
   * key may stand alone, as it does in an override.
   */
  public static ScopedKey named(String typed) {
    ScopedKey target = find(typed);
    if (target == null) {
      throw new BadInputException(
          "unknown key " + Wording.quoted(typed) + "; " + suggestion(typed));
    }
    Key key = target.key;
    if (key.standsIn(target.section.kind())
        || (target.section.isTop() && key.scope() == Key.Scope.KEYFRAME)) {
      return target;
    }
    throw target.misplaced();
  }

  /** The error for a key that cannot stand in its section. */
  public BadInputException misplaced() {
    String cause;
    if (key.scope() == Key.Scope.CUE) {
      cause = "belongs to a cue; write, for example, " + Section.cue(1).key(key);
    } else if (key.scope() == Key.Scope.TOP) {
      String orInCue = key.standsIn(Section.Kind.CUE) ? " or " + Section.cue(1).key(key) : "";
      cause = "holds for the whole video; write " + key + orInCue + ", not " + this;
    } else {
      String place = section.isTop() ? "one keyframe" : "the keyframes, and a cue cannot change it";
      cause = "belongs to " + place + "; write, for example, " + Section.keyframe(1).key(key);
    }
    return new BadInputException(key + " " + cause);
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

  /** Guesses the section from the first word and the number, and the key from the rest. */
  private static String suggestion(String typed) {
    String name = normal(typed.substring(0, Math.min(typed.length(), MAX_NAME_LENGTH)));
    int start = Typing.indexOfAny("0123456789", name, 0, name.length());
    int end = endOfDigits(name, start);
    Section.Kind kind = name.startsWith("cu") ? Section.Kind.CUE : Section.Kind.KEYFRAME;
    if (end - start > MAX_NUMBER_DIGITS) {
      return "a " + kind + "'s number has at most " + MAX_NUMBER_DIGITS + " digits";
    }
    Section section = Section.TOP;
    String rest = name;
    if (end < name.length()) {
      section = new Section(kind, Integer.parseInt(name, start, end, 10));
      rest = name.substring(end);
    } else if (name.startsWith(kind.toString())) {
      section = new Section(kind, 1);
      rest = name.substring(kind.toString().length());
    }
    Map<String, String> known = new LinkedHashMap<>();
    for (Key key : Key.ALL) {
      String prefix = key.standsIn(section.kind()) ? section.prefix() : "";
      for (String spelling :
          List.of(key.toString(), Objects.toString(key.alias(), key.toString()))) {
        known.merge(spelling, prefix + spelling, (old, other) -> prefix.isEmpty() ? old : other);
      }
    }
    return Wording.misspelt(rest.replaceFirst("^[._]", ""), known.keySet())
        .map(near -> "the nearest known key is " + known.get(near))
        .orElse("'mandelreel render --help' lists the keys");
  }

  // A record's own equals and hashCode take tens of milliseconds to link at start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof ScopedKey that && section.equals(that.section) && key == that.key;
  }

  @Override
  public int hashCode() {
    return 61 * section.hashCode() + key.toString().hashCode();
  }

  /** The canonical name, such as {@code size} or {@code keyframe.2.zoom}. */
  @Override
  public String toString() {
    return section.prefix() + key;
  }
}
