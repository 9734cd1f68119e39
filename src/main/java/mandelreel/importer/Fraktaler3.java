package mandelreel.importer;

import java.util.List;
import java.util.Locale;
import mandelreel.BadInputException;
import mandelreel.preset.palette.Field;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads a Fraktaler 3 .f3.toml file, which leaves out the keys that are at their default. */
final class Fraktaler3 {
  /** The parser needs hundreds of bytes for a token. Only digits make a real file long. */
  private static final int MAX_NON_DIGITS = 250_000;

  private final String source;
  private final TomlTable root;

  private Fraktaler3(String source, TomlTable root) {
    this.source = source;
    this.root = root;
  }

  static Location read(String text, String source) {
    if (text.chars().filter(c -> c < '0' || c > '9').count() > MAX_NON_DIGITS) {
      throw new BadInputException(
          source + ": besides digits, it has more characters than the limit of 250,000");
    }
    TomlParseResult toml = Toml.parse(tidy(text), TomlParseOptions.sourceless());
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      throw new BadInputException(
          source
              + (":" + error.position().line() + ": not valid TOML: ")
              + Wording.shortened(String.valueOf(error.getMessage())));
    }
    if (List.of("program", "location", "formula", "bailout").stream().noneMatch(toml::contains)) {
      throw new BadInputException(source + ": there is no location, such as Fraktaler 3 writes");
    }
    Fraktaler3 file = new Fraktaler3(source, toml);
    file.checkFormulas();
    return file.location();
  }

  /** Lets TOML take the line ends, spaces and capitals that a preset takes. */
  private static String tidy(String text) {
    char[] chars = text.replace("\r\r\n", "\n").replace("\r\n", "\n").toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] == '\r') {
        chars[i] = '\n';
      } else if (chars[i] != '\n' && Typing.isSpace(chars[i])) {
        chars[i] = ' ';
      }
    }
    return new String(chars).toLowerCase(Locale.ROOT);
  }

  /** The blocks take turns, so every one must be plain. */
  private void checkFormulas() {
    Object formula = root.get("formula");
    if (formula == null) {
      return;
    }
    for (Object block : formula instanceof TomlArray blocks ? blocks.toList() : List.of(formula)) {
      if (!(block instanceof TomlTable table)) {
        throw new BadInputException(place(root, "formula") + ": write formula as [[formula]]");
      }
      Field opcodes = field(table, "opcodes", "sqr add");
      if (!opcodes.value().matches("\\s*+(sqr|store\\s++mul|store\\s++sqr)\\s++add\\s*+")) {
        throw Formula.refusal(
            opcodes.place(), "made of opcodes " + Wording.quoted(opcodes.value()));
      }
      String first = table.keySet().stream().findFirst().orElse("power");
      new Formula(
              flag(table, "abs_x"),
              flag(table, "abs_y"),
              flag(table, "neg_x"),
              flag(table, "neg_y"),
              field(table, "power", "2").whole(0, Integer.MAX_VALUE))
          .requirePlain(place(table, Toml.joinKeyPath(List.of(first))));
    }
  }

  private Location location() {
    Location location = new Location("A Fraktaler 3 location");
    location.centre(coordinate("location.real"), coordinate("location.imag"));
    location.magnification(field(root, "location.zoom", "1"), 4);
    location.iterations(field(root, "bailout.iterations", "1024"));
    location.orientation(
        !flag(root, "transform.reflect"), field(root, "transform.rotate", "0").number());
    if (field(root, "transform.stretch_amount", "0").number() != 0) {
      location.drop("the skew (stretch_amount)");
    }
    if (flag(root, "transform.exponential_map")) {
      location.drop("the exponential map");
    }
    if (flag(root, "transform.vertical_flip")) {
      location.drop("the vertical flip of saved images");
    }
    if (root.contains("colour.shader")) {
      location.drop("the colour shader");
    }
    return location;
  }

  private Field coordinate(String key) {
    Field field = field(root, key, "0");
    if (root.get(key) instanceof Double) {
      throw field.problem("must be in quotes, or its digits are lost");
    }
    return field;
  }

  private boolean flag(TomlTable table, String key) {
    Field field = field(table, key, "false");
    if (!field.value().equals("true") && !field.value().equals("false")) {
      throw field.problem("must be true or false");
    }
    return field.value().equals("true");
  }

  private Field field(TomlTable table, String key, String otherwise) {
    Object value = table.get(key);
    Field field = new Field(place(table, key), key, otherwise);
    if (value instanceof TomlTable || value instanceof TomlArray) {
      throw field.problem("must be a single value");
    }
    return value == null ? field : field.with(Typing.trim(value.toString()));
  }

  private String place(TomlTable table, String key) {
    TomlPosition position = table.inputPositionOf(key);
    return position == null ? source : source + ":" + position.line();
  }
}
