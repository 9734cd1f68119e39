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
  public static void write(Picture picture, OutputStream target, WorkerPool workers)
      throws IOException {
    write(picture, List.of(), target, workers);
  }

  /** The same, with texts before the pixels. */
  public static void write(
      Picture picture, List<PngText> texts, OutputStream target, WorkerPool workers)
      throws IOException {
    DataOutputStream out = new DataOutputStream(target);
    out.writeLong(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(picture.width()).putInt(picture.height());
    chunk(out, "IHDR", header.put((byte) 8).put((byte) 2).array());
    for (PngText text : texts) {
      chunk(out, PngText.TYPE, text.encode());
    }
    chunk(out, "IDAT", STREAM_HEADER);
    int rows = Math.max(1, STRIP_BYTES / (3 * picture.width()));
    int group = STRIPS_PER_THREAD * workers.threads();
    Adler32 checksum = new Adler32();
    for (int top = 0; top < picture.height(); top += rows * group) {
      int first = top;
      Strip[] strips = new Strip[Math.min(group, (picture.height() - top - 1) / rows + 1)];
      workers.forEach(strips.length, i -> strips[i] = strip(picture, first + i * rows, rows));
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

  private static Strip strip(Picture picture, int top, int mostRows) {
    int rows = Math.min(mostRows, picture.height() - top);
    int rowBytes = 1 + 3 * picture.width();
    byte[] filtered = new byte[rows * rowBytes];
    for (int row = 0; row < rows; row++) {
      filter(picture, top + row, filtered, row * rowBytes);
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

  private static void filter(Picture picture, int y, byte[] out, int start) {
    int[] pixels = picture.pixels();
    int width = picture.width();
    out[start] = FILTER_UP;
    for (int x = 0; x < width; x++) {
      int rgb = pixels[y * width + x];
      int above = y == 0 ? 0 : pixels[(y - 1) * width + x];
      out[start + 3 * x + 1] = (byte) ((rgb >> 16) - (above >> 16));
      out[start + 3 * x + 2] = (byte) ((rgb >> 8) - (above >> 8));
      out[start + 3 * x + 3] = (byte) (rgb - above);
    }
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
