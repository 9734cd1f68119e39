package mandelreel.studio.edit;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.export.file.OutputFile;
import mandelreel.preset.syntax.TextFile;
import mandelreel.studio.http.Refusal;
import org.jspecify.annotations.Nullable;

/** A preset's file, which need not exist yet, with the content that the studio last saw in it. */
final class PresetFile {
  private static final List<Charset> CHARSETS =
      List.of(UTF_8, UTF_16LE, UTF_16BE, Charset.forName("windows-1252"));

  /** An editor that writes in place leaves the file empty for a moment. */
  private static final long SETTLING_MILLIS = 1000;

  private final Path path;
  private byte @Nullable [] seen;
  private String text;

  /** A file that has not been read. Until it is, its text is taken to be the given one. */
  PresetFile(Path path, String text) {
    this.path = path;
    this.text = text;
  }

  public Path path() {
    return path;
  }

  /** The text that was last loaded or saved. */
  String text() {
    return text;
  }

  boolean exists() {
    return Files.exists(path);
  }

  /** Whether something else has written the file since it was loaded or saved. */
  boolean changed() {
    byte[] now = read();
    return now != null && !Arrays.equals(now, seen);
  }

  boolean isBeingWritten() {
    long age = System.currentTimeMillis() - path.toFile().lastModified();
    return path.toFile().length() == 0 && Math.abs(age) < SETTLING_MILLIS;
  }

  void load() {
    byte[] now = read();
    if (now != null) {
      text = TextFile.decode(now, path.toString());
      seen = now;
    }
  }

  /** Replaces the file in one step, in its own encoding, unless it has changed meanwhile. */
  void save(String edited) throws IOException {
    byte[] bytes = encode(edited);
    Set<PosixFilePermission> permissions = permissions();
    try (OutputFile output = OutputFile.create(path)) {
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      while (buffer.hasRemaining()) {
        output.channel().write(buffer);
      }
      // The slow step comes first, to leave the least time between the check and the move.
      output.channel().force(false);
      if (changed()) {
        throw new Refusal(
            Refusal.CONFLICT, "Not saved: " + path + " has been changed outside the studio");
      }
      output.commit();
    }
    seen = bytes;
    text = edited;
    if (permissions != null && !permissions.equals(permissions())) {
      Files.setPosixFilePermissions(path, permissions);
    }
  }

  private @Nullable Set<PosixFilePermission> permissions() throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    return view == null || !exists() ? null : view.readAttributes().permissions();
  }

  private byte[] encode(String edited) {
    for (Charset charset : CHARSETS) {
      for (String mark : List.of("", "\uFEFF")) {
        if (Arrays.equals((mark + text).getBytes(charset), seen)
            && charset.newEncoder().canEncode(edited)) {
          return (mark + edited).getBytes(charset);
        }
      }
    }
    return edited.getBytes(UTF_8);
  }

  private byte @Nullable [] read() {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(TextFile.MAX_BYTES + 1);
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      throw new BadInputException(
          new Problem(Problem.Kind.UNREADABLE, path.toString(), 0, "cannot be read", ""));
    }
  }
}
