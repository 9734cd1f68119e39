package mandelreel.preset.syntax;

import java.util.Locale;

/**
 * The part of a preset that a key stands in: the top level, a keyframe or a cue.
 *
 * @param number as it was written; 0 for the top level
 */
public record Section(Kind kind, int number) implements Comparable<Section> {
  public static final Section TOP = new Section(Kind.TOP, 0);

  /** In the order in which a preset usually has them. */
  public enum Kind {
    TOP,
    KEYFRAME,
    CUE;

    /** The word that starts its keys. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Section keyframe(int number) {
    return new Section(Kind.KEYFRAME, number);
  }

  public static Section cue(int number) {
    return new Section(Kind.CUE, number);
  }

  public boolean isTop() {
    return kind == Kind.TOP;
  }

  /** A key in this section. */
  public ScopedKey key(Key key) {
    return new ScopedKey(this, key);
  }

  /** What its keys start with, such as {@code cue.2.}. */
  String prefix() {
    return isTop() ? "" : kind + "." + number + ".";
  }

  @Override
  public int compareTo(Section other) {
    return kind == other.kind ? Integer.compare(number, other.number) : kind.compareTo(other.kind);
  }

  // A record's own equals and hashCode take tens of milliseconds to link at start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof Section that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return 61 * number + kind.name().hashCode();
  }
}
