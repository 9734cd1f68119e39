package mandelreel.video;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import mandelreel.machine.WorkerPool;

/** Writes uncompressed YUV4MPEG2: 4:2:0 with centred chroma, BT.709, limited range. */
public final class Y4mWriter {
  private static final byte[] FRAME_HEADER = "FRAME\n".getBytes(US_ASCII);
  private static final int ROWS_PER_TASK = 32;

  private final OutputStream out;
  private final int width;
  private final int height;
  private final byte[] planes;
  private long written;

  /** Writes the stream's header. */
  public Y4mWriter(OutputStream out, VideoFormat format) throws IOException {
    this.out = out;
    width = format.width();
    height = format.height();
    planes = new byte[frameBytes(format)];
    String rate = format.rate().numerator() + ":" + format.rate().denominator();
    String header = "YUV4MPEG2 W" + width + " H" + height + " F" + rate;
    write((header + " Ip A1:1 C420jpeg XCOLORRANGE=LIMITED\n").getBytes(US_ASCII));
  }

  public static int frameBytes(VideoFormat format) {
    return format.width() * format.height() / 2 * 3;
  }

  /** Appends a frame of 0xRRGGBB, row by row. */
  public void add(int[] rgb, WorkerPool workers) throws IOException {
    workers.forEach(
        (height + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        task -> {
          int end = Math.min(height, (task + 1) * ROWS_PER_TASK);
          for (int y = task * ROWS_PER_TASK; y < end; y += 2) {
            convertTwoRows(rgb, y);
          }
        });
    write(FRAME_HEADER);
    write(planes);
    out.flush();
  }

  public long bytesWritten() {
    return written;
  }

  /** The weights are those of BT.709, scaled to 219 or 224 of 255 levels, in 16 bits. */
  private void convertTwoRows(int[] rgb, int y) {
    int blue = width * height + y / 2 * (width / 2);
    int red = blue + width * height / 4;
    for (int x = 0; x < width; x += 2) {
      int cb = 1 << 17;
      int cr = 1 << 17;
      for (int corner = 0; corner < 4; corner++) {
        int at = (y + corner / 2) * width + x + corner % 2;
        int r = (rgb[at] >> 16) & 255;
        int g = (rgb[at] >> 8) & 255;
        int b = rgb[at] & 255;
        planes[at] = (byte) (16 + ((11966 * r + 40254 * g + 4064 * b + (1 << 15)) >> 16));
        cb += -6596 * r - 22188 * g + 28784 * b;
        cr += 28784 * r - 26145 * g - 2639 * b;
      }
      planes[blue + x / 2] = (byte) (128 + (cb >> 18));
      planes[red + x / 2] = (byte) (128 + (cr >> 18));
    }
  }

  private void write(byte[] bytes) throws IOException {
    out.write(bytes);
    written += bytes.length;
  }
}
