package mandelreel.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the .map file that a .par entry names. These files come from DOS, so the letter case of
 * names means nothing.
 */
final class FractintMaps {
  private FractintMaps() {}

  /**
   * Looks beside the .par file, then in a folder {@code map} or {@code maps} that is beside it or
   * beside its folder, as in Fractint's own library. Someone else's file may name any path, so
   * {@code name} is only compared with the names in those folders.
   */
  static Optional<Path> find(String name, Path parFile) {
    Path folder = parFile.resolveSibling(".");
    List<Path> folders = new ArrayList<>(List.of(folder));
    for (Path parent : List.of(folder, parFile.resolveSibling(".."))) {
      folders.addAll(named("map", parent));
      folders.addAll(named("maps", parent));
    }
    return folders.stream()
        .flatMap(candidate -> named(name, candidate).stream())
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** What a folder holds under a name in any letter case, with the exact spelling first. */
  private static List<Path> named(String name, Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> name.equalsIgnoreCase(nameOf(file)))
          .sorted(
              Comparator.comparing((Path file) -> !name.equals(nameOf(file)))
                  .thenComparing(Comparator.naturalOrder()))
          .toList();
    } catch (IOException | UncheckedIOException unreadable) {
      // The caller warns that the map was not found.
      return List.of();
    }
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
