package mandelreel.studio.edit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import mandelreel.BadInputException;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.importer.Imported;
import mandelreel.importer.Importer;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Finds the text to start from. One without a preset file gets a free name in the output folder.
 */
public final class Opener {
  private static final String EXTENSION = "properties";
  private static final int LONGEST_NAME = 100;

  private static final String STARTER =
      """
      size = 1080p
      fps = 30
      transfer = histogram

      keyframe.1.re = -0.8
      keyframe.1.im = 0
      keyframe.1.zoom = 0.35
      """;

  private final Path outputFolder;

  public Opener(Path outputFolder) {
    this.outputFolder = outputFolder;
  }

  /** What the command line names. Overrides become unsaved edits. */
  public Document.Version launch(
      @Nullable String preset,
      @Nullable String entry,
      List<String> overrides,
      Consumer<String> warn) {
    if (entry != null && (preset == null || !Importer.isForeign(preset))) {
      throw new BadInputException("--entry: only .par and .ugr files have entries; omit it");
    }
    Document.Version found =
        preset == null ? unsaved("untitled", STARTER) : find(preset, entry, warn);
    if (overrides.isEmpty()) {
      return found;
    }
    Preset checked = Presets.parse(found.text(), found.file().path(), overrides);
    return new Document.Version(
        found.file(), new PresetEditor(checked.sourceText()).apply(overrides).text());
  }

  /** Reads a file that the page sent. Its name is only a label, and its text can name no file. */
  public Imported read(String fileName, byte[] content, @Nullable String entry) throws IOException {
    String name = safe(fileName);
    if (TextFile.extension(name).equals(EXTENSION)) {
      return standalone(name, TextFile.decode(content, name));
    }
    if (EmbeddedPreset.carriedBy(name)) {
      Optional<Imported> foreign = Importer.inPicture(content, Path.of(name));
      return foreign.isPresent() ? foreign.get() : standalone(name, embeddedIn(name, content));
    }
    if (!Importer.isForeign(name)) {
      throw new BadInputException(
          name
              + ": the studio opens presets (.properties), sounds, Mandelreel's own pictures and videos, "
              + Importer.KINDS);
    }
    // Palette files that it names are looked for in the output folder, but it does not lie there.
    Path place = outputFolder.resolve(name);
    try {
      Imported imported = Importer.read(content, place, entry);
      List<String> warnings =
          imported.warnings().stream().map(line -> line.replace(place.toString(), name)).toList();
      return new Imported(imported.name(), imported.text(), warnings);
    } catch (BadInputException e) {
      throw BadInputException.of(
          e.details().stream().map(problem -> problem.at(name, problem.line())).toList());
    }
  }

  /**
   * The preset that a sent file is, if one in a folder or in the output folder has its name and
   * content. A browser does not say where a file lies, and this tells the page nothing new.
   */
  public Optional<Document.Version> original(Path folder, String fileName, byte[] content)
      throws IOException {
    if (!fileName.matches("[^/\\\\:\\p{Cntrl}]+\\." + EXTENSION)) {
      return Optional.empty();
    }
    for (Path path : List.of(folder.resolve(fileName), outputFolder.resolve(fileName))) {
      if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
          && Files.size(path) == content.length
          && Arrays.equals(Files.readAllBytes(path), content)) {
        return Optional.of(loaded(path));
      }
    }
    return Optional.empty();
  }

  private static Document.Version loaded(Path path) {
    PresetFile file = new PresetFile(path, STARTER);
    file.load();
    return new Document.Version(file, file.text());
  }

  /** The first of NAME.EXTENSION, NAME-2.EXTENSION and so on in the output folder that suits. */
  public Path firstSuitable(String name, String extension, Predicate<Path> suits) {
    Path path = outputFolder.resolve(name + "." + extension);
    for (int copy = 2; !suits.test(path); copy++) {
      path = outputFolder.resolve(name + "-" + copy + "." + extension);
    }
    return path;
  }

  public Document.Version unsaved(String name, String text) {
    Path path =
        firstSuitable(name, EXTENSION, free -> !Files.exists(free, LinkOption.NOFOLLOW_LINKS));
    return new Document.Version(new PresetFile(path, text), text);
  }

  private Document.Version find(String preset, @Nullable String entry, Consumer<String> warn) {
    Path path = Path.of(preset);
    if (Importer.isForeign(preset)) {
      Imported imported = Importer.read(path, entry);
      imported.warnings().forEach(warn);
      return unsaved(imported.name(), imported.text());
    }
    if (EmbeddedPreset.carriedBy(preset)) {
      Imported embedded =
          Importer.inPicture(path)
              .orElseGet(
                  () -> standalone(String.valueOf(path.getFileName()), EmbeddedPreset.read(path)));
      embedded.warnings().forEach(warn);
      return unsaved(embedded.name(), embedded.text());
    }
    if (Files.isRegularFile(path)
        || (!Files.exists(path) && TextFile.extension(preset).equals(EXTENSION))) {
      return loaded(path);
    }
    Preset shipped = Presets.load(preset, List.of());
    return unsaved(shipped.name(), shipped.sourceText());
  }

  private static Imported standalone(String name, String text) {
    Presets.parse(text, name, List.of());
    return new Imported(TextFile.stem(Path.of(name)), text, List.of());
  }

  private String embeddedIn(String name, byte[] content) throws IOException {
    Path copy = Files.createTempFile(Files.createDirectories(outputFolder), ".dropped", name);
    try {
      return EmbeddedPreset.read(Files.write(copy, content));
    } catch (BadInputException e) {
      throw BadInputException.of(e.details().stream().map(problem -> problem.at(name, 0)).toList());
    } finally {
      Files.delete(copy);
    }
  }

  /** The last part of a name, in characters that mean nothing to any file system. */
  public static String safe(String fileName) {
    int start = Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1;
    String name = fileName.substring(Math.max(start, fileName.length() - LONGEST_NAME));
    return name.replaceAll("[^A-Za-z0-9._-]|^[.-]", "_");
  }
}
