package mandelreel.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * Text under a keyword in a PNG file: written as an {@code iTXt} chunk, and read from {@code tEXt}
 * and {@code zTXt} too.
 */
public record PngText(String keyword, String text) {
  static final String TYPE = "iTXt";

  /** Shorter text stays readable to any tool. */
  private static final int COMPRESSED_FROM = 1 << 14;

  private static final Set<String> READ_TYPES = Set.of(TYPE, "tEXt", "zTXt");
  private static final int MOST_BYTES = 64 << 20;
  private static final int MOST_TEXTS = 4;

  /**
   * What a file holds.
   *
   * @param intact whether it is whole and all its checksums hold; if not, the texts before the
   *     fault
   */
  public record Found(List<PngText> texts, boolean intact) {}

  /** Reads the texts whose keywords have a prefix. The file may hold anything. */
  public static Found read(Path file, String prefix) throws IOException {
    return read(Files.newInputStream(file), prefix);
  }

  /** Reads the texts whose keywords have one of the prefixes, and closes the stream. */
  public static Found read(InputStream png, String... prefixes) throws IOException {
    List<PngText> texts = new ArrayList<>();
    CRC32 crc = new CRC32();
    try (DataInputStream in =
        new DataInputStream(new CheckedInputStream(new BufferedInputStream(png, 1 << 16), crc))) {
      boolean intact = in.readLong() == Png.SIGNATURE;
      for (String type = ""; intact && !type.equals("IEND"); ) {
        long length = Integer.toUnsignedLong(in.readInt());
        crc.reset();
        type = new String(in.readNBytes(4), ISO_8859_1);
        boolean wanted =
            READ_TYPES.contains(type) && length <= MOST_BYTES && texts.size() < MOST_TEXTS;
        byte[] data = in.readNBytes(wanted ? (int) length : 0);
        in.skipNBytes(length - data.length);
        intact = (int) crc.getValue() == in.readInt();
        if (intact
            && wanted
            && Stream.of(prefixes).anyMatch(new String(data, ISO_8859_1)::startsWith)) {
          texts.add(decode(type, data));
        }
      }
      return new Found(texts, intact);
    } catch (EOFException | ZipException damaged) {
      return new Found(texts, false);
    }
  }

  /** The chunk's data. */
  byte[] encode() throws IOException {
    byte[] utf8 = text.getBytes(UTF_8);
    boolean compressed = utf8.length >= COMPRESSED_FROM;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(keyword.getBytes(ISO_8859_1));
    out.writeBytes(new byte[] {0, (byte) (compressed ? 1 : 0), 0, 0, 0}); // no language
    if (compressed) {
      try (DeflaterOutputStream deflating = new DeflaterOutputStream(out)) {
        deflating.write(utf8);
      }
    } else {
      out.writeBytes(utf8);
    }
    return out.toByteArray();
  }

  private static PngText decode(String type, byte[] data) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(data));
    String keyword = upToZero(in);
    boolean international = type.equals(TYPE);
    boolean compressed = international ? in.readBoolean() : type.equals("zTXt");
    if (international || compressed) {
      in.skipNBytes(1); // the method of compression, of which there is one
    }
    if (international) {
      upToZero(in); // the language
      upToZero(in); // the keyword in that language
    }
    try (InputStream text = compressed ? new InflaterInputStream(in) : in) {
      byte[] bytes = text.readNBytes(MOST_BYTES);
      if (text.read() >= 0) {
        throw new ZipException("too long");
      }
      return new PngText(keyword, new String(bytes, international ? UTF_8 : ISO_8859_1));
    }
  }

  private static String upToZero(DataInputStream in) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c = in.readUnsignedByte(); c != 0; c = in.readUnsignedByte()) {
      text.append((char) c);
    }
    return text.toString();
  }
}
