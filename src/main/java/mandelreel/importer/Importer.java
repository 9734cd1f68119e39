package mandelreel.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.preset.Presets;
import mandelreel.preset.palette.EntryReader;
import mandelreel.preset.palette.PaletteFiles;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;

/** Turns another program's location or palette into a preset. The extension tells the format. */
public final class Importer {
  private static final Set<String> LOCATIONS = Set.of("kfr", "toml", "ini", "loc", "xpf", "par");
  private static final Set<String> WITH_ENTRIES = Set.of("par", "ugr");
  private static final String HOW_TO_CHOOSE = "add --entry NAME";

  private Importer() {}

  /** Whether a file's name is that of a location or palette which {@link #read} takes. */
  public static boolean isForeign(String fileName) {
    return LOCATIONS.contains(TextFile.extension(fileName)) || PaletteFiles.isPalette(fileName);
  }

  /**
   * Reads a file.
   *
   * @param entry which of many, in a .par or .ugr file
   * @throws BadInputException if the file is wrong, has another formula or needs an entry chosen
   */
  public static Imported read(Path file, @Nullable String entry) {
    if (!isForeign(file.toString())) {
      throw new BadInputException(
          Wording.printable(file.toString())
              + ": not a kind of file that can be imported; those are .kfr, .f3.toml, .ini, .loc,"
              + " .xpf and .par locations, and .map, .ugr, .ggr and .kfp palettes");
    }
    return read(TextFile.read(file), file, entry);
  }

  /** Reads text as if the file held it. Only a Fractint entry opens a file: a map beside it. */
  public static Imported read(String text, Path file, @Nullable String entry) {
    String source = Wording.printable(file.toString());
    String extension = TextFile.extension(source);
    if (entry != null && !WITH_ENTRIES.contains(extension)) {
      throw new BadInputException(source + ": only .par and .ugr files have entries; omit --entry");
    }
    Location location =
        switch (extension) {
          case "kfr" -> KallesFraktaler.read(text, source);
          case "toml" -> Fraktaler3.read(text, source);
          case "ini", "loc" -> DeepDrill.read(text, source);
          case "xpf" -> Xaos.read(text, source);
          case "par" -> Fractint.read(EntryReader.read(text, source, entry, HOW_TO_CHOOSE), file);
          default -> Location.ofPalette(PaletteFiles.colors(text, source, entry, HOW_TO_CHOOSE));
        };
    String title = file.getFileName() + (entry == null ? "" : ", entry " + entry);
    String preset = location.presetText(title);
    check(preset, source);
    List<String> warnings =
        location.warnings().stream().map(warning -> source + ": warning: " + warning).toList();
    return new Imported(name(file, entry), preset, warnings);
  }

  /** Holds the location to a preset's limits, and blames the file that it came from. */
  private static void check(String preset, String source) {
    try {
      Presets.parse(preset, "", List.of());
    } catch (BadInputException e) {
      throw BadInputException.of(
          e.details().stream()
              .map(problem -> problem.cause().replaceFirst("^keyframe\\.1\\.", ""))
              .map(cause -> new Problem(source, 0, cause))
              .toList());
    }
  }

  private static String name(Path file, @Nullable String entry) {
    String stem = TextFile.stem(file).replaceFirst("(?i)(?<=.)\\.f3$", "");
    return entry == null ? stem : stem + "-" + entry.replaceAll("[^A-Za-z0-9_-]", "_");
  }
}
