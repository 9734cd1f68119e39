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
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.machine.NativeEncoding;
import mandelreel.preset.syntax.TextFile;

/** A file that is written beside its target, and takes the target's place only when complete. */
public final class OutputFile implements AutoCloseable {
  private final Path target;
  private final Path temporary;
  private final FileChannel channel;
  private boolean complete;

  private OutputFile(Path temporary, Path target, FileChannel channel) {
    this.target = target;
    this.temporary = temporary;
    this.channel = channel;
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
      Path temporary = real.resolveSibling(".mandelreel-" + unique + ".tmp");
      return new OutputFile(temporary, real, openNew(temporary));
    } catch (IOException e) {
      throw refusal(target, e);
    }
  }

  /** Starts a file at a given place, which is on the target's disk. */
  public static OutputFile at(Path temporary, Path target) throws IOException {
    return new OutputFile(temporary, prepare(target), openNew(temporary));
  }

  /** Makes the target's folder and returns its real path, so that a link to it stays a link. */
  static Path prepare(Path target) throws IOException {
    if (!target.isAbsolute()) {
      NativeEncoding.requireIntactWorkingFolder();
    }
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

  /** Where it is until it is committed. */
  public Path temporary() {
    return temporary;
  }

  public FileChannel channel() {
    return channel;
  }

  /** A buffered stream, which must be flushed and not closed. */
  public OutputStream stream() {
    return new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
  }

  /**
   * Puts the file in place. Its content reaches the disk first, in case the power fails.
   *
   * @throws KeptException if the target cannot be replaced, as on Windows while a player has it
   *     open
   */
  public void commit() throws IOException {
    channel.force(false);
    channel.close();
    complete = true;
    try {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      String cause =
          e instanceof FileSystemException problem && problem.getReason() != null
              ? problem.getReason()
              : "another program may have it open";
      throw keep(temporary, target, "new", target + " cannot be replaced (" + cause + ")");
    }
  }

  /** Discards the file unless it was complete. */
  @Override
  public void close() throws IOException {
    channel.close();
    if (!complete) {
      Files.deleteIfExists(temporary);
    }
  }

  /**
   * Saves a finished file that cannot become its target under a free name beside that, such as
   * {@code dive-new.mp4}. Returns the failure to throw, which says where the file is.
   */
  public static KeptException keep(Path finished, Path target, String label, String cause) {
    String name = String.valueOf(target.getFileName());
    String stem = TextFile.stem(target);
    Path spare = target;
    for (int copy = 1; copy == 1 || Files.exists(spare, LinkOption.NOFOLLOW_LINKS); copy++) {
      String suffix = "-" + label + (copy == 1 ? "" : "-" + copy);
      spare = target.resolveSibling(stem + suffix + name.substring(stem.length()));
    }
    try {
      moveOrCopy(finished, spare);
      return new KeptException(cause, spare, "");
    } catch (IOException e) {
      return new KeptException(cause, finished, "; move it away before you render again");
    }
  }

  /** On Windows, a virus scanner that has a file open keeps it from being moved but not copied. */
  private static void moveOrCopy(Path from, Path to) throws IOException {
    try {
      Files.move(from, to);
    } catch (IOException e) {
      Files.copy(from, to);
    }
  }

  /** The last step failed, and the finished file has another name than was asked for. */
  public static final class KeptException extends IOException {
    private static final long serialVersionUID = 1;

    private final String kept;

    private KeptException(String cause, Path kept, String advice) {
      super(cause + ". The finished file is kept as " + kept + advice);
      this.kept = kept.toString();
    }

    public boolean keptIn(Path folder) {
      return kept.startsWith(folder + folder.getFileSystem().getSeparator());
    }
  }
}
