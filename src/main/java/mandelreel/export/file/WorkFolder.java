package mandelreel.export.file;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.video.ByteSource;

/**
 * The locked folder beside an output that holds all its unfinished files. It goes away once it is
 * empty. Only files with names of ours are ever deleted from it.
 */
public final class WorkFolder implements SegmentStore {
  /** What is added to the output's name. */
  public static final String SUFFIX = ".work";

  private static final Pattern SEGMENTS = Pattern.compile(SEGMENT_NAMES);
  private static final Pattern TEMPORARIES = Pattern.compile("tmp-[0-9a-f]+(-log|-tags)?");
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
      WorkFolder folder = new WorkFolder(target, place(target));
      FolderLock lock = folder.lock();
      try (lock) {
        return folder.run(work);
      } finally {
        folder.deleteIfEmpty();
      }
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      throw e;
    }
  }

  private static Path place(Path target) throws IOException {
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
    try {
      delete(TEMPORARIES);
      return work.in(this);
    } catch (IOException e) {
      // The system's words depend on the locale.
      boolean full = saysFull(e) || (hasSize() && folder.toFile().getUsableSpace() < NEARLY_FULL);
      throw full ? diskFull(target, e) : e;
    } finally {
      delete(TEMPORARIES);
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

  /** As short a path as will do, since it is shown. */
  public Path watchFile() {
    Path file = folder.resolve("watch.mp4");
    Path here = Path.of("").toAbsolutePath();
    return file.startsWith(here) ? here.relativize(file) : file;
  }

  public void deleteWatchFile() {
    deleteIfPossible(watchFile());
  }

  public void deleteSegments() throws IOException {
    delete(SEGMENTS);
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

  private void delete(Pattern names) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        if (names.matcher(String.valueOf(file.getFileName())).matches()) {
          deleteIfPossible(file);
        }
      }
    } catch (NoSuchFileException expected) {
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
    File file = path.toFile();
    if (!file.delete() && file.isFile()) {
      file.deleteOnExit();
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
