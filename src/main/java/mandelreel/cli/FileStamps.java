package mandelreel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * How some files stood at one moment. Comparing these notices a save by any editor on any file
 * system, whether it writes in place or renames a new file over the old.
 */
record FileStamps(Map<Path, Stamp> stamps) {
  private static final long POLL_MILLISECONDS = 20;

  /** A file that stays the same for this long is taken to be complete. */
  private static final long SETTLING_MILLISECONDS = 40;

  /** One that has gone or is empty is most likely still being saved, and gets this long. */
  private static final long PATIENCE_MILLISECONDS = 1000;

  /** The content of a file up to this size counts, since its time may be as coarse as 2 s. */
  private static final long LARGEST_READ = 1 << 18;

  /** A file that is missing or cannot be read has no bytes. */
  record Stamp(long bytes, long modified, int content) {}

  static FileStamps of(Collection<Path> files) {
    return new FileStamps(
        files.stream().collect(Collectors.toMap(file -> file, FileStamps::stamp)));
  }

  private static Stamp stamp(Path file) {
    try {
      BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
      boolean small = seen.isRegularFile() && seen.size() <= LARGEST_READ;
      int content = small ? Arrays.hashCode(Files.readAllBytes(file)) : 0;
      return new Stamp(seen.size(), seen.lastModifiedTime().toMillis(), content);
    } catch (IOException missing) {
      return new Stamp(0, 0, 0);
    }
  }

  void awaitChange() throws InterruptedException {
    while (equals(now())) {
      Thread.sleep(POLL_MILLISECONDS);
    }
  }

  /** Waits until the files, which have changed since these stamps, seem to be fully written. */
  void awaitSettling() throws InterruptedException {
    FileStamps latest = now();
    for (long quiet = 0;
        quiet < (lostContent(latest) ? PATIENCE_MILLISECONDS : SETTLING_MILLISECONDS); ) {
      Thread.sleep(POLL_MILLISECONDS);
      FileStamps before = latest;
      latest = now();
      quiet = latest.equals(before) ? quiet + POLL_MILLISECONDS : 0;
    }
  }

  private boolean lostContent(FileStamps later) {
    return stamps.entrySet().stream()
        .anyMatch(
            old ->
                old.getValue().bytes() > 0
                    && Objects.requireNonNull(later.stamps.get(old.getKey())).bytes() == 0);
  }

  private FileStamps now() {
    return of(stamps.keySet());
  }
}
