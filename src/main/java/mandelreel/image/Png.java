package mandelreel.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Rgb;

/**
 * Writes PNG files. ImageIO would take longer than the fractal: this compresses strips of rows on
 * all threads and joins them into one stream, as Mark Adler's pigz does.
 */
public final class Png {
  static final long SIGNATURE = 0x89504e470d0a1a0aL;
  private static final int STRIP_BYTES = 1 << 18;
  private static final int STRIPS_PER_THREAD = 8;
  private static final int COMPRESSION_LEVEL = 2;
  private static final byte FILTER_UP = 2;
  private static final byte[] STREAM_HEADER = {0x78, 0x5e};
  private static final short EMPTY_LAST_BLOCK = 0x0300;

  private Png() {}

  /** Writes 8-bit sRGB. The bytes do not depend on the number of threads. */
  public static void write(Frame picture, OutputStream target, WorkerPool workers)
      throws IOException {
    write(picture, false, List.of(), target, workers);
  }

  /** The same with texts before the pixels, and with 16 bits a channel if {@code deep}. */
  public static void write(
      Frame picture, boolean deep, List<PngText> texts, OutputStream target, WorkerPool workers)
      throws IOException {
    DataOutputStream out = new DataOutputStream(target);
    out.writeLong(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(picture.width()).putInt(picture.height());
    chunk(out, "IHDR", header.put((byte) (deep ? 16 : 8)).put((byte) 2).array());
    for (PngText text : texts) {
      chunk(out, PngText.TYPE, text.encode());
    }
    chunk(out, "IDAT", STREAM_HEADER);
    int rows = Math.max(1, STRIP_BYTES / rowBytes(picture, deep));
    int group = STRIPS_PER_THREAD * workers.threads();
    Adler32 checksum = new Adler32();
    for (int top = 0; top < picture.height(); top += rows * group) {
      int first = top;
      Strip[] strips = new Strip[Math.min(group, (picture.height() - top - 1) / rows + 1)];
      workers.forEach(strips.length, i -> strips[i] = strip(picture, deep, first + i * rows, rows));
      for (Strip strip : strips) {
        checksum.update(strip.filtered());
        chunk(out, "IDAT", strip.compressed());
      }
    }
    ByteBuffer end = ByteBuffer.allocate(6).putShort(EMPTY_LAST_BLOCK);
    chunk(out, "IDAT", end.putInt((int) checksum.getValue()).array());
    chunk(out, "IEND", new byte[0]);
    out.flush();
  }

  private record Strip(byte[] filtered, byte[] compressed) {}

  private static Strip strip(Frame picture, boolean deep, int top, int mostRows) {
    int rows = Math.min(mostRows, picture.height() - top);
    int rowBytes = 1 + rowBytes(picture, deep);
    byte[] filtered = new byte[rows * rowBytes];
    byte[] above = top == 0 ? new byte[rowBytes] : row(picture, deep, top - 1);
    for (int row = 0; row < rows; row++) {
      byte[] own = row(picture, deep, top + row);
      subtractFrom(own, above);
      filtered[row * rowBytes] = FILTER_UP;
      System.arraycopy(above, 0, filtered, row * rowBytes + 1, own.length);
      above = own;
    }
    Deflater deflater = new Deflater(COMPRESSION_LEVEL, true);
    deflater.setInput(filtered);
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    int length;
    do {
      length = deflater.deflate(buffer, 0, buffer.length, Deflater.SYNC_FLUSH);
      compressed.write(buffer, 0, length);
    } while (length == buffer.length);
    deflater.end();
    return new Strip(filtered, compressed.toByteArray());
  }

  private static void subtractFrom(byte[] own, byte[] above) {
    for (int i = 0; i < own.length; i++) {
      above[i] = (byte) (own[i] - above[i]);
    }
  }

  private static int rowBytes(Frame picture, boolean deep) {
    return (deep ? 6 : 3) * picture.width();
  }

  private static byte[] row(Frame picture, boolean deep, int y) {
    byte[] row = new byte[rowBytes(picture, deep)];
    if (!deep) {
      picture.narrowRow(y, row, 0);
      return row;
    }
    ByteBuffer out = ByteBuffer.wrap(row);
    for (int x = 0; x < picture.width(); x++) {
      long color = picture.pixels()[y * picture.width() + x];
      out.putShort(sixteenBits(Rgb.red(color)));
      out.putShort(sixteenBits(Rgb.green(color)));
      out.putShort(sixteenBits(Rgb.blue(color)));
    }
    return row;
  }

  private static short sixteenBits(int channel) {
    return (short) ((channel * 257 + Rgb.LEVEL / 2) / Rgb.LEVEL);
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    byte[] name = type.getBytes(ISO_8859_1);
    CRC32 crc = new CRC32();
    crc.update(name);
    crc.update(data);
    out.writeInt(data.length);
    out.write(name);
    out.write(data);
    out.writeInt((int) crc.getValue());
  }
}
