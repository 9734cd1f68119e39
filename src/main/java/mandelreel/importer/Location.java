package mandelreel.importer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mandelreel.color.palette.Gradient;
import mandelreel.formula.Formula;
import mandelreel.number.Figures;
import mandelreel.preset.palette.Field;
import mandelreel.preset.syntax.Decimal;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Wording;

/** What a reader has learnt from a file, in a preset's terms, and the preset that says it. */
final class Location {
  private static final MathContext ZOOM_DIGITS = new MathContext(17);
  private static final MathContext ANGLE_DIGITS = new MathContext(12);
  private static final double MAX_ITERATIONS = 2e9;
  private static final double MAX_STRETCH = 1e6;
  private static final int MAX_NAMED_SETTINGS = 10;
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d++\\.\\d*+([eE][-+]?\\d++)?");

  /** A view that runs through many more levels of color than this is noise. */
  private static final double CALM_LEVELS = 1200;

  private final String kind;
  private final Map<Key, String> settings = new EnumMap<>(Key.class);
  private final Map<Key, String> destination = new EnumMap<>(Key.class);
  private final Set<String> warnings = new LinkedHashSet<>();
  private Formula formula = Formula.MANDELBROT;
  private double countsPerCycle;

  /** The levels by which colors change on one run through the palette. */
  private double paletteLevels;

  /** The kind is what the file is called in the preset's heading, such as "A XaoS position". */
  Location(String kind) {
    this.kind = kind;
  }

  /** Call it before the view is read. */
  void formula(Formula steps) {
    formula = steps;
    if (!steps.isMandelbrot()) {
      settings.put(Key.FORMULA, steps.title());
    }
  }

  boolean isMandelbrot() {
    return formula.isMandelbrot();
  }

  void centre(Field re, Field im) {
    if (!formula.keepsAngles()) {
      // The file's picture has no stretch unless it says so.
      destination.put(Key.STRETCH, "1");
    }
    destination.put(Key.RE, digits(re));
    destination.put(Key.IM, digits(im));
  }

  void julia(Field re, Field im) {
    settings.put(Key.JULIA_RE, digits(re));
    settings.put(Key.JULIA_IM, digits(im));
  }

  /** A number as the file spells it, if that is plain. */
  private static String digits(Field field) {
    Decimal number = field.decimal();
    return PLAIN_NUMBER.matcher(field.value()).matches() ? field.value() : number.toString();
  }

  /** Sets the visible height to {@code heightAtOne / magnification}. */
  void magnification(Field magnification, int heightAtOne) {
    zoom(positive(magnification).divide(BigDecimal.valueOf(heightAtOne), ZOOM_DIGITS));
  }

  void height(BigDecimal height) {
    zoom(BigDecimal.ONE.divide(height, ZOOM_DIGITS));
  }

  private void zoom(BigDecimal zoom) {
    destination.put(Key.ZOOM, Decimal.of(zoom).toString());
  }

  static BigDecimal positive(Field field) {
    BigDecimal value = field.decimal().rounded();
    if (value.signum() <= 0) {
      throw field.problem(Wording.quoted(field.value()) + " must be more than 0");
    }
    return value;
  }

  /**
   * With u rightwards and v upwards on screen, c - centre is e^(ir) (u + iv) where the imaginary
   * part grows upwards, and else e^(-ir) (u - iv).
   *
   * @param clockwise r, in degrees
   */
  void orientation(boolean imaginaryUp, double clockwise) {
    if (imaginaryUp) {
      settings.put(Key.IMAGINARY, "up");
    }
    destination.remove(Key.ROTATION);
    double least = Math.IEEEremainder(clockwise, 360);
    if (Math.abs(least) > 1e-9) {
      destination.put(Key.ROTATION, plain(least));
    }
  }

  /** Stretches the oriented view by a factor, along an angle in the plane. */
  void stretch(double factor, double degrees) {
    if (!(factor >= 1 / MAX_STRETCH && factor <= MAX_STRETCH)) {
      destination.remove(Key.STRETCH);
      drop("the stretch, which is more than a millionfold");
    } else if (factor != 1) {
      // The short direction of a strong stretch needs all the digits of its angle.
      destination.put(Key.STRETCH, plain(factor));
      destination.put(
          Key.STRETCH_ANGLE,
          Decimal.of(new BigDecimal(Math.IEEEremainder(degrees, 180), MathContext.DECIMAL64))
              .toString());
    }
  }

  void iterations(Field limit) {
    if (limit.number() > MAX_ITERATIONS) {
      warn("the iteration limit is cut to 2000000000, the most that a preset takes");
      destination.put(Key.ITERATIONS, "2000000000");
    } else {
      destination.put(Key.ITERATIONS, Long.toString(limit.whole(1, (long) MAX_ITERATIONS)));
    }
  }

