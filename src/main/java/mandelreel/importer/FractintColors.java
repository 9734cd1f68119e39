package mandelreel.importer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mandelreel.preset.palette.Field;
import mandelreel.preset.palette.PaletteFiles;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Wording;

/** Reads the value of Fractint's {@code colors=}: a map's name, or packed colors. */
final class FractintColors {
  private static final int MAX_COLORS = 256;
  private static final String SIX_BIT_DIGITS =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz";

  /** A color, after the number of colors to blend between the last one and it, if any. */
  private static final Pattern ITEM =
      Pattern.compile("(?:<(\\d{1,3})>)?(?:#(\\p{XDigit}{6})|([0-9A-Z_`a-z]{3}))");

  private FractintColors() {}

  /** The colors as 0xRRGGBB: two or more, or none and a warning. */
  static int[] read(Field field, Path parFile, Location location) {
    return field.value().startsWith("@")
        ? map(field.value().substring(1), parFile, location)
        : unpack(field);
  }

  private static int[] map(String path, Path parFile, Location location) {
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    name += TextFile.extension(name).equals("map") ? "" : ".map";
    Optional<Path> map = FractintMaps.find(name, parFile);
    if (map.isEmpty()) {
      location.drop(
          "the palette "
              + Wording.quoted(name)
              + ", which is neither beside the file nor in a map folder near it");
      return new int[0];
    }
    String source = Wording.printable(map.get().normalize().toString());
    return PaletteFiles.fractint(TextFile.read(map.get()), source);
  }

  private static int[] unpack(Field field) {
    String packed = field.value();
    int[] colors = new int[MAX_COLORS];
    int count = 0;
    Matcher item = ITEM.matcher(packed);
    for (int at = 0; at < packed.length(); at = item.end()) {
      if (!item.region(at, packed.length()).lookingAt() || (at == 0 && item.group(1) != null)) {
        throw field.problem("cannot be read from " + Wording.quoted(packed.substring(at)));
      }
      int blended = item.group(1) == null ? 0 : Integer.parseInt(item.group(1));
      if (count + blended >= MAX_COLORS) {
        throw field.problem("has more than " + MAX_COLORS + " colours");
      }
      int color =
          item.group(2) == null ? sixBit(item.group(3)) : Integer.parseInt(item.group(2), 16);
      for (int i = 0; i < blended; i++) {
        colors[count + i] = PaletteFiles.mix(colors[count - 1], color, (i + 1.0) / (blended + 1));
      }
      count += blended;
      colors[count++] = color;
    }
    if (count < 2) {
      throw field.problem("needs at least two colours");
    }
    return Arrays.copyOf(colors, count);
  }

  private static int sixBit(String digits) {
    int color = 0;
    for (int i = 0; i < 3; i++) {
      color = color << 8 | Math.round(SIX_BIT_DIGITS.indexOf(digits.charAt(i)) * 255f / 63);
    }
    return color;
  }
}
