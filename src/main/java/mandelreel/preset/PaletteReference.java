package mandelreel.preset;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import mandelreel.BadInputException;
import org.jspecify.annotations.Nullable;

/** A palette file as a preset names it: {@code fire.map}, or {@code many.ugr:entry}. */
record PaletteReference(String file, @Nullable String entry) {
  private static final String WITH_ENTRIES = ".ugr:";

  /** Null if the value is not the name of a palette file. */
  static @Nullable PaletteReference of(String text) {
    String value = Typing.bare(text);
    for (int colon = value.indexOf(':'); colon >= 0; colon = value.indexOf(':', colon + 1)) {
      int dot = colon + 1 - WITH_ENTRIES.length();
      if (value.regionMatches(true, dot, WITH_ENTRIES, 0, WITH_ENTRIES.length())) {
        return new PaletteReference(
            value.substring(0, colon), Typing.bare(value.substring(colon + 1)));
      }
    }
    return PaletteFiles.isPalette(value) ? new PaletteReference(value, null) : null;
  }

  /** The file in the first of the folders that has it. Backslashes separate folders anywhere. */
  Path locate(List<Path> folders) {
    if (folders.isEmpty()) {
      throw new BadInputException(
          "names a file, which only a preset that is itself a file can do; list the colours");
    }
    try {
      for (Path folder : folders) {
        for (String name : List.of(file, file.replace('\\', '/'))) {
          if (Files.exists(folder.resolve(name))) {
            return folder.resolve(name);
          }
        }
      }
    } catch (InvalidPathException e) {
      throw new BadInputException(Wording.quoted(file) + " is not a file's name");
    }
    Path folder = folders.get(folders.size() - 1).toAbsolutePath();
    throw new BadInputException(
        "file " + Wording.quoted(file) + " is missing; names are relative to " + folder);
  }
}
