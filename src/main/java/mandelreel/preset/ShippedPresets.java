package mandelreel.preset;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;

/** The presets that the jar holds: the files of the project's presets folder. */
public final class ShippedPresets {
  private static final String FOLDER = "mandelreel/presets/";
  private static final String EXTENSION = ".properties";

  private ShippedPresets() {}

  /** Their names, in alphabetical order. */
  public static List<String> names() {
    // A jar need not have entries for its folders, so start from a file that is always there.
    URL classic = Objects.requireNonNull(resource("classic"));
    try {
      URLConnection connection = classic.openConnection();
      if (connection instanceof JarURLConnection inJar) {
        inJar.setUseCaches(false);
        try (JarFile jar = inJar.getJarFile()) {
          return names(
              jar.stream()
                  .map(JarEntry::getName)
                  .filter(entry -> entry.startsWith(FOLDER))
                  .map(entry -> entry.substring(FOLDER.length())));
        }
      }
      return names(Stream.of(new File(classic.toURI()).getParentFile().list()));
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("Cannot list the shipped presets", e);
    }
  }

  private static List<String> names(Stream<String> files) {
    return files
        .filter(file -> file.endsWith(EXTENSION))
        .map(file -> file.substring(0, file.length() - EXTENSION.length()))
        .sorted()
        .toList();
  }

  /** A preset's text. An unknown name is bad input. */
  public static String text(String name) {
    Optional<String> found = find(name);
    if (found.isEmpty()) {
      throw new BadInputException(
          "no shipped preset is named " + Wording.quoted(name) + "; " + suggestion(name));
    }
    try (InputStream in = Objects.requireNonNull(resource(found.get())).openStream()) {
      return TextFile.decode(in.readAllBytes(), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The comment on a preset's first line. */
  public static String description(String name) {
    String first = text(name).lines().findFirst().orElse("");
    return first.startsWith("#") ? first.substring(1).strip() : "";
  }

  /** The shipped name that was typed, in any letter case. */
  static Optional<String> find(String typed) {
    String name = typed.toLowerCase(Locale.ROOT);
    boolean plain = Typing.indexOfAny("/\\:#%?", name, 0, name.length()) == name.length();
    return plain && resource(name) != null ? Optional.of(name) : Optional.empty();
  }

  static String suggestion(String typed) {
    List<String> names = names();
    return Wording.misspelt(typed, names)
        .map(name -> "did you mean " + name + "?")
        .orElse("the shipped presets are " + String.join(", ", names));
  }

  private static @Nullable URL resource(String name) {
    return ShippedPresets.class.getResource("/" + FOLDER + name + EXTENSION);
  }
}
