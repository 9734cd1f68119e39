package mandelreel.importer;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.preset.Presets;
import mandelreel.preset.palette.EntryReader;
import mandelreel.preset.palette.PaletteFiles;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;

/** Turns another program's location or palette into a preset. The extension tells the format. */
public final class Importer {
  /** The kinds of file that can be imported, for messages. */
  public static final String KINDS =
      "locations (.kfr .toml .ini .loc .xpf .par, or in a .png or .jpg)"
          + " and palettes (.map .ugr .ggr .gpl .kfp)";

  private static final Set<String> LOCATIONS = Set.of("kfr", "toml", "ini", "loc", "xpf", "par");
  private static final Set<String> JPEG = Set.of("jpg", "jpeg");
  private static final Set<String> WITH_ENTRIES = Set.of("par", "ugr");
  private static final String NOTHING_IN_PICTURE =
      "holds no location from Kalles Fraktaler or Fraktaler 3; Mandelreel stores its presets in PNG files and videos only";
  private static final String HOW_TO_CHOOSE = "add --entry NAME";

  /** A line by which a picture's comment is known to be a file of some format. */
  private record Signature(String format, Pattern line) {}

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("toml", Pattern.compile("(?m)^program = .fraktaler-3")),
          new Signature("xpf", Pattern.compile("(?m)^\\(initstate\\)")),
          new Signature("kfr", Pattern.compile("(?m)^Im: *+[-+.\\d]")));

  private Importer() {}

  /**
   * Whether a file's name is that of a location or palette which {@link #read} takes. A PNG file
   * may also be Mandelreel's own, so it is left to {@link #inPicture}.
   */
  public static boolean isForeign(String fileName) {
    String extension = TextFile.extension(fileName);
    return LOCATIONS.contains(extension)
        || JPEG.contains(extension)
        || PaletteFiles.isPalette(fileName);
  }

  /**
   * Reads a file.
   *
   * @param entry which of many, in a .par or .ugr file
   * @throws BadInputException if the file is wrong, has another formula or needs an entry chosen
   */
  public static Imported read(Path file, @Nullable String entry) {
    if (!isForeign(file.toString())) {
      throw origin(file).error("not a kind of file that can be imported; those are " + KINDS);
    }
    if (entry == null && JPEG.contains(TextFile.extension(file))) {
      return inPicture(file).orElseThrow(() -> origin(file).error(NOTHING_IN_PICTURE));
    }
    checkEntry(file, entry);
    return read(TextFile.read(file), file, entry);
  }

  /** Reads bytes as if the file held them. */
  public static Imported read(byte[] content, Path file, @Nullable String entry)
      throws IOException {
    if (entry == null && JPEG.contains(TextFile.extension(file))) {
      return inPicture(content, file).orElseThrow(() -> origin(file).error(NOTHING_IN_PICTURE));
    }
    return read(TextFile.decode(content, String.valueOf(file.getFileName())), file, entry);
  }

  /** Reads text as if the file held it. Only a Fractint entry opens a file: the map it names. */
  public static Imported read(String text, Path file, @Nullable String entry) {
    checkEntry(file, entry);
    return read(text, TextFile.extension(file), file, entry);
  }

  /**
   * The location that Kalles Fraktaler, Fraktaler 3 or XaoS stored in a PNG or JPEG file. Empty if
   * there is none, or the file is of another kind.
   */
  public static Optional<Imported> inPicture(Path file) {
    try (InputStream picture = Files.newInputStream(file)) {
      return inPicture(picture, file);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  /** As {@link #inPicture(Path)}, as if the file held these bytes. */
  public static Optional<Imported> inPicture(byte[] content, Path file) throws IOException {
    return inPicture(new ByteArrayInputStream(content), file);
  }

  private static Optional<Imported> inPicture(InputStream picture, Path file) throws IOException {
    for (String text : PictureComments.read(picture)) {
      TextFile.checkSize(text.length(), origin(file).source());
      for (Signature signature : SIGNATURES) {
        if (signature.line().matcher(text).find()) {
          return Optional.of(read(text, signature.format(), file, null));
        }
      }
    }
    return Optional.empty();
  }

  private static void checkEntry(Path file, @Nullable String entry) {
    if (entry != null && !WITH_ENTRIES.contains(TextFile.extension(file))) {
      throw origin(file).error("only .par and .ugr files have entries; omit --entry");
    }
  }

  private static Origin origin(Path file) {
    return new Origin(Wording.printable(file.toString()), 0);
  }

  private static Imported read(String text, String format, Path file, @Nullable String entry) {
    String source = origin(file).source();
    Location location =
        switch (format) {
          case "kfr" -> KallesFraktaler.read(text, source);
          case "kfp" -> KallesFraktaler.readPalette(text, source);
          case "toml" -> toml(TomlFile.parse(text, source));
          case "ini", "loc" -> DeepDrill.read(text, source);
          case "xpf" -> Xaos.read(text, source);
          case "par" -> Fractint.read(EntryReader.read(text, source, entry, HOW_TO_CHOOSE), file);
          default -> palette(text, source, entry);
        };
    String title = file.getFileName() + (entry == null ? "" : ", entry " + entry);
    String preset = location.presetText(title);
    check(preset, source);
    List<String> warnings =
        location.warnings().stream().map(warning -> source + ": warning: " + warning).toList();
    return new Imported(name(file, entry), preset, warnings, location.automaticSpacing().keySet());
  }

  private static Location toml(TomlFile file) {
    return RustFractal.wrote(file) ? RustFractal.read(file) : Fraktaler3.read(file);
  }

  private static Location palette(String text, String source, @Nullable String entry) {
    Location location = new Location("A palette");
    location.palette(PaletteFiles.read(text, source, entry, HOW_TO_CHOOSE, location::drop));
    return location;
  }

  /** Checks the preset's text, and reports any problem under the name of the imported file. */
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
