package mandelreel.preset.palette;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Typing;

/**
 * The fields of another program's file, in order. Names match in any letter case. It remembers
 * which names were asked for, so that a reader can warn of the rest.
 */
public final class Fields implements Iterable<Field> {
  private static final int MAX_FIELDS = 100_000;

  private final List<Field> fields = new ArrayList<>();
  private final Set<String> asked = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** Reads the "Key: value" lines of Kalles Fraktaler. */
  public static Fields ofKallesFraktaler(String text, String source) {
    Fields fields = new Fields();
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      line = line.substring(0, Typing.indexOfAny("#", line, 0, line.length()));
      number++;
      int colon = Typing.indexOfAny(":=", line, 0, line.length());
      if (colon < line.length()) {
        String name = Typing.bare(line.substring(0, colon));
        fields.add(
            new Field(new Origin(source, number), name, Typing.bare(line.substring(colon + 1))));
      }
    }
    return fields;
  }

  public void add(Field field) {
    if (fields.size() == MAX_FIELDS) {
      throw field.place().error("more values than the limit of 100,000");
    }
    fields.add(field);
  }

  public Optional<Field> first(String name) {
    asked.add(name);
    return fields.stream().filter(field -> field.name().equalsIgnoreCase(name)).findFirst();
  }

  public Optional<Field> last(String name) {
    asked.add(name);
    return fields.stream().filter(field -> field.name().equalsIgnoreCase(name)).reduce((a, b) -> b);
  }

  /** The names that neither {@link #first} nor {@link #last} was asked for. */
  public List<String> unread() {
    return fields.stream().map(Field::name).filter(name -> !asked.contains(name)).toList();
  }

  @Override
  public Iterator<Field> iterator() {
    return fields.iterator();
  }
}
