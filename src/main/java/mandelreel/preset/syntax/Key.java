package mandelreel.preset.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import mandelreel.color.Dial;
import mandelreel.color.NamedLook;
import org.jspecify.annotations.Nullable;

/** The table of keys, which feeds reading, error messages, help and the manual. */
@SuppressWarnings("ImmutableEnumChecker") // Type is a record of strings and an immutable list.
public enum Key {
  RE(Scope.INHERITED, "-0.8", Type.coordinate(), "The real part of the centre.", "offsetX"),
  IM(Scope.INHERITED, "0", Type.coordinate(), "The imaginary part of the centre.", "offsetY"),
  ZOOM(Scope.INHERITED, "0.35", Type.zoom(), "The shorter side of the picture spans 1/zoom."),
  ROTATION(
      Scope.INHERITED,
      "0",
      Type.number("-1e6", "1e6"),
      "Degrees by which the picture turns clockwise. 720 is two turns."),
  STRETCH(
      Scope.INHERITED,
      "auto",
      Type.number("1e-6", "1e6").or("auto"),
      "The view spans this many times more along stretch.angle, and less across. Auto keeps shapes round."),
  STRETCH_ANGLE(
      Scope.INHERITED,
      "0",
      Type.number("-1e6", "1e6"),
      "Degrees from the real axis towards the imaginary one, for a given stretch."),
  ITERATIONS(
      Scope.INHERITED, "auto", Type.whole("1", "2e9").or("auto"), "The iteration limit.", "detail"),
  SENSITIVITY(
      Scope.INHERITED,
      "auto",
      Type.number("0.001", "1e12").or("auto"),
      "Counts from the palette's start to its end, or in one cycle. Higher is less glow."),
  BASELINE(
      Scope.INHERITED,
      "",
      Type.number("-1e12", "1e12").or("auto"),
      "The count at the palette's start. Unless set, it is auto if sensitivity is, else 0."),
  PALETTE(
      Scope.INHERITED,
      "ember",
      Type.palette(),
      "The colours outside the set. They cross-fade from one keyframe to the next."),
  PHASE(
      Scope.INHERITED,
      "0",
      Type.number("-1e6", "1e6"),
      "Cycles by which a cyclic palette is shifted. Animate it for colour cycling."),
  SLOPE(Scope.INHERITED, "0", Type.number("0", "1"), "The strength of relief lighting."),
  EDGES(Scope.INHERITED, "0", Type.number("0", "1"), "The strength of outlines around the set."),
  STRIPES(
      Scope.INHERITED,
      "0",
      Type.number("0", "1"),
      "The strength of stripes that flow out of the set."),
  TERRACES(
      Scope.INHERITED,
      "0",
      Type.number("0", "1"),
      "The strength of shaded steps along the contours of the count."),
  GLOSS(Scope.INHERITED, "0", Type.number("0", "1"), "The strength of highlights on the relief."),
  LIGHT(
      Scope.INHERITED,
      "135",
      Type.number("-1e6", "1e6"),
      "Where light comes from, in degrees anticlockwise from the screen's right."),
  JULIA_RE(
      Scope.INHERITED,
      "none",
      Type.coordinate().or("none"),
      "Draws the Julia set whose constant has this real part. Animate it to morph the set."),
  JULIA_IM(
      Scope.INHERITED, "none", Type.coordinate().or("none"), "That constant's imaginary part."),

  TIME(
      Scope.KEYFRAME,
      "auto",
      Type.time("0").or("auto"),
      "When the camera arrives. Keyframes without one are spaced for even apparent speed."),
  HOLD(Scope.KEYFRAME, "0", Type.time("0"), "How long the camera rests there."),
  CAPTION(Scope.KEYFRAME, "", Type.text(), "Text that fades in and out around this keyframe."),

