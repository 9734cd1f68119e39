package mandelreel.preset;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import mandelreel.BadInputException;
import mandelreel.color.Coloring;
import mandelreel.color.Dial;
import mandelreel.color.NamedLook;
import mandelreel.color.Shader;
import mandelreel.color.Style;
import mandelreel.color.Transfer;
import mandelreel.color.palette.Palette;
import mandelreel.expression.Expression;
import mandelreel.expression.SyntaxException;
import mandelreel.formula.Formula;
import mandelreel.formula.Home;
import mandelreel.image.Placement;
import mandelreel.image.TextStyle;
import mandelreel.music.Score;
import mandelreel.number.BigComplex;
import mandelreel.preset.palette.Colors;
import mandelreel.preset.palette.PaletteParser;
import mandelreel.preset.syntax.Assignment;
import mandelreel.preset.syntax.FileName;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Type;
import mandelreel.preset.syntax.Typing;
import mandelreel.video.FrameRate;
import mandelreel.video.Quality;
import org.jspecify.annotations.Nullable;

/** The value of every key at one place in a preset: the top level, a keyframe or a cue. */
final class Values {
  /** A word such as {@code auto} or {@code none}, in place of a value. */
  private record Word(String word) {}

  private final Map<Key, Object> values;

  private Values(Map<Key, Object> values) {
    this.values = values;
  }

  static Values defaults() {
    Map<Key, Object> values = new EnumMap<>(Key.class);
    for (Key key : Key.ALL) {
      if (!key.defaultValue().isEmpty()) {
        values.put(key, parse(key, key.defaultValue(), List.of()));
      }
    }
    return new Values(values);
  }

  /**
   * These values with some replaced. A wrong one is added to the problems, and the old value stays.
   */
  Values with(Map<Key, Assignment> assignments, @Nullable Path folder, Problems problems) {
    Map<Key, Object> changed = new EnumMap<>(values);
    for (Assignment assignment : assignments.values()) {
      Key key = assignment.target().key();
      try {
        Object value = parse(key, assignment.value(), folders(assignment, folder));
        boolean offset = value instanceof BigDecimal && ScopedKey.isOffset(assignment.name());
        changed.put(key, offset ? ((BigDecimal) value).negate() : value);
      } catch (BadInputException e) {
        problems.add(assignment.origin(), assignment.target() + " " + e.getMessage());
      } catch (SyntaxException e) {
        String text = Typing.bare(assignment.value());
        Assignment.Spot spot =
            assignment.spotOfLast(text.substring(0, Math.min(text.length(), e.index() + 1)));
        int column = spot.column() + (e.index() < text.length() ? 0 : 1);
        problems.add(
            spot.origin(), assignment.target() + " at column " + column + ": " + e.getMessage());
      }
    }
    return new Values(changed);
  }

  /** Applies the defaults of the named look to the keys that the preset did not set. */
  Values withLook(Set<Key> set) {
    Map<Key, Object> changed = new EnumMap<>(values);
    word(Key.LOOK, NamedLook.class)
        .keys()
        .forEach(
            (name, value) -> {
              Key key = ScopedKey.named(name).key();
              if (!set.contains(key)) {
                changed.put(key, parse(key, value, List.of()));
              }
            });
    return new Values(changed);
  }

  /** Applies the formula's home view to the keys that the preset did not set. */
  Values withHome(Set<Key> set) {
    Map<Key, Object> changed = new EnumMap<>(values);
    viewKeys(Home.of(get(Key.FORMULA, Formula.class), false))
        .forEach(
            (key, value) -> {
              if (!set.contains(key)) {
                changed.put(key, parse(key, value, List.of()));
              }
            });
    return new Values(changed);
  }

  /** A home view, as a preset writes it. */
  static Map<Key, String> viewKeys(Home home) {
    Map<Key, String> keys = new EnumMap<>(Key.class);
    keys.put(Key.RE, home.centre().re().toPlainString());
    keys.put(Key.IM, home.centre().im().toPlainString());
    keys.put(Key.ZOOM, home.zoom().toPlainString());
    return keys;
  }

  /** These values with another duration. */
  Values withDuration(double seconds) {
    Map<Key, Object> changed = new EnumMap<>(values);
    changed.put(Key.DURATION, seconds);
    return new Values(changed);
  }

