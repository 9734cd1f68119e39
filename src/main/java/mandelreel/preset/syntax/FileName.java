package mandelreel.preset.syntax;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.machine.NativeEncoding;

/** Finds the files that a preset names, without opening them. */
public final class FileName {
  private FileName() {}

  /**
   * The file in the first of the folders that has it. Backslashes separate folders anywhere.
   *
   * @param instead the remedy to offer if there are no folders, because the preset is not a file
   */
  public static Path locate(String file, List<Path> folders, String instead) {
    if (folders.isEmpty()) {
      throw new BadInputException(
          "names a file, which only a preset that is itself a file can do; " + instead);
    }
    try {
      for (Path candidate : candidates(file, folders)) {
        if (Files.exists(candidate)) {
          return candidate;
        }
      }
    } catch (InvalidPathException e) {
      String cause =
          NativeEncoding.canEncode(file) ? "is not a file's name" : NativeEncoding.explanation();
      throw new BadInputException(Wording.quoted(file) + " " + cause);
    }
    Path folder = folders.get(folders.size() - 1).toAbsolutePath();
    throw new BadInputException(
        "file " + Wording.quoted(file) + " is missing; names are relative to " + folder);
  }

  /** The places in which {@link #locate} looks, in order. */
  public static List<Path> candidates(String file, List<Path> folders) {
    List<Path> candidates = new ArrayList<>();
    for (Path folder : folders) {
      candidates.add(folder.resolve(file));
      candidates.add(folder.resolve(file.replace('\\', '/')));
    }
    return candidates;
  }

  /** As {@link #locate}, but refuses a folder, a pipe or a device. */
  public static Path locateRegular(String file, List<Path> folders) {
    Path found = locate(file, folders, "remove the line");
    if (!Files.isRegularFile(found)) {
      throw new BadInputException(Wording.quoted(file) + " is not a plain file");
    }
    return found;
  }
}
