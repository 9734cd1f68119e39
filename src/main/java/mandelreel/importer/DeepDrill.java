package mandelreel.importer;

import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;
import mandelreel.preset.palette.Field;
import mandelreel.preset.palette.Fields;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;

/** Reads a DeepDrill .ini or .loc file. Its keys are named here as {@code section.key}. */
final class DeepDrill {
  private static final String LOCATION = "location";

  /**
   * Keys on how the picture is computed and saved, and those that only serve a key that is read.
   */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(map|mapfile|image|video|approximation|distance|lighting)\\..*|gpu\\.scaler"
              + "|(perturbation|areacheck|attractorcheck|periodcheck)\\.(?!color).*");

  private final String source;
  private final Fields fields = new Fields();
  private final Location location = new Location("A DeepDrill location");

  private DeepDrill(String source) {
    this.source = source;
  }

  static Location read(String text, String source) {
    DeepDrill file = new DeepDrill(source);
    file.scan(text);
    return file.location();
  }

  private void scan(String text) {
    String section = LOCATION;
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = Typing.trim(withoutComment(lines.next())).toLowerCase(Locale.ROOT);
      Origin place = new Origin(source, ++number);
      int separator = line.contains("=") ? line.indexOf('=') : line.indexOf(':');
      if (line.startsWith("[") && line.endsWith("]")) {
        section = Wording.shortened(Typing.trim(line.substring(1, line.length() - 1)));
      } else if (separator >= 0) {
        String name = Typing.bare(line.substring(0, separator));
        String value = Typing.bare(line.substring(separator + 1));
        if (name.contains(":")) {
          location.drop("the values for ranges of keyframes");
        } else if (section.equals(LOCATION)) {
          fields.add(new Field(place, name.replaceFirst("^location\\.", ""), value));
        } else {
          fields.add(new Field(place, section + "." + name, value));
        }
      } else if (!line.isEmpty() && section.equals(LOCATION)) {
        throw place.error(Wording.quoted(line) + " is not key = value");
      }
    }
  }

  private Location location() {
    if (fields.last("real").or(() -> fields.last("imag")).or(() -> fields.last("zoom")).isEmpty()) {
      throw new Origin(source, 0).error("there is no [location] with real, imag or zoom");
    }
    location.centre(field("real", "0"), field("imag", "0"));
    location.magnification(field("zoom", "1"), 4);
    location.orientation(true, 0);
    location.iterations(field("depth", "800"));
    location.escapeRadius(field("escape", "1e32"));
    for (String section : new String[] {"palette", "texture"}) {
      if (!field(section + ".image", "").value().isEmpty()) {
        location.drop("the " + section + " image");
      }
    }
    if (isEnabled("lighting")) {
      location.drop("the lighting; try slope = 0.5");
    }
    if (isEnabled("distance")) {
      location.drop("the outlines from distance estimation; try edges = 0.5");
    }
    location.dropOthers(fields.unread(), HARMLESS);
    return location;
  }

  private boolean isEnabled(String section) {
    return !field(section + ".enable", "no").value().matches("no|false|off");
  }

  private Field field(String name, String otherwise) {
    return fields.last(name).orElse(new Field(new Origin(source, 0), name, otherwise));
  }

  private static String withoutComment(String line) {
    return line.substring(0, Typing.indexOfAny("#;", line, 0, line.length()));
  }
}
