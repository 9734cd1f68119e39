package mandelreel.video;

import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Bt709;
import mandelreel.pixel.Frame;

/** A layout of uncompressed frames, as Y4M files and ffmpeg take them. */
public enum RawFormat {
  /** Three bytes to a pixel. */
  RGB24("rgb24", 8, 0),

  /** Planes of Y'CbCr, with each chroma sample in the middle of its four pixels. */
  YUV420_CENTRED("yuv420p", 8, 2),

  /** This and the others have chroma on the left pixels, where players expect it. */
  YUV420("yuv420p", 8, 2),

  YUV420_10("yuv420p10le", 10, 2),
  YUV422_10("yuv422p10le", 10, 1);

  private static final int ROWS_PER_TASK = 32;

  private final String pixelFormat;
  private final int bits;

  /** The rows of pixels for one of chroma. */
  private final int chromaRows;

  RawFormat(String pixelFormat, int bits, int chromaRows) {
    this.pixelFormat = pixelFormat;
    this.bits = bits;
    this.chromaRows = chromaRows;
  }

  /** ffmpeg's name for it. */
  public String pixelFormat() {
    return pixelFormat;
  }

  public int frameBytes(VideoFormat format) {
    int pixels = format.width() * format.height();
    return this == RGB24 ? 3 * pixels : (pixels + pixels / chromaRows) * (bits > 8 ? 2 : 1);
  }

  /** Rounds a frame, whose sides are even, into {@link #frameBytes} bytes, and returns them. */
  public byte[] convert(Frame frame, byte[] out, WorkerPool workers) {
    workers.forEach(
        (frame.height() - 1) / ROWS_PER_TASK + 1,
        task -> {
          int end = Math.min(frame.height(), (task + 1) * ROWS_PER_TASK);
          for (int y = task * ROWS_PER_TASK; y < end; y++) {
            if (this == RGB24) {
              frame.narrowRow(y, out, 3 * y * frame.width());
            } else {
              luma(frame, y, out);
              if (y % chromaRows == 0) {
                chroma(frame, y, out);
              }
            }
          }
        });
    return out;
  }

  private void luma(Frame frame, int y, byte[] out) {
    long[] pixels = frame.pixels();
    for (int i = y * frame.width(); i < (y + 1) * frame.width(); i++) {
      put(Bt709.luma(pixels[i], bits), out, i);
    }
  }

  private void chroma(Frame frame, int y, byte[] out) {
    long[] pixels = frame.pixels();
    int width = frame.width();
    int upper = y * width;
    int lower = upper + (chromaRows - 1) * width;
    int blue = pixels.length + y / chromaRows * width / 2;
    int red = blue + pixels.length / chromaRows / 2;
    int grey = 1 << (bits - 1);
    long before = pixels[upper] + pixels[lower];
    for (int x = 0; x < width; x += 2) {
      long left = pixels[upper + x] + pixels[lower + x];
      long right = pixels[upper + x + 1] + pixels[lower + x + 1];
      long sum = 2 * left + right + (this == YUV420_CENTRED ? right : before);
      put(grey + Bt709.cb(sum, bits), out, blue + x / 2);
      put(grey + Bt709.cr(sum, bits), out, red + x / 2);
      before = right;
    }
  }

  private void put(int sample, byte[] out, int index) {
    if (bits > 8) {
      out[2 * index] = (byte) sample;
      out[2 * index + 1] = (byte) (sample >> 8);
    } else {
      out[index] = (byte) sample;
    }
  }
}
