package mandelreel.importer;

import java.util.Iterator;
import java.util.Locale;
import mandelreel.BadInputException;
import mandelreel.preset.palette.Field;
import mandelreel.preset.palette.Fields;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;

/** Reads the [location] section of a DeepDrill .ini or .loc file. */
final class DeepDrill {
  private static final String LOCATION = "location";

  private DeepDrill() {}

  static Location read(String text, String source) {
    Location location = new Location("A DeepDrill location");
    Fields fields = new Fields();
    String section = LOCATION;
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = Typing.trim(withoutComment(lines.next())).toLowerCase(Locale.ROOT);
      number++;
      int separator = line.contains("=") ? line.indexOf('=') : line.indexOf(':');
      if (line.startsWith("[") && line.endsWith("]")) {
        section = Typing.trim(line.substring(1, line.length() - 1));
        if (section.equals("palette") || section.equals("texture")) {
          location.drop("the " + section + " image");
        }
      } else if (!line.isEmpty() && section.equals(LOCATION)) {
        String place = source + ":" + number;
        if (separator < 0) {
          throw new BadInputException(place + ": " + Wording.quoted(line) + " is not key = value");
        }
        String name = Typing.bare(line.substring(0, separator));
        if (name.contains(":")) {
          location.drop("the values for ranges of keyframes");
        }
        name = name.startsWith(LOCATION + ".") ? name.substring(LOCATION.length() + 1) : name;
        fields.add(new Field(place, name, Typing.bare(line.substring(separator + 1))));
      }
    }
    if (fields.last("real").or(() -> fields.last("imag")).or(() -> fields.last("zoom")).isEmpty()) {
      throw new BadInputException(source + ": there is no [location] with real, imag or zoom");
    }
    location.centre(
        fields.last("real").orElse(new Field(source, "real", "0")),
        fields.last("imag").orElse(new Field(source, "imag", "0")));
    location.magnification(fields.last("zoom").orElse(new Field(source, "zoom", "1")), 4);
    location.iterations(fields.last("depth").orElse(new Field(source, "depth", "800")));
    return location;
  }

  private static String withoutComment(String line) {
    return line.substring(0, Typing.indexOfAny("#;", line, 0, line.length()));
  }
}
