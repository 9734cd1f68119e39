package mandelreel.preset.palette;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import mandelreel.BadInputException;
import mandelreel.preset.syntax.Typing;

/** The fields of another program's file, in order. Names match in any letter case. */
public final class Fields implements Iterable<Field> {
  private static final int MAX_FIELDS = 100_000;

  private final List<Field> fields = new ArrayList<>();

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
        fields.add(new Field(source + ":" + number, name, Typing.bare(line.substring(colon + 1))));
      }
    }
    return fields;
  }

  public void add(Field field) {
    if (fields.size() == MAX_FIELDS) {
      throw new BadInputException(field.place() + ": more values than the limit of 100,000");
    }
    fields.add(field);
  }

  public Optional<Field> first(String name) {
    return fields.stream().filter(field -> field.name().equalsIgnoreCase(name)).findFirst();
  }

  public Optional<Field> last(String name) {
    return fields.stream().filter(field -> field.name().equalsIgnoreCase(name)).reduce((a, b) -> b);
  }

  @Override
  public Iterator<Field> iterator() {
    return fields.iterator();
  }
}