  /** A file named on the command line is first looked for in the working folder. */
  static List<Path> folders(Assignment assignment, @Nullable Path folder) {
    if (assignment.origin().isOverride()) {
      return folder == null ? List.of(Path.of("")) : List.of(Path.of(""), folder);
    }
    return folder == null ? List.of() : List.of(folder);
  }

  private static Object parse(Key key, String text, List<Path> folders) {
    Type type = key.type();
    ValueParser parser = new ValueParser(type, text);
    if (type.kind() != Type.Kind.TEXT && Typing.bare(text).isEmpty()) {
      throw new BadInputException("has no value; write " + type.description());
    }
    if (type.kind() != Type.Kind.WORD && parser.isWord()) {
      return new Word(parser.word());
    }
    return switch (type.kind()) {
      case COORDINATE -> parser.coordinate();
      case ZOOM -> parser.log2Zoom();
      case NUMBER -> parser.number();
      case WHOLE -> parser.whole();
      case TIME -> parser.seconds();
      case SIZE -> parser.size();
      case FRAME_RATE -> parser.frameRate();
      case BIT_RATE -> parser.bitsPerSecond();
      case BYTES -> parser.bytes();
      case WORD -> parser.word();
      case FLAG -> parser.flag();
      case FORMULA -> Formula.parse(Typing.bare(text));
      case EXPRESSION -> expression(key, Typing.bare(text));
      case PALETTE -> PaletteParser.parse(text, folders);
      case COLOR -> Colors.parse(text);
      case FILE -> FileName.locateRegular(Typing.bare(text), folders);
      case TEXT -> text;
    };
  }

  private static Object expression(Key key, String text) {
    return switch (key) {
      case SHADER -> new Shader(Expression.parse(text, Expression.Use.SHADER));
      case PACE_ADD -> Expression.parse(text, Expression.Use.PACE);
      default -> Expression.parse(text, Expression.Use.VALUE);
    };
  }

  /** What the next keyframe starts from. */
  Values inherited() {
    Map<Key, Object> inherited = new EnumMap<>(values);
    inherited.keySet().removeAll(Key.in(Key.Scope.KEYFRAME));
    inherited.put(Key.HOLD, 0.0);
    inherited.put(Key.PACE, 1.0);
    return new Values(inherited);
  }

  /** These values, moved to the view of the whole set that a location lies in. */
  Values atWholeSetOf(Values location) {
    Map<Key, Object> whole = new EnumMap<>(values);
    viewKeys(Home.of(get(Key.FORMULA, Formula.class), location.julia() != null))
        .forEach((key, value) -> whole.put(key, parse(key, value, List.of())));
    for (Key key : List.of(Key.JULIA_RE, Key.JULIA_IM)) {
      whole.put(key, location.get(key, Object.class));
    }

    return new Values(whole);
  }

  static boolean sameView(Keyframe a, Keyframe b) {
    return a.log2Zoom() == b.log2Zoom() && a.centre().equals(b.centre());
  }

  Keyframe keyframe(int number) {
    OptionalDouble sensitivity = optional(Key.SENSITIVITY);
    boolean fromZero = !values.containsKey(Key.BASELINE) && sensitivity.isPresent();
    return new Keyframe(
        number,
        new BigComplex(coordinate(Key.RE), coordinate(Key.IM)),
        number(Key.ZOOM),
        number(Key.ROTATION),
        optional(Key.STRETCH),
        number(Key.STRETCH_ANGLE),
        optional(Key.ITERATIONS),
        sensitivity,
        fromZero ? OptionalDouble.of(0) : optional(Key.BASELINE),
        get(Key.FORMULA, Formula.class),
        julia(),
        optional(Key.TIME),
        number(Key.HOLD),
        new Keyframe.Approach(
            optional(Key.TRAVEL),
            number(Key.PACE),
            values.containsKey(Key.LEG_EASE) ? word(Key.LEG_EASE, Ease.class) : null),
        style(),
        text(Key.CAPTION));
  }

