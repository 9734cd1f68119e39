package mandelreel.preset.palette;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.StringTokenizer;
import mandelreel.color.palette.Gradient;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Typing;

/** Reads a GIMP .gpl palette: a heading, then lines of red, green, blue and an optional name. */
final class GimpPalette {
  private GimpPalette() {}

  static int[] colors(String text, String source) {
    int[] colors = new int[Gradient.MAX_COLORS];
    int count = 0;
    int number = 0;
    boolean headed = false;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = Typing.trim(lines.next());
      Origin place = new Origin(source, ++number);
      String word = Typing.withoutSpaces(line).toLowerCase(Locale.ROOT);
      if (line.isEmpty() || line.startsWith("#") || word.matches("(name|columns|channels):.*")) {
        continue;
      }
      if (!headed) {
        if (!word.startsWith("gimppalette")) {
          throw place.error("a GIMP palette starts with 'GIMP Palette'");
        }
        headed = true;
      } else if (count == colors.length) {
        throw place.error("there are more colours than the limit of " + colors.length);
      } else {
        colors[count++] = color(new Field(place, "colour", line));
      }
    }
    if (count == 0) {
      throw new Origin(source, 0)
          .error("there is no colour; a GIMP palette has lines of red, green and blue");
    }
    return Arrays.copyOf(colors, count);
  }

  private static int color(Field line) {
    StringTokenizer words = new StringTokenizer(line.value(), " \t\u00a0,;");
    int color = 0;
    for (int channel = 0; channel < 3; channel++) {
      if (!words.hasMoreTokens()) {
        throw line.problem("needs red, green and blue, each from 0 to 255");
      }
      color = color << 8 | (int) line.with(words.nextToken()).whole(0, 255);
    }
    return color;
  }
}
