package mandelreel.preset;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mandelreel.BadInputException;
import mandelreel.preset.palette.PaletteReference;
import mandelreel.preset.syntax.Assignment;
import mandelreel.preset.syntax.FileName;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Type;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;

/**
 * Reads presets. Overrides are the KEY=VALUE of {@code --set}, applied in order. Every method
 * throws one {@link BadInputException} with all the problems that it finds.
 */
public final class Presets {
  private Presets() {}

  /** Reads a file or, where there is none of that name, a shipped preset. */
  public static Preset load(String fileOrShippedName, List<String> overrides) {
    Path file;
    try {
      file = Path.of(fileOrShippedName);
    } catch (InvalidPathException e) {
      throw new BadInputException(Wording.quoted(fileOrShippedName) + " is not a file's name");
    }
    boolean exists = Files.exists(file);
    if (exists && !Files.isDirectory(file)) {
      return load(file, overrides);
    }
    Optional<String> shipped = ShippedPresets.find(fileOrShippedName);
    if (shipped.isPresent()) {
      return parse(ShippedPresets.text(shipped.get()), shipped.get(), overrides);
    }
    if (exists || file.getParent() != null) {
      return load(file, overrides);
    }
    throw new BadInputException(
        Wording.printable(fileOrShippedName)
            + ": no such file or shipped preset; "
            + ShippedPresets.suggestion(fileOrShippedName));
  }

  public static Preset load(Path file, List<String> overrides) {
    return parse(TextFile.read(file), file, overrides);
  }

  /** Reads text that stands alone. It may name no file, although an override may. */
  public static Preset parse(String text, String name, List<String> overrides) {
    return new PresetReader(name, null).read(text, name, overrides);
  }

  /** Reads text as if the file held it: names, messages and relative paths follow the file. */
  public static Preset parse(String text, Path file, List<String> overrides) {
    Path folder = file.getParent();
    return new PresetReader(file.toString(), folder == null ? Path.of("") : folder)
        .read(text, TextFile.stem(file), overrides);
  }

  /**
   * Every place in which a preset's text and its overrides look for a file, whether or not it is
   * there, and whatever else is wrong with them.
   */
  public static Set<Path> namedFiles(String text, Path folder, List<String> overrides) {
    Set<Path> files = new HashSet<>();
    try {
      for (Assignment assignment :
          new Assignments(text, "", overrides, new Problems("")).all().toList()) {
        Type.Kind kind = assignment.target().key().type().kind();
        PaletteReference palette =
            kind == Type.Kind.PALETTE ? PaletteReference.of(assignment.value()) : null;
        if (palette != null || kind == Type.Kind.FILE) {
          String name = palette == null ? Typing.bare(assignment.value()) : palette.file();
          files.addAll(FileName.candidates(name, Values.folders(assignment, folder)));
        }
      }
      return files;
    } catch (BadInputException | InvalidPathException noPreset) {
      return files;
    }
  }
}
