package mandelreel.preset.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import mandelreel.color.Dial;
import mandelreel.color.NamedLook;
import org.jspecify.annotations.Nullable;

/**
 * The table of keys, which feeds reading, error messages and completion. A test checks
 * docs/presets.md against it, which says what each key means.
 */
@SuppressWarnings("ImmutableEnumChecker") // Type is a record of strings and an immutable list.
public enum Key {
  RE(Scope.INHERITED, "-0.8", Type.coordinate(), "offsetX"),
  IM(Scope.INHERITED, "0", Type.coordinate(), "offsetY"),
  ZOOM(Scope.INHERITED, "0.35", Type.zoom()),
  ROTATION(Scope.INHERITED, "0", Type.number("-1e6", "1e6")),
  STRETCH(Scope.INHERITED, "auto", Type.number("1e-6", "1e6").or("auto")),
  STRETCH_ANGLE(Scope.INHERITED, "0", Type.number("-1e6", "1e6")),
  ITERATIONS(Scope.INHERITED, "auto", Type.whole("1", "2e9").or("auto"), "detail"),
  SENSITIVITY(Scope.INHERITED, "auto", Type.number("0.001", "1e12").or("auto")),
  BASELINE(Scope.INHERITED, "", Type.number("-1e12", "1e12").or("auto")),
  PALETTE(Scope.INHERITED, "ember", Type.palette()),
  PHASE(Scope.INHERITED, "0", Type.number("-1e6", "1e6")),
  DENSITY(Scope.INHERITED, "1", Type.number("0.01", "100")),
  SLOPE(Scope.INHERITED, "0", Type.number("0", "1")),
  EDGES(Scope.INHERITED, "0", Type.number("0", "1")),
  STRIPES(Scope.INHERITED, "0", Type.number("0", "1")),
  TERRACES(Scope.INHERITED, "0", Type.number("0", "1")),
  GLOSS(Scope.INHERITED, "0", Type.number("0", "1")),
  LIGHT(Scope.INHERITED, "135", Type.number("-1e6", "1e6")),
  JULIA_RE(Scope.INHERITED, "none", Type.coordinate().or("none")),
  JULIA_IM(Scope.INHERITED, "none", Type.coordinate().or("none")),

  TIME(Scope.KEYFRAME, "auto", Type.time("0").or("auto")),
  HOLD(Scope.KEYFRAME, "0", Type.time("0")),
  CAPTION(Scope.KEYFRAME, "", Type.text()),

  FORMULA(Scope.TOP, "mandelbrot", Type.formula()),
  SIZE(Scope.TOP, "1920x1080", Type.size()),
  FPS(Scope.TOP, "30", Type.frameRate()),
  DURATION(Scope.TOP, "auto", Type.time("0.001").or("auto", "audio")),
  SPEED(Scope.TOP, "1", Type.number("0.001", "1e6")),
  EASE(Scope.TOP, "smooth", Type.words("smooth", "linear")),
  LOOK(Scope.TOP, "plain", Type.words(NamedLook.names())),
  COLORING(Scope.TOP, "count", Type.words("count", "distance", "stripes", "angle"), "colouring"),
  TRANSFER(Scope.TOP, "linear", Type.words("linear", "sqrt", "cbrt", "log", "histogram")),
  STRIPES_DENSITY(Scope.TOP, "6", Type.whole("1", "32")),
  INTERIOR(Scope.TOP, "black", Type.color()),
  SMOOTH(Scope.TOP, "true", Type.flag()),
  ANTIALIAS(Scope.TOP, "2", Type.whole("1", "8")),
  COARSENESS(Scope.TOP, "1", Type.whole("1", "16384")),
  IMAGINARY(Scope.TOP, "down", Type.words("down", "up")),
  REUSE(Scope.TOP, "true", Type.flag()),
  SHUTTER(Scope.TOP, "0", Type.number("0", "360")),
  REVERSE(Scope.TOP, "false", Type.flag()),
  LOOP(Scope.TOP, "false", Type.flag()),
  FADE(Scope.TOP, "0", Type.time("0")),
  QUALITY(Scope.TOP, "good", Type.words("draft", "good", "best")),
  BITS(Scope.TOP, "auto", Type.words("auto", "8", "10", "16")),
  BITRATE(Scope.TOP, "none", Type.bitRate().or("none")),
  FILESIZE(Scope.TOP, "none", Type.bytes().or("none")),
  TITLE(Scope.TOP, "", Type.text()),
  OVERLAY(Scope.TOP, "", Type.text()),
  AUDIO(Scope.TOP, "none", Type.file().or("none"));

  /** Where a key may stand. */
  public enum Scope {
    /** In a keyframe or at the top level; later keyframes inherit it. */
    INHERITED,
    /** In a keyframe, for that keyframe alone. */
    KEYFRAME,
    /** At the top level. */
    TOP
  }

  public static final List<Key> ALL = List.of(values());

  private final String spelling = name().toLowerCase(Locale.ROOT).replace('_', '.');
  private final Scope scope;
  private final String defaultValue;
  private final Type type;
  private final @Nullable String alias;

  Key(Scope scope, String defaultValue, Type type) {
    this(scope, defaultValue, type, null);
  }

  Key(Scope scope, String defaultValue, Type type, @Nullable String alias) {
    this.scope = scope;
    this.defaultValue = defaultValue;
    this.type = type;
    this.alias = alias;
  }

  /** The keys of one scope, in the manual's order. */
  public static List<Key> in(Scope scope) {
    List<Key> keys = new ArrayList<>();
    for (Key key : ALL) {
      if (key.scope == scope) {
        keys.add(key);
      }
    }
    return keys;
  }

  /** The key that sets a dial of the look. */
  public static Key of(Dial dial) {
    return valueOf(dial.name());
  }

  public Scope scope() {
    return scope;
  }

  /** The value that holds unless one is set; empty where no one value does. */
  public String defaultValue() {
    return defaultValue;
  }

  /** The values that are right, in words. */
  public String accepts() {
    return type.description();
  }

  /** Another name for the key. */
  public @Nullable String alias() {
    return alias;
  }

  public Type type() {
    return type;
  }

  /** The key as a preset spells it, such as {@code julia.re}. */
  @Override
  public String toString() {
    return spelling;
  }
}
