package mandelreel.export.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.video.ByteSource;

/**
 * The locked folder beside an output that holds all its unfinished files. It goes away once it is
 * empty. Only files with names of ours are ever deleted from it.
 */
public final class WorkFolder implements SegmentStore {
  /** What is added to the output's name. */
  public static final String SUFFIX = ".work";

  private static final Pattern TEMPORARIES =
      Pattern.compile("tmp-[0-9a-f]+(-log|-tags|-list|-trial)*");
  private static final long NEARLY_FULL = 1 << 16;

  private final Path target;
  private final Path folder;

  /** What is done in a work folder. */
  public interface Work<T> {
    T in(WorkFolder folder) throws IOException;
  }

  private WorkFolder(Path target, Path folder) {
    this.target = target;
    this.folder = folder;
  }

  /**
   * Does the work under the lock. An interrupt ends in a {@link CancellationException}, also if it
   * strikes while a file is written.
   */
  public static <T> T use(Path target, Work<T> work) throws IOException {
    try {
      WorkFolder folder = new WorkFolder(target, locate(target));
      FolderLock lock = folder.lock();
      try (lock) {
        return folder.run(work);
      } finally {
        folder.deleteIfEmpty();
      }
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted() && !(e instanceof OutputFile.KeptException)) {
        throw new CancellationException("interrupted");
      }
      throw e;
    }
  }

  private static Path locate(Path target) throws IOException {
    try {
      Path real = OutputFile.prepare(target);
      return real.resolveSibling(real.getFileName() + SUFFIX);
    } catch (IOException e) {
      throw refusal(target, e);
    }
  }

  private FolderLock lock() throws IOException {
    try {
      return FolderLock.take(folder)
          .orElseThrow(
              () ->
                  new BadInputException(
                      target
                          + ": another render is writing this file; wait for it to end,"
                          + " stop it, or choose another name with -o"));
    } catch (IOException e) {
      throw refusal(target, e);
    }
  }

  private static BadInputException refusal(Path target, IOException e) throws IOException {
    if (saysFull(e)) {
      throw diskFull(target, e);
    }
    return OutputFile.refusal(target, e);
  }

  private <T> T run(Work<T> work) throws IOException {
    boolean stranded = false;
    try {
      deleteTemporaries();
      return work.in(this);
    } catch (OutputFile.KeptException e) {
      stranded = e.keptIn(folder);
      throw e;
    } catch (IOException e) {
      // The system's words depend on the locale.
      boolean full = saysFull(e) || (hasSize() && folder.toFile().getUsableSpace() < NEARLY_FULL);
      throw full ? diskFull(target, e) : e;
    } finally {
      if (!stranded) {
        deleteTemporaries();
      }
    }
  }

  private boolean hasSize() {
    return folder.toFile().getTotalSpace() > 0;
  }

  private static boolean saysFull(IOException e) {
    String words = String.valueOf(e.getMessage());
    return words.contains("No space left") || words.contains("quota exceeded");
  }

  private static IOException diskFull(Path target, IOException cause) {
    return new IOException(
        "the disk that holds "
            + target
            + " is full ("
            + cause.getMessage()
            + "). Free some space and run the same command again",
        cause);
  }

  public Path target() {
    return target;
  }

  /** The target's path without links, beside which this folder lies. */
  public Path realTarget() throws IOException {
    return OutputFile.prepare(target);
  }

  /** The file that will take the target's place. */
  public OutputFile output() throws IOException {
    return OutputFile.at(temporary(), target);
  }

  public Path watchFile() {
    return shown(folder.resolve("watch.mp4"));
  }

  /** As short a path as will do. */
  private static Path shown(Path file) {
    Path here = Path.of("").toAbsolutePath();
    return file.startsWith(here) ? here.relativize(file) : file;
  }

  public void deleteWatchFile() {
    deleteIfPossible(watchFile());
  }

  @Override
  public String place() {
    return shown(folder).toString();
  }

  @Override
  public List<String> list() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(folder.resolve(from), folder.resolve(to));
  }

  @Override
  public Optional<ByteSource> openPrevious() throws IOException {
    return open(target);
  }

  @Override
  public Optional<ByteSource> open(String name) throws IOException {
    return open(folder.resolve(name));
  }

  @Override
  public Path temporary() {
    return folder.resolve("tmp-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  @Override
  public void put(Path temporary, String name) throws IOException {
    Files.move(temporary, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(folder.resolve(name));
  }

  private void deleteTemporaries() {
    try {
      list().stream()
          .filter(TEMPORARIES.asMatchPredicate())
          .map(folder::resolve)
          .forEach(WorkFolder::deleteIfPossible);
    } catch (IOException expected) {
      // Somebody has removed the folder.
    }
  }

  private void deleteIfEmpty() {
    if (!Files.isSymbolicLink(folder)) {
      deleteIfPossible(folder);
    }
  }

  /** On Windows, a player can keep a file from being deleted. That must not fail a render. */
  private static void deleteIfPossible(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException expected) {
      // The next run tries again.
    }
  }

  private static Optional<ByteSource> open(Path file) throws IOException {
    try {
      return Optional.of(ByteSource.open(file));
    } catch (NoSuchFileException | AccessDeniedException e) {
      return Optional.empty();
    }
  }
}
