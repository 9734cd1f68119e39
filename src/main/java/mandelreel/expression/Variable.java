package mandelreel.expression;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** What an expression can read. */
public enum Variable {
  T,
  PROGRESS,
  DEPTH,
  LOUD,
  BASS,
  MID,
  TREBLE,
  BEATS,
  BEAT,
  COUNT,
  V,
  DISTANCE,
  ANGLE,
  STRIPES,
  COLOR;

  /** Those that depend on the time alone. */
  public static final List<Variable> OF_TIME = List.copyOf(EnumSet.range(T, BEAT));

  /** Those of them that only a soundtrack can give. */
  public static final List<Variable> LEVELS = List.copyOf(EnumSet.range(LOUD, TREBLE));

  /** Those that a given tempo can give too. */
  public static final List<Variable> OF_BEAT = List.of(BEATS, BEAT);

  static final List<Variable> ALL = List.of(values());

  /** Whether it differs from point to point, so that only a shader can read it. */
  public boolean perPoint() {
    return !OF_TIME.contains(this);
  }

  /** As an expression spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
