package mandelreel.preset.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import mandelreel.BadInputException;
import mandelreel.Problem;

/** Reads a text file in whichever encoding an editor saved it. */
public final class TextFile {
  public static final int MAX_BYTES = 16 << 20;

  private static final int SNIFFED_BYTES = 4096;

  private TextFile() {}

  /** The file's text, without a byte-order mark and with its own line ends. */
  public static String read(Path file) {
    String source = Wording.printable(file.toString());
    if (Files.isDirectory(file)) {
      throw unreadable(source, "this is a folder; name a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return decode(in.readNBytes(MAX_BYTES + 1), source);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Words a failure to read a file that the user has named. */
  public static BadInputException unreadable(Path file, IOException e) {
    String source = Wording.printable(file.toString());
    if (e instanceof NoSuchFileException) {
      return unreadable(source, "no such file");
    }
    return unreadable(
        source,
        e instanceof AccessDeniedException
            ? "no permission to read it"
            : "cannot be read: " + e.getMessage());
  }

  private static BadInputException unreadable(String source, String cause) {
    return new BadInputException(new Problem(Problem.Kind.UNREADABLE, source, 0, cause, ""));
  }

  /** Decodes UTF-8, UTF-16 or Windows-1252. The source names the bytes in a message. */
  public static String decode(byte[] bytes, String source) {
    checkSize(bytes.length, source);
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(
          new Problem(source, 0, "this is not a text file; save it as UTF-8 text"));
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static String decode(byte[] bytes) {
    int[] zeros = new int[2];
    int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
    for (int i = 0; i < sniffed; i++) {
      zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
    }
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (mark == 0xfeff || mark == 0xfffe) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    if (Math.abs(zeros[0] - zeros[1]) > sniffed / 8) {
      return new String(
          bytes, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    return decodeBytewise(bytes);
  }

  /**
   * Decodes UTF-8, and takes each invalid byte as Windows-1252. If invalid bytes outnumber valid
   * continuation bytes, the whole text is taken as Windows-1252.
   */
  private static String decodeBytewise(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    String legacy = null;
    int strays = 0;
    while (decoder.decode(in, out, true).isError()) {
      legacy = legacy == null ? new String(bytes, Charset.forName("windows-1252")) : legacy;
      out.put(legacy.charAt(in.position()));
      in.get();
      strays++;
    }
    int continuationBytes = bytes.length - out.position();
    boolean marked = out.position() > 0 && out.get(0) == '\uFEFF';
    return legacy != null && strays > continuationBytes && !marked ? legacy : out.flip().toString();
  }

  public static void checkSize(int length, String source) {
    if (length > MAX_BYTES) {
      throw new BadInputException(
          new Problem(source, 0, "the file is larger than the limit of 16 MB"));
    }
  }

  /** The file's name without its folder and extension. */
  public static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  public static String extension(Path file) {
    return extension(String.valueOf(file.getFileName()));
  }

  /** What follows the last dot of a file's name, in lower case; empty if there is no dot. */
  public static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
