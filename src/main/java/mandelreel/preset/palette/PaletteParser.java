package mandelreel.preset.palette;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringTokenizer;
import mandelreel.BadInputException;
import mandelreel.color.palette.Bands;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.color.palette.Gradient;
import mandelreel.color.palette.Palette;
import mandelreel.preset.syntax.Decimal;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;

/** Reads the value of {@code palette}: a built-in name, a list of colors or a file. */
public final class PaletteParser {
  private static final String BANDS = "bands:";
  private static final int MAX_SEED_DIGITS = 18;

  private PaletteParser() {}

  /** A file is looked for in each of the folders in turn. */
  public static Palette parse(String text, List<Path> folders) {
    String value = Typing.bare(text);
    PaletteReference reference = PaletteReference.of(value);
    if (reference != null) {
      Path file = reference.locate(folders);
      String source = Wording.printable(file.toString());
      String howToChoose = "write " + reference.file() + ":NAME";
      // The key asks for the colors alone. Importing the file tells what else it holds.
      return PaletteFiles.read(
          TextFile.read(file), source, reference.entry(), howToChoose, notColors -> {});
    }
    String name = Typing.withoutSpaces(value).toLowerCase(Locale.ROOT);
    Optional<Palette> builtIn = BuiltInPalettes.named(name);
    if (builtIn.isPresent()) {
      return builtIn.get();
    }
    if (name.startsWith(BANDS)) {
      return bands(name.substring(BANDS.length()));
    }
    return colors(value);
  }

  private static Palette bands(String text) {
    Decimal seed = Decimal.parse(text);
    if (!seed.isWhole() || seed.digits().length() + seed.exponent() > MAX_SEED_DIGITS) {
      throw new BadInputException(
          Wording.quoted(text) + " is not a seed; write a whole number of up to 18 digits");
    }
    return new Bands(seed.exact().longValueExact());
  }

  private static Palette colors(String list) {
    boolean separated = list.indexOf(',') >= 0 || list.indexOf(';') >= 0;
    StringTokenizer items = new StringTokenizer(list, separated ? ",;" : " \t\u00a0");
    int count = items.countTokens();
    if (count > Gradient.MAX_COLORS) {
      throw new BadInputException("has more colours than the limit of " + Gradient.MAX_COLORS);
    }
    if (!list.contains("%") && (count < 2 || list.contains("."))) {
      throw unknown(list);
    }
    if (!separated && list.contains("%")) {
      throw new BadInputException("has positions, so it needs commas between two or more colours");
    }
    return StopList.parse(
        Collections.list(items).stream().map(item -> Typing.trim((String) item)).toList());
  }

  private static BadInputException unknown(String value) {
    List<String> names = BuiltInPalettes.names();
    String files = "a ." + String.join(", .", PaletteFiles.EXTENSIONS) + " file, ";
    String remedy =
        Wording.misspelt(value, names)
            .map(name -> "did you mean " + name + "?")
            .orElse("write two or more colours, " + files + Wording.either(names));
    return new BadInputException(Wording.quoted(value) + " is not a palette; " + remedy);
  }
}
