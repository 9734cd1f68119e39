package mandelreel.preset.palette;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringTokenizer;
import java.util.TreeMap;
import java.util.function.Consumer;
import mandelreel.color.palette.Gradient;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Reads other programs' palettes. Each becomes a gradient of two or more colors, which a preset can
 * list.
 */
public final class PaletteFiles {
  static final List<String> EXTENSIONS = List.of("map", "ugr", "ggr", "gpl", "kfp");

  private static final int MAP_COLORS = 256;
  private static final int UGR_POSITIONS = 400;

  private PaletteFiles() {}

  /** Whether a file's name is a palette's. */
  public static boolean isPalette(String name) {
    return EXTENSIONS.contains(TextFile.extension(name));
  }

  /**
   * Reads the text of a palette file.
   *
   * @param source the file's name, whose extension tells the format
   * @param howToChoose see {@link EntryReader#read}
   * @param leftOut is told of each thing in the file that a list of colors cannot hold
   */
  public static Gradient read(
      String text,
      String source,
      @Nullable String entry,
      String howToChoose,
      Consumer<String> leftOut) {
    return switch (TextFile.extension(source)) {
      case "ugr" -> ultraFractal(EntryReader.read(text, source, entry, howToChoose), leftOut);
      case "ggr" -> GimpGradient.read(text, source, leftOut);
      case "gpl" -> new Gradient(atLeastTwo(GimpPalette.colors(text, source)));
      case "kfp" ->
          new Gradient(
              kallesFraktaler(
                  Fields.ofKallesFraktaler(text, source)
                      .first("Colors")
                      .orElseThrow(() -> new Origin(source, 0).error("there is no Colors line"))));
      default -> new Gradient(fractint(text, source));
    };
  }

  /** Bytes between commas, in the order blue, green, red. */
  public static int[] kallesFraktaler(Field list) {
    Field[] bytes = list.split(',', 3 * Gradient.MAX_COLORS + 1);
    int count = bytes.length - (bytes[bytes.length - 1].value().isEmpty() ? 1 : 0);
    if (count == 0 || count % 3 != 0) {
      throw list.problem("has " + count + " numbers; it needs three for each colour");
    }
    int[] colors = new int[count / 3];
    for (int i = 0; i < count; i++) {
      colors[i / 3] |= (int) bytes[i].whole(0, 255) << (8 * (i % 3));
    }
    return atLeastTwo(colors);
  }

  /** Lines of red, green and blue. Words may follow the numbers, and the last color. */
  public static int[] fractint(String text, String source) {
    int[] colors = new int[MAP_COLORS];
    int count = 0;
    int number = 0;
    Field stray = null;
    for (Iterator<String> lines = text.lines().iterator();
        lines.hasNext() && count < MAP_COLORS; ) {
      String line = Typing.trim(lines.next());
      number++;
      if (line.isEmpty() || line.startsWith(";") || line.startsWith("#")) {
        continue;
      }
      Field field = new Field(new Origin(source, number), "colour", line);
      int color = mapColor(field);
      if (color >= 0 && stray != null) {
        throw stray.problem(
            Wording.quoted(stray.value()) + " is not red, green and blue, each from 0 to 255");
      } else if (color >= 0) {
        colors[count++] = color;
      } else if (stray == null && (count > 0 || Typing.isDigit(line.charAt(0)))) {
        stray = field;
      }
    }
    if (count == 0) {
      throw new Origin(source, 0)
          .error("there is no colour; a Fractint map has lines of red, green and blue");
    }
    return atLeastTwo(Arrays.copyOf(colors, count));
  }

  /** The color at the start of a line, or -1. Values wrap at 256, as in Iterated Dynamics. */
  private static int mapColor(Field line) {
    StringTokenizer words = new StringTokenizer(line.value(), " \t\u00a0,;");
    int color = 0;
    for (int channel = 0; channel < 3; channel++) {
      String word = words.hasMoreTokens() ? words.nextToken() : "";
      int digits = 0;
      while (digits < word.length() && Typing.isDigit(word.charAt(digits))) {
        digits++;
      }
      if (digits == 0 || (channel < 2 && digits < word.length()) || word.startsWith(".", digits)) {
        return -1;
      }
      color =
          color << 8 | (int) line.with(word.substring(0, digits)).whole(0, Integer.MAX_VALUE) % 256;
    }
    return color;
  }

  /** Stops at places from 0 to 399, with red in the low byte, joined by straight lines. */
  private static Gradient ultraFractal(EntryReader.Entry entry, Consumer<String> leftOut) {
    entry.namesakes().ifPresent(leftOut);
    NavigableMap<Integer, Integer> stops = new TreeMap<>();
    int index = 0;
    boolean inOpacity = false;
    for (Field field : entry.fields()) {
      inOpacity |= field.name().equals("opacity:");
      if (inOpacity) {
        if (field.name().equals("opacity") && !field.value().equals("255")) {
          leftOut.accept("the opacity");
        }
      } else if (field.name().equals("rotation") && !field.value().equals("0")) {
        leftOut.accept("the gradient's rotation; phase shifts a palette");
      } else if (field.name().equals("smooth") && field.value().equalsIgnoreCase("yes")) {
        leftOut.accept("the curves between the gradient's stops (smooth=yes)");
      } else if (field.name().equals("index")) {
        index = Math.floorMod(field.whole(Integer.MIN_VALUE, Integer.MAX_VALUE), UGR_POSITIONS);
      } else if (field.name().equals("color")) {
        int color = Integer.reverseBytes((int) field.whole(Integer.MIN_VALUE, 0xffffffffL)) >>> 8;
        for (int cycle = -1; cycle <= 1; cycle++) {
          stops.put(index * (Gradient.CYCLE / UGR_POSITIONS) + cycle * Gradient.CYCLE, color);
        }
      }
    }
    if (stops.isEmpty()) {
      throw entry.place().error("the gradient has no index= and color=");
    }
    List<Gradient.Stop> own = new ArrayList<>();
    stops
        .subMap(0, Gradient.CYCLE)
        .forEach((position, color) -> own.add(new Gradient.Stop(color, position)));
    if (own.size() == 1) {
      return new Gradient(own.get(0).color(), own.get(0).color());
    }
    return StopFitter.fit(
        own,
        at -> {
          Map.Entry<Integer, Integer> from = stops.floorEntry(at);
          Map.Entry<Integer, Integer> to = stops.higherEntry(at);
          return mix(
              from.getValue(),
              to.getValue(),
              (double) (at - from.getKey()) / (to.getKey() - from.getKey()));
        });
  }

  /** The color at a fraction t of the way between two, channel by channel. */
  public static int mix(int from, int to, double t) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |=
          (int) Math.round((from >> shift & 0xff) * (1 - t) + (to >> shift & 0xff) * t) << shift;
    }
    return mixed;
  }

  private static int[] atLeastTwo(int[] colors) {
    return colors.length == 1 ? new int[] {colors[0], colors[0]} : colors;
  }
}
