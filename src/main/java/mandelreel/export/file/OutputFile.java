package mandelreel.export.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import mandelreel.BadInputException;
import mandelreel.Problem;

/** A file that is written beside its target, and takes the target's place only when complete. */
public final class OutputFile implements AutoCloseable {
  private final Path target;
  private final Path temporary;
  private final FileChannel channel;

  private OutputFile(Path temporary, Path target) throws IOException {
    this.target = target;
    this.temporary = temporary;
    channel = openNew(temporary);
  }

  public static FileChannel openNew(Path file) throws IOException {
    return FileChannel.open(
        file, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  /** Starts a file, and its folder if need be. A place that cannot be written is bad input. */
  public static OutputFile create(Path target) {
    try {
      Path real = prepare(target);
      String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
      return new OutputFile(real.resolveSibling(".mandelreel-" + unique + ".tmp"), real);
    } catch (IOException e) {
      throw refusal(target, e);
    }
  }

  /** Starts a file at a given place, which is on the target's disk. */
  public static OutputFile at(Path temporary, Path target) throws IOException {
    return new OutputFile(temporary, prepare(target));
  }

  /** Makes the target's folder and returns its real path, so that a link to it stays a link. */
  static Path prepare(Path target) throws IOException {
    if (!Files.exists(target)) {
      Path folder = target.toAbsolutePath().resolveSibling("");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return folder.toRealPath().resolve(String.valueOf(target.getFileName()));
    }
    if (!Files.isRegularFile(target)) {
      String cause = Files.isDirectory(target) ? "it is a folder" : "it is not a plain file";
      throw new FileSystemException(target.toString(), null, cause);
    }
    if (!Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    return target.toRealPath();
  }

  static BadInputException refusal(Path target, IOException e) {
    return new BadInputException(
        new Problem(
            Problem.Kind.UNWRITABLE,
            target.toString(),
            0,
            "cannot be written, because " + cause(e),
            "choose another place with -o"));
  }

  /** Refuses a target that cannot be written, before any work is spent on it. */
  public static void check(Path target) throws IOException {
    create(target).close();
  }

  private static String cause(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (e instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is a file and not a folder";
    }
    if (e instanceof FileSystemException problem) {
      return problem.getReason() == null ? "its folder cannot be made" : problem.getReason();
    }
    return String.valueOf(e.getMessage());
  }

  public FileChannel channel() {
    return channel;
  }

  /** A buffered stream, which must be flushed and not closed. */
  public OutputStream stream() {
    return new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
  }

  /** Puts the file in place. Its content reaches the disk first, in case the power fails. */
  public void commit() throws IOException {
    channel.force(false);
    channel.close();
    Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Discards the file unless it was committed. */
  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(temporary);
  }
}
