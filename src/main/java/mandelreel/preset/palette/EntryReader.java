package mandelreel.preset.palette;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;

/** Picks one {@code Name { key=value ... }} from a Fractint or Ultra Fractal file. */
public final class EntryReader {
  private static final int MAX_LISTED = 1000;
  private static final Pattern NUMBERED = Pattern.compile("(.+)#([1-9]\\d{0,8})");

  /**
   * One entry. A word without "=" is a field with an empty value.
   *
   * @param place where it starts
   * @param namesakes describes the other entries that the wanted name could have meant
   */
  public record Entry(String name, Origin place, Fields fields, Optional<String> namesakes) {}

  private final String source;
  private final @Nullable String wanted;
  private final List<String> names = new ArrayList<>();

  /** Which of the entries of that name is wanted, counted from 1; 0 for the best. */
  private final int ordinal;

  private int count;
  private int namesakes;
  private int lineNumber;
  private String nextName = "";
  private boolean inside;
  private boolean keeping;
  private @Nullable Entry chosen;

  private EntryReader(String source, @Nullable String wanted, int ordinal) {
    this.ordinal = ordinal;
    this.source = source;
    this.wanted = wanted;
  }

  /**
   * The entry of the wanted name, in any letter case, or else the only one. {@code name#2} is the
   * second of a name.
   *
   * @param howToChoose tells a user who must choose how to, such as "add --entry NAME"
   */
  public static Entry read(
      String text, String source, @Nullable String wanted, String howToChoose) {
    EntryReader reader = new EntryReader(source, wanted, 0);
    reader.scan(text.lines().iterator());
    Matcher numbered = NUMBERED.matcher(String.valueOf(wanted));
    if (reader.chosen == null && numbered.matches()) {
      EntryReader counting =
          new EntryReader(source, numbered.group(1), Integer.parseInt(numbered.group(2)));
      counting.scan(text.lines().iterator());
      reader = counting.chosen == null ? reader : counting;
    }
    return reader.choice(howToChoose);
  }

  /** The names by which {@link #read} finds each entry. */
  public static List<String> names(String text) {
    EntryReader reader = new EntryReader("", "", 0);
    reader.scan(text.lines().iterator());
    Map<String, Integer> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<String> names = new ArrayList<>();
    for (String name : reader.names) {
      int ordinal = seen.merge(name, 1, Integer::sum);
      names.add(ordinal == 1 ? name : name + "#" + ordinal);
    }
    return names;
  }

  private void scan(Iterator<String> lines) {
    StringBuilder joined = new StringBuilder();
    int number = 0;
    while (lines.hasNext()) {
      String line = Typing.trim(withoutComment(lines.next()));
      number++;
      if (line.isEmpty()) {
        continue;
      }
      lineNumber = joined.isEmpty() ? number : lineNumber;
      boolean continued = line.endsWith("\\");
      joined.append(line, 0, line.length() - (continued ? 1 : 0));
      if (!continued) {
        scanLine(joined.toString());
        joined.setLength(0);
      }
    }
    scanLine(joined.toString());
  }

  private static String withoutComment(String line) {
    return line.substring(0, unquotedIndex(";", line, 0));
  }

  /** The first of the characters outside double quotes, or the line's end. */
  private static int unquotedIndex(String characters, String line, int from) {
    boolean quoted = false;
    for (int i = from; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"';
      if (!quoted && characters.indexOf(Typing.isSpace(c) ? ' ' : c) >= 0) {
        return i;
      }
    }
    return line.length();
  }

  private void scanLine(String line) {
    int from = 0;
    while (from < line.length()) {
      int brace = unquotedIndex(inside ? "}" : "{", line, from);
      String piece = Typing.trim(line.substring(from, brace));
      if (!inside) {
        nextName = piece.isEmpty() ? nextName : Typing.bare(piece);
      } else if (keeping && chosen != null) {
        addFields(piece, chosen.fields());
      }
      if (brace < line.length()) {
        inside = !inside;
        keeping = inside && open();
      }
      from = brace + 1;
    }
  }

  /** Notes a new entry, and says whether it is the best choice so far. */
  private boolean open() {
    // Formulas, iterated function systems and L-systems may share the file, behind a prefix.
    if (nextName.matches("(?is)comment|(frm|ifs|lsys):.*")) {
      return false;
    }
    if (count++ < MAX_LISTED) {
      names.add(nextName);
    }
    boolean named = nextName.equalsIgnoreCase(wanted);
    namesakes += named ? 1 : 0;
    boolean better =
        chosen == null
            ? wanted == null || (named && namesakes >= ordinal)
            : ordinal == 0 && nextName.equals(wanted) && !chosen.name().equals(wanted);
    if (better) {
      chosen = new Entry(nextName, new Origin(source, lineNumber), new Fields(), Optional.empty());
    }
    return better;
  }

  private void addFields(String piece, Fields fields) {
    int from = 0;
    while (from < piece.length()) {
      int end = unquotedIndex(" =", piece, from);
      String name = piece.substring(from, end).toLowerCase(Locale.ROOT);
      String value = "";
      from = skipSpaces(piece, end);
      if (piece.startsWith("=", from)) {
        int start = skipSpaces(piece, from + 1);
        end = unquotedIndex(" ", piece, start);
        value = Typing.bare(piece.substring(start, end));
        from = skipSpaces(piece, end);
      }
      fields.add(new Field(new Origin(source, lineNumber), name, value));
    }
  }

  private static int skipSpaces(String text, int from) {
    int i = from;
    while (i < text.length() && Typing.isSpace(text.charAt(i))) {
      i++;
    }
    return i;
  }

  private Entry choice(String howToChoose) {
    if (count == 0) {
      throw new Origin(source, 0).error("there is no entry of the form Name { ... }");
    }
    String list =
        String.join(", ", names.stream().map(Wording::shortened).toList())
            + (count > MAX_LISTED ? ", ..." : "");
    if (chosen == null) {
      String name = Wording.quoted(String.valueOf(wanted));
      throw new Origin(source, 0).error("no entry is named " + name + "; there are " + list);
    }
    if (wanted == null && count > 1) {
      String cause = "there are " + count + " entries: " + list;
      throw new BadInputException(
          new Problem(Problem.Kind.ENTRY_NEEDED, source, 0, cause, howToChoose + " to choose one"));
    }
    if (keeping) {
      throw chosen.place().error("the entry is cut short: it has no closing }");
    }
    if (ordinal > 0 || namesakes < 2) {
      return chosen;
    }
    String others =
        "all but one of the "
            + namesakes
            + " entries of this name; to choose, write "
            + Wording.shortened(chosen.name())
            + "#1 to #"
            + namesakes;
    return new Entry(chosen.name(), chosen.place(), chosen.fields(), Optional.of(others));
  }
}
