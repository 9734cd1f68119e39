package mandelreel.export.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps a folder to one render at a time. The system lifts the lock when its process dies, however
 * it dies.
 */
final class FolderLock implements Closeable {
  private static final int TRIES = 5;

  /**
   * The locks of this process. POSIX drops a lock when any handle to its file is closed, so a
   * second thread must be turned away before it opens one.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Makes the folder, given by its real path, and locks it. Empty if somebody else has. */
  static Optional<FolderLock> take(Path folder) throws IOException {
    Path file = folder.resolve("lock");
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    Optional<FolderLock> lock = Optional.empty();
    try {
      for (int tries = 1; ; tries++) {
        try {
          Files.createDirectories(folder);
          lock = attempt(file);
          return lock;
        } catch (NoSuchFileException tidiedByLastHolder) {
          if (tries == TRIES) {
            throw tidiedByLastHolder;
          }
        }
      }
    } finally {
      if (lock.isEmpty()) {
        HELD.remove(file);
      }
    }
  }

  private static Optional<FolderLock> attempt(Path file) throws IOException {
    String identity = identity(file);
    FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
    boolean held = false;
    try {
      // A holder deletes the file before it lets go, so the one that we locked may be gone.
      held = lock(channel) && identity.equals(identity(file));
      return held ? Optional.of(new FolderLock(file, channel)) : Optional.empty();
    } finally {
      if (!held) {
        channel.close();
      }
    }
  }

  /** What tells the file from a later one of its name. It is created if need be. */
  private static String identity(Path file) throws IOException {
    try {
      Files.createFile(file);
    } catch (FileAlreadyExistsException expected) {
      // Held by another process, or left by one that was killed.
    }
    return String.valueOf(Files.readAttributes(file, BasicFileAttributes.class).fileKey());
  }

  private static boolean lock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (ClosedChannelException | FileLockInterruptionException interrupted) {
      throw interrupted;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(file);
    } catch (IOException expected) {
      // An unlocked file that stays does no harm, and the work is done.
    } finally {
      HELD.remove(file);
    }
  }
}
