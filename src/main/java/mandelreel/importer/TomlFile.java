package mandelreel.importer;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import mandelreel.BadInputException;
import mandelreel.preset.palette.Field;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML file, or one table of it, as {@link Field}s. It remembers which keys were asked for. */
final class TomlFile {
  /** The parser needs hundreds of bytes for a token. Only digits make a real file long. */
  private static final int MAX_NON_DIGITS = 250_000;

  private final String source;
  private final TomlTable table;
  private final Set<String> asked = new HashSet<>();

  private TomlFile(String source, TomlTable table) {
    this.source = source;
    this.table = table;
  }

  static TomlFile parse(String text, String source) {
    if (text.chars().filter(c -> c < '0' || c > '9').count() > MAX_NON_DIGITS) {
      throw new Origin(source, 0)
          .error("besides digits, it has more characters than the limit of 250,000");
    }
    TomlParseResult toml = Toml.parse(tidy(text), TomlParseOptions.sourceless());
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      throw new Origin(source, error.position().line())
          .error("not valid TOML: " + Wording.shortened(String.valueOf(error.getMessage())));
    }
    return new TomlFile(source, toml);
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

  boolean hasAny(String... keys) {
    return List.of(keys).stream().anyMatch(table::contains);
  }

  Field field(String key, String otherwise) {
    asked.add(key);
    Object value = table.get(key);
    Field field = new Field(place(key), key, otherwise);
    if (value instanceof TomlTable || value instanceof TomlArray) {
      throw field.problem("must be a single value");
    }
    return value == null ? field : field.with(Typing.trim(value.toString()));
  }

  /** A field whose digits all matter. */
  Field coordinate(String key, String otherwise) {
    Field field = field(key, otherwise);
    if (table.get(key) instanceof Double) {
      throw field.problem("must be in quotes, or its digits are lost");
    }
    return field;
  }

  boolean flag(String key, boolean otherwise) {
    Field field = field(key, String.valueOf(otherwise));
    if (!field.value().equals("true") && !field.value().equals("false")) {
      throw field.problem("must be true or false");
    }
    return field.value().equals("true");
  }

  /** The items of an array. A single value counts as one item, and an absent key as none. */
  List<Field> items(String key) {
    Field field = new Field(place(key), key, "");
    return list(key).stream().map(item -> field.with(item.toString())).toList();
  }

  /** The tables that are written as {@code [[key]]}. */
  List<TomlFile> blocks(String key) {
    if (!list(key).stream().allMatch(TomlTable.class::isInstance)) {
      throw place(key).error("write " + key + " as [[" + key + "]]");
    }
    return list(key).stream().map(block -> new TomlFile(source, (TomlTable) block)).toList();
  }

  private List<Object> list(String key) {
    asked.add(key);
    Object value = table.get(key);
    return value instanceof TomlArray array
        ? array.toList()
        : value == null ? List.of() : List.of(value);
  }

  /** The dotted keys that nothing has asked for, in alphabetical order. */
  List<String> unread() {
    return table.dottedKeySet().stream()
        .filter(key -> !asked.contains(key) && !asked.contains(key.replaceFirst("\\..*", "")))
        .sorted()
        .toList();
  }

  /** Where the table's first key stands. */
  Origin place() {
    return table.dottedKeySet().stream().findFirst().map(this::place).orElse(new Origin(source, 0));
  }

  BadInputException problem(String cause) {
    return new Origin(source, 0).error(cause);
  }

  private Origin place(String key) {
    TomlPosition position = table.inputPositionOf(key);
    return new Origin(source, position == null ? 0 : position.line());
  }
}
