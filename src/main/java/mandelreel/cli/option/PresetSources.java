package mandelreel.cli.option;

import java.nio.file.Path;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.importer.Imported;
import mandelreel.importer.Importer;
import mandelreel.preset.syntax.TextFile;
import org.jspecify.annotations.Nullable;

/** Files that yield a preset without being one: other programs' files, and our own outputs. */
public final class PresetSources {
  private PresetSources() {}

  /** Whether a file's name is of a kind that {@link #read} takes. */
  static boolean needsImport(String fileName) {
    return Importer.isForeign(fileName) || EmbeddedPreset.carriedBy(fileName);
  }

  /** Whether a file holds what another program has saved. */
  public static boolean isLocation(String fileName) {
    return Importer.isForeign(fileName)
        || (TextFile.extension(fileName).equals("png")
            && Importer.inPicture(Path.of(fileName)).isPresent());
  }

  public static Imported read(Path file, @Nullable String entry) {
    if (!EmbeddedPreset.carriedBy(file.toString())) {
      return Importer.read(file, entry);
    }
    if (entry != null) {
      throw new BadInputException(file + ": only .par and .ugr files have entries; omit --entry");
    }
    return Importer.inPicture(file)
        .orElseGet(() -> new Imported(TextFile.stem(file), EmbeddedPreset.read(file), List.of()));
  }
}
