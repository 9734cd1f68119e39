package mandelreel.preset.syntax;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import mandelreel.color.Dial;
import mandelreel.color.NamedLook;
import mandelreel.image.Placement;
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
  BLOOM(Scope.INHERITED, "0", Type.number("0", "1")),
  JULIA_RE(Scope.INHERITED, "none", Type.coordinate().or("none")),
  JULIA_IM(Scope.INHERITED, "none", Type.coordinate().or("none")),

  TIME(Scope.KEYFRAME, "auto", Type.time("0").or("auto")),
  HOLD(Scope.KEYFRAME, "0", Type.time("0")),
  TRAVEL(Scope.KEYFRAME, "auto", Type.time("0.001").or("auto")),
  PACE(Scope.KEYFRAME, "1", Type.number("0.01", "100")),
  LEG_EASE(Scope.KEYFRAME, "", Type.words("smooth", "linear", "in", "out")),
  CAPTION(Scope.KEYFRAME, "", Type.text()),
  CUE_TIME(Scope.CUE, "0", Type.time("-1e9")),
  CUE_KEYFRAME(Scope.CUE, "none", Type.whole("0", "1e9").or("last", "none")),
  CUE_BLEND(Scope.CUE, "1", Type.time("0")),
  CUE_CAPTION(Scope.CUE, "", Type.text()),
  CUE_HOLD(Scope.CUE, "3", Type.time("0")),

  FORMULA(Scope.TOP, "mandelbrot", Type.formula()),
  SIZE(Scope.TOP, "1920x1080", Type.size()),
  FPS(Scope.TOP, "30", Type.frameRate()),
  DURATION(Scope.TOP, "auto", Type.time("0.001").or("auto", "audio")),
  SPEED(Scope.TOP, "1", Type.number("0.001", "1e6")),
  EASE(Scope.TOP, "smooth", Type.words("smooth", "linear", "in", "out", "continuous")),
  LOOK(Scope.TOP, "plain", Type.words(NamedLook.names())),
  COLORING(Scope.TOP, "count", Type.words("count", "distance", "stripes", "angle"), "colouring"),
  TRANSFER(Scope.TOP, "linear", Type.words("linear", "sqrt", "cbrt", "log", "histogram")),
  STRIPES_DENSITY(Scope.TOP, "6", Type.whole("1", "32")),
  SHADER(Scope.TOP, "none", Type.expression()),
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
  FADE_IN(Scope.TOP, "", Type.time("0")),
  FADE_OUT(Scope.TOP, "", Type.time("0")),
  QUALITY(Scope.TOP, "good", Type.words("draft", "good", "best")),
  BITS(Scope.TOP, "auto", Type.words("auto", "8", "10", "16")),
  BITRATE(Scope.TOP, "none", Type.bitRate().or("none")),
  FILESIZE(Scope.TOP, "none", Type.bytes().or("none")),
  TITLE(Scope.TOP, "", Type.text()),
  OVERLAY(Scope.TOP, "", Type.text()),
  CAPTION_POSITION(Scope.TOP, "bottom", Type.words(Placement.names())),
  CAPTION_SIZE(Scope.TOP, "4.6", Type.number("0.5", "50")),
  CAPTION_FONT(Scope.TOP, "", Type.text()),
  CAPTION_COLOR(Scope.TOP, "white", Type.color(), "caption.colour"),
  CAPTION_BOX(Scope.TOP, "true", Type.flag()),
  AUDIO(Scope.TOP, "none", Type.file().or("none")),
  AUDIO_START(Scope.TOP, "0", Type.time("0")),
  BPM(Scope.TOP, "auto", Type.number("1", "1000").or("auto")),
  BPM_START(Scope.TOP, "auto", Type.time("0").or("auto")),
  ROTATION_ADD(Scope.TOP, "none", Type.expression()),
  PHASE_ADD(Scope.TOP, "none", Type.expression()),
  DENSITY_ADD(Scope.TOP, "none", Type.expression()),
  SLOPE_ADD(Scope.TOP, "none", Type.expression()),
  EDGES_ADD(Scope.TOP, "none", Type.expression()),
  STRIPES_ADD(Scope.TOP, "none", Type.expression()),
  TERRACES_ADD(Scope.TOP, "none", Type.expression()),
  GLOSS_ADD(Scope.TOP, "none", Type.expression()),
  LIGHT_ADD(Scope.TOP, "none", Type.expression()),
  BLOOM_ADD(Scope.TOP, "none", Type.expression()),
  PACE_ADD(Scope.TOP, "none", Type.expression());

  /** Where a key may stand. */
  public enum Scope {
    /** In a keyframe or at the top level; later keyframes inherit it. */
    INHERITED,
    /** In a keyframe, for that keyframe alone. */
    KEYFRAME,
    /** In a cue alone. */
    CUE,
    /** At the top level. */
    TOP
  }

  public static final List<Key> ALL = List.of(values());

  /** The keys that say how a caption looks. */
  public static final Set<Key> CAPTION_STYLE =
      Set.copyOf(EnumSet.range(CAPTION_POSITION, CAPTION_BOX));

  /** The keys with which a cue changes the look: the palette, the dials and the interior. */
  public static final Set<Key> CUED_LOOK = cuedLook();

  private final String spelling;
  private final Scope scope;
  private final String defaultValue;
  private final Type type;
  private final @Nullable String alias;

  Key(Scope scope, String defaultValue, Type type) {
    this(scope, defaultValue, type, null);
  }

  Key(Scope scope, String defaultValue, Type type, @Nullable String alias) {
    // These prefixes only tell apart keys of one name in different sections.
    String bare =
        name().startsWith("CUE_") || name().startsWith("LEG_") ? name().substring(4) : name();
    spelling = bare.toLowerCase(Locale.ROOT).replace('_', '.');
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

  private static Set<Key> cuedLook() {
    Set<Key> keys = EnumSet.of(PALETTE, INTERIOR);
    for (Dial dial : Dial.values()) {
      keys.add(of(dial));
    }
    return Set.copyOf(keys);
  }

  /**
   * The key whose expression is added to this one, which must be a dial, the rotation or the pace.
   */
  public Key add() {
    return valueOf(name() + "_ADD");
  }

  public boolean standsIn(Section.Kind section) {
    return switch (section) {
      case TOP -> scope == Scope.INHERITED || scope == Scope.TOP;
      case KEYFRAME -> scope == Scope.INHERITED || scope == Scope.KEYFRAME;
      case CUE -> scope == Scope.CUE || CUED_LOOK.contains(this) || CAPTION_STYLE.contains(this);
    };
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