  FORMULA(
      Scope.TOP,
      "mandelbrot",
      Type.formula(),
      "What is iterated. The view defaults to its whole set."),
  SIZE(Scope.TOP, "1920x1080", Type.size(), "The picture's size. Video needs even sides."),
  FPS(Scope.TOP, "30", Type.frameRate(), "Frames per second. 29.97 means 30000/1001."),
  DURATION(
      Scope.TOP,
      "auto",
      Type.time("0.001").or("auto", "audio"),
      "The video's length: it has round(duration x fps) frames. With audio, the soundtrack's."),
  SPEED(
      Scope.TOP,
      "1",
      Type.number("0.001", "1e6"),
      "Doublings of zoom per second, where neither duration nor time decides."),
  EASE(
      Scope.TOP,
      "smooth",
      Type.words("smooth", "linear"),
      "Whether the camera starts and stops gently, or keeps one speed between two keyframes."),
  LOOK(
      Scope.TOP,
      "plain",
      Type.words(NamedLook.names()),
      "A named set of defaults for the keys of lighting and texture."),
  COLORING(
      Scope.TOP,
      "count",
      Type.words("count", "distance", "stripes", "angle"),
      "What the palette is read by.",
      "colouring"),
  TRANSFER(
      Scope.TOP,
      "linear",
      Type.words("linear", "sqrt", "cbrt", "log"),
      "A curve that bends that value before the palette."),
  STRIPES_DENSITY(Scope.TOP, "6", Type.whole("1", "32"), "How fine the stripes are."),
  INTERIOR(Scope.TOP, "black", Type.color(), "The colour inside the set."),
  SMOOTH(Scope.TOP, "true", Type.flag(), "Continuous counts instead of whole ones."),
  ANTIALIAS(Scope.TOP, "2", Type.whole("1", "8"), "The quality of N x N samples per pixel."),
  COARSENESS(
      Scope.TOP,
      "1",
      Type.whole("1", "16384"),
      "Each N x N block takes the colour of its top-left pixel: fast and blocky."),
  IMAGINARY(
      Scope.TOP, "down", Type.words("down", "up"), "Which way the imaginary part grows on screen."),
  REUSE(Scope.TOP, "true", Type.flag(), "Whether frames share samples, which is much faster."),
  SHUTTER(Scope.TOP, "0", Type.number("0", "360"), "Motion blur, in degrees. 180 is half a frame."),
  REVERSE(Scope.TOP, "false", Type.flag(), "Whether the frames run backwards. The sound does not."),
  LOOP(
      Scope.TOP,
      "false",
      Type.flag(),
      "Whether the last keyframe is reached one frame after the end, for a video that repeats."),
  FADE(Scope.TOP, "0", Type.time("0"), "How long picture and sound fade in, and out."),
  QUALITY(
      Scope.TOP,
      "good",
      Type.words("draft", "good", "best"),
      "How faithful, and so how large, the video is."),
  BITRATE(
      Scope.TOP,
      "none",
      Type.bitRate().or("none"),
      "A cap on the picture's bit rate. It wins over quality."),
  FILESIZE(
      Scope.TOP,
      "none",
      Type.bytes().or("none"),
      "A cap on the file's size, with its sound. It wins over quality."),
  TITLE(Scope.TOP, "", Type.text(), "The video's title."),
  OVERLAY(Scope.TOP, "", Type.text(), "Text on every frame, with {zoom}, {iterations} and {time}."),
  AUDIO(Scope.TOP, "none", Type.file().or("none"), "A soundtrack, cut to the video's length.");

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
  private final String meaning;
  private final @Nullable String alias;

  Key(Scope scope, String defaultValue, Type type, String meaning) {
    this(scope, defaultValue, type, meaning, null);
  }

  Key(Scope scope, String defaultValue, Type type, String meaning, @Nullable String alias) {
    this.scope = scope;
    this.defaultValue = defaultValue;
    this.type = type;
    this.meaning = meaning;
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

  public String meaning() {
    return meaning;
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
