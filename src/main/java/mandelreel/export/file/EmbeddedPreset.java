package mandelreel.export.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.image.PngText;
import mandelreel.preset.syntax.TextFile;
import mandelreel.video.ByteSource;
import mandelreel.video.mp4.UuidBox;

/** The text of the preset that made a picture or a video, carried inside it. */
public final class EmbeddedPreset {
  private static final int VERSION = 1;
  private static final UUID BOX = UUID.fromString("6d616e64-656c-4265-a56c-52f8c4a7e602");
  private static final String KEYWORD = "Mandelreel preset ";
  private static final Set<String> EXTENSIONS = Set.of("png", "mp4", "mov", "mkv", "webm");

  /** The largest preset, all in letters that take three bytes. */
  private static final int MOST_BYTES = 4 * TextFile.MAX_BYTES;

  private EmbeddedPreset() {}

  /** Whether files with such a name carry a preset when Mandelreel writes them. */
  public static boolean carriedBy(String fileName) {
    return EXTENSIONS.contains(TextFile.extension(fileName));
  }

  /** The preset's text. A file without one, whatever else it holds, is bad input. */
  public static String read(Path file) {
    try {
      Optional<String> text = TextFile.extension(file).equals("png") ? inPng(file) : inBoxes(file);
      return text.orElseThrow(
          () ->
              new BadInputException(
                  new Problem(
                      file.toString(),
                      0,
                      "holds no preset; it was not made by Mandelreel,"
                          + " or it was edited, converted or damaged since")));
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  public static PngText forPng(String text) {
    return new PngText(KEYWORD + VERSION, text);
  }

  /** Writes a box that may follow the last one of an MP4. */
  public static void writeBox(String text, OutputStream out) throws IOException {
    byte[] utf8 = text.getBytes(UTF_8);
    ByteBuffer body = ByteBuffer.allocate(Integer.BYTES + utf8.length + Checksum.BYTES);
    out.write(UuidBox.header(BOX, body.capacity()));
    out.write(Checksum.apply(body.putInt(VERSION).put(utf8)));
  }

  private static Optional<String> inPng(Path file) throws IOException {
    Optional<PngText> found = PngText.read(file, KEYWORD).texts().stream().findFirst();
    if (found.isPresent() && !found.get().keyword().equals(KEYWORD + VERSION)) {
      throw newer(file);
    }
    return found.map(PngText::text);
  }

  /** Whether an MP4 carries this text, whatever the line ends. */
  public static boolean isIn(ByteSource file, String text) throws IOException {
    ByteBuffer body = boxBody(file).orElse(null);
    return body != null
        && body.getInt() == VERSION
        && UTF_8.decode(body).toString().lines().toList().equals(text.lines().toList());
  }

  private static Optional<String> inBoxes(Path file) throws IOException {
    try (ByteSource source = ByteSource.open(file)) {
      Optional<ByteBuffer> body = boxBody(source);
      if (body.isPresent() && body.get().getInt() != VERSION) {
        throw newer(file);
      }
      return body.map(text -> UTF_8.decode(text).toString());
    }
  }

  /** The version and the text, if the file has the box and its checksum holds. */
  private static Optional<ByteBuffer> boxBody(ByteSource file) throws IOException {
    UuidBox box = UuidBox.find(file, BOX).orElse(new UuidBox(0, 0));
    long length = box.length() - Integer.BYTES - Checksum.BYTES;
    if (length < 0 || length > MOST_BYTES) {
      return Optional.empty();
    }
    ByteBuffer body = file.read(box.start(), (int) box.length());
    return Checksum.holds(body)
        ? Optional.of(body.limit(body.capacity() - Checksum.BYTES))
        : Optional.empty();
  }

  private static BadInputException newer(Path file) {
    return new BadInputException(
        new Problem(
            file.toString(),
            0,
            "its preset is stored in a way that only a newer Mandelreel can read"));
  }
}