  /** The cue that sets these keys, where its keyframe has this index. */
  Cue cue(int number, Set<Key> set, OptionalInt keyframe) {
    Map<Dial, Double> dials = new EnumMap<>(style().dials());
    dials.keySet().removeIf(dial -> !set.contains(Key.of(dial)));
    return new Cue(
        number,
        keyframe,
        number(Key.CUE_TIME),
        number(Key.CUE_BLEND),
        Collections.unmodifiableMap(dials),
        set.contains(Key.PALETTE) ? get(Key.PALETTE, Palette.class) : null,
        set.contains(Key.INTERIOR)
            ? OptionalInt.of(get(Key.INTERIOR, Integer.class))
            : OptionalInt.empty(),
        text(Key.CUE_CAPTION),
        number(Key.CUE_HOLD),
        captionStyle());
  }

  /** Whether a key has this word in place of a value. */
  boolean is(Key key, String word) {
    return values.get(key) instanceof Word given && given.word().equals(word);
  }

  Settings settings() {
    return new Settings(
        get(Key.FORMULA, Formula.class),
        get(Key.SIZE, Size.class),
        get(Key.FPS, FrameRate.class),
        optional(Key.DURATION),
        number(Key.SPEED),
        word(Key.EASE, Ease.class),
        style(),
        (int) number(Key.ANTIALIAS),
        (int) number(Key.COARSENESS),
        get(Key.IMAGINARY, String.class).equals("up"),
        get(Key.REUSE, Boolean.class),
        number(Key.SHUTTER),
        get(Key.REVERSE, Boolean.class),
        get(Key.LOOP, Boolean.class),
        optional(Key.FADE_IN).orElse(number(Key.FADE)),
        optional(Key.FADE_OUT).orElse(number(Key.FADE)),
        word(Key.QUALITY, Quality.class),
        bits(),
        optional(Key.BITRATE),
        optional(Key.FILESIZE),
        text(Key.TITLE),
        text(Key.OVERLAY),
        captionStyle(),
        values.get(Key.AUDIO) instanceof Path file ? file : null,
        new Score.Keys(number(Key.AUDIO_START), optional(Key.BPM), optional(Key.BPM_START)),
        expressions());
  }

  private TextStyle captionStyle() {
    String font = Typing.bare(Objects.toString(text(Key.CAPTION_FONT), ""));
    return new TextStyle(
        word(Key.CAPTION_POSITION, Placement.class),
        number(Key.CAPTION_SIZE),
        font.isEmpty() ? null : font,
        get(Key.CAPTION_COLOR, Integer.class),
        get(Key.CAPTION_BOX, Boolean.class));
  }

  private Map<Key, Expression> expressions() {
    Map<Key, Expression> expressions = new EnumMap<>(Key.class);
    for (Key key : Key.ALL) {
      if (values.get(key) instanceof Expression expression) {
        expressions.put(key, expression);
      } else if (values.get(key) instanceof Shader shader) {
        expressions.put(key, shader.expression());
      }
    }
    return Collections.unmodifiableMap(expressions);
  }

  private OptionalInt bits() {
    String bits = get(Key.BITS, String.class);
    return bits.equals("auto") ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(bits));
  }

  private Style style() {
    return new Style(
        get(Key.PALETTE, Palette.class),
        get(Key.INTERIOR, Integer.class),
        get(Key.SMOOTH, Boolean.class),
        word(Key.COLORING, Coloring.class),
        word(Key.TRANSFER, Transfer.class),
        (int) number(Key.STRIPES_DENSITY),
        Style.dials(dial -> number(Key.of(dial))),
        values.get(Key.SHADER) instanceof Shader shader ? shader : null);
  }

  private <T extends Enum<T>> T word(Key key, Class<T> type) {
    return Enum.valueOf(type, get(key, String.class).toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private @Nullable String text(Key key) {
    return values.get(key) instanceof String text && !text.isEmpty() ? text : null;
  }

  private @Nullable BigComplex julia() {
    return is(Key.JULIA_RE, "none") && is(Key.JULIA_IM, "none")
        ? null
        : new BigComplex(coordinate(Key.JULIA_RE), coordinate(Key.JULIA_IM));
  }

  private BigDecimal coordinate(Key key) {
    return values.get(key) instanceof BigDecimal value ? value : BigDecimal.ZERO;
  }

  OptionalDouble optional(Key key) {
    return values.get(key) instanceof Double value
        ? OptionalDouble.of(value)
        : OptionalDouble.empty();
  }

  private double number(Key key) {
    return get(key, Double.class);
  }

  private <T> T get(Key key, Class<T> type) {
    return type.cast(Objects.requireNonNull(values.get(key)));
  }
}