  void palette(int[] colors) {
    palette(new Gradient(colors));
  }

  void palette(Gradient gradient) {
    settings.put(Key.PALETTE, gradient.toString());
    paletteLevels = gradient.levels();
  }

  void interior(int color) {
    if (color != 0) {
      settings.put(Key.INTERIOR, new Gradient(color).toString());
    }
  }

  /** Shifts the palette by a number of cycles. */
  void phase(double cycles) {
    if (cycles % 1 != 0) {
      settings.put(Key.PHASE, plain(cycles % 1));
    }
  }

  /** Colors in bands, one for each count. */
  void wholeCounts() {
    settings.put(Key.SMOOTH, "false");
  }

  /** A radius of 2 or more only shifts smooth colors a little, but a smaller one cuts the set. */
  void escapeRadius(Field radius) {
    if (radius.number() < 2) {
      drop("the escape radius of less than 2 (" + radius.name() + ")");
    }
  }

  /** Notes how the other program spread its palette, for the preset to offer in a comment. */
  void countsPerCycle(double counts) {
    countsPerCycle = counts;
  }

  /** Carries over, with a warning, what a key of ours draws only roughly alike. */
  void approximate(String what, Key key, String value) {
    settings.put(key, value);
    warn(key + " = " + value + " only approximates " + what);
  }

  /** Relief of a strength from 0 to 1, lit from so many degrees anticlockwise from the right. */
  void relief(String what, double strength, double light) {
    approximate(what, Key.SLOPE, plain(Math.max(0, Math.min(1, strength))));
    settings.put(Key.LIGHT, plain(light % 360));
  }

  /** Warns of something that a preset cannot express. */
  void drop(String what) {
    warn("the preset leaves out " + what);
  }

  /**
   * Warns of the keys that a reader has not looked at, so that none changes the picture unnoticed.
   *
   * @param harmless matches, in lower case, the keys that are known not to change it
   */
  void dropOthers(List<String> unread, Pattern harmless) {
    List<String> others = others(unread, harmless);
    if (!others.isEmpty()) {
      List<String> named = others.stream().limit(MAX_NAMED_SETTINGS).map(Wording::quoted).toList();
      int more = others.size() - named.size();
      drop(
          (others.size() == 1 ? "the setting " : "the settings ")
              + String.join(", ", named)
              + (more > 0 ? " and " + more + " more" : "")
              + ", which may change the picture");
    }
  }

  static List<String> others(List<String> unread, Pattern harmless) {
    return unread.stream()
        .filter(key -> !harmless.matcher(key.toLowerCase(Locale.ROOT)).matches())
        .distinct()
        .toList();
  }

  private void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  String presetText(String from) {
    StringBuilder text = new StringBuilder();
    text.append("# ").append(kind).append(", from ").append(Wording.printable(from)).append(".\n");
    for (String warning : warnings) {
      text.append("# Note: ").append(warning).append(".\n");
    }
    Map<Key, String> spacing = automaticSpacing();
    append(text, "", settings);
    append(text, "", spacing);
    if (!destination.isEmpty()) {
      text.append(
          destination.containsKey(Key.RE)
              ? "\n# The video dives here from the whole set.\n"
              : "\n");
      append(text, "keyframe.1.", destination);
    }
    if (countsPerCycle >= 0.001 && countsPerCycle <= 1e12) {
      text.append("\n# Colours follow the picture. To space them as the file does, ");
      String keys =
          spacing.keySet().stream().map(Key::toString).collect(Collectors.joining(" and "));
      text.append(keys.isEmpty() ? "" : "delete " + keys + " above, and ").append("use this:\n");
      text.append("# keyframe.1.sensitivity = ").append(plain(countsPerCycle)).append('\n');
    }
    return text.toString();
  }

  /** The keys that spread the palette well, since the file's own spacing is not taken over. */
  Map<Key, String> automaticSpacing() {
    Map<Key, String> spacing = new EnumMap<>(Key.class);
    boolean onlyColors = destination.isEmpty() && isMandelbrot();
    if (onlyColors) {
      return spacing;
    }
    if (!settings.containsKey(Key.COLORING) && !settings.containsKey(Key.TRANSFER)) {
      spacing.put(Key.TRANSFER, "histogram");
    }
    if (paletteLevels > 2 * CALM_LEVELS) {
      spacing.put(Key.DENSITY, Figures.trimmed(Math.max(0.01, CALM_LEVELS / paletteLevels), 3));
    }
    return spacing;
  }

  private static void append(StringBuilder text, String prefix, Map<Key, String> values) {
    for (Map.Entry<Key, String> value : values.entrySet()) {
      text.append(prefix).append(value.getKey()).append(" = ").append(value.getValue());
      text.append('\n');
    }
  }

  private static String plain(double number) {
    return Decimal.of(new BigDecimal(number, ANGLE_DIGITS)).toString();
  }
}
