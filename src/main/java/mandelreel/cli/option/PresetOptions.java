package mandelreel.cli.option;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mandelreel.BadInputException;
import mandelreel.export.plan.PathCheck;
import mandelreel.film.Film;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Wording;
import picocli.CommandLine.Parameters;

/** Which preset a command works on. */
public final class PresetOptions extends PresetOverrides {
  @Parameters(
      index = "0",
      paramLabel = "PRESET",
      description = "A preset file, the name of a shipped preset, or a file that 'import' takes.")
  private String preset = "";

  public Preset load() {
    return load(List.of());
  }

  /** Loads the preset with further overrides, which win over the user's. */
  public Preset load(List<String> further) {
    return load(preset, further);
  }

  /** Warns if the film is of an imported location that shows nothing. */
  public List<String> locationWarnings(Film film) {
    return PresetSources.isLocation(preset)
        ? PathCheck.ofLocation(film, Wording.printable(preset))
        : List.of();
  }

  /** The preset's own file, if it is one. */
  public Optional<Path> file() {
    return Optional.of(Path.of(preset)).filter(Files::isRegularFile);
  }

  /** Where the preset in a file, and the overrides, now look for other files. */
  public Set<Path> namedFiles(Path file) {
    String text = "";
    try {
      text = PresetSources.needsImport(preset) ? "" : TextFile.read(file);
    } catch (BadInputException unreadable) {
      // Loading the preset reports that.
    }
    return Presets.namedFiles(text, file.resolveSibling(""), overrides());
  }
}
