package mandelreel.video.h264.pixel;

import static mandelreel.video.h264.pixel.Blocks.CHROMA;
import static mandelreel.video.h264.pixel.Blocks.EACH_SHORT;
import static mandelreel.video.h264.pixel.Blocks.EVEN_BYTES;
import static mandelreel.video.h264.pixel.Blocks.HIGH_BITS;
import static mandelreel.video.h264.pixel.Blocks.load;
import static mandelreel.video.h264.pixel.Blocks.mean;
import static mandelreel.video.h264.pixel.Blocks.store;

/** The hottest loops in plain Java. {@link Kernels} says what each does. */
public final class ScalarKernels {
  // BT.709 at limited range, in 65536ths. Chroma weighs red and blue minus green.
  static final int Y_RED = 11966;
  static final int Y_GREEN = 40254;
  static final int Y_BLUE = 4064;
  static final int CB_RED = -6596;
  static final int CR_BLUE = -2639;
  static final int CHROMA_PEAK = 28784;

  /** Rounds, lifts black to 16, and makes the sample signed. */
  static final int Y_OFFSET = 32768 + ((16 - 128) << 16);

  static final int RED_AND_BLUE = 0xff00ff;

  /** Keeps a lane of six taps above zero, and rounds it. */
  private static final int LIFT = 0x8000 + 16;

  private static final long LIFTS = EACH_SHORT << 15 | EACH_SHORT << 4;

  private ScalarKernels() {}

  static void luma(int[] rgb, int from, int count, byte[] plane, int to) {
    for (int i = 0; i < count; i++) {
      int pixel = rgb[from + i];
      int sum = Y_RED * (pixel >> 16 & 255) + Y_GREEN * (pixel >> 8 & 255) + Y_BLUE * (pixel & 255);
      plane[to + i] = (byte) ((sum + Y_OFFSET) >> 16);
    }
  }

  static void chroma(
      int[] rgb, int upper, int lower, int count, byte[][] planes, int to, byte[] scratch) {
    byte[] cb = planes[1];
    byte[] cr = planes[2];
    for (int i = 0; i < count / 2; i++) {
      int a = rgb[upper + 2 * i];
      int b = rgb[upper + 2 * i + 1];
      int c = rgb[lower + 2 * i];
      int d = rgb[lower + 2 * i + 1];
      int outer = (a & RED_AND_BLUE) + (b & RED_AND_BLUE) + (c & RED_AND_BLUE) + (d & RED_AND_BLUE);
      int green = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
      int red = (outer >> 16) - green;
      int blue = (outer & 0xffff) - green;
      cb[to + i] = (byte) ((CB_RED * red + CHROMA_PEAK * blue + (1 << 17)) >> 18);
      cr[to + i] = (byte) ((CHROMA_PEAK * red + CR_BLUE * blue + (1 << 17)) >> 18);
    }
  }

  static void sixTaps(byte[] planes, int from, int step, int count, int to, short[] sums) {
    for (int i = 0; i < count; i += 8) {
      int at = from + i;
      long a = load(planes, at - 2 * step);
      long b = load(planes, at - step);
      long c = load(planes, at);
      long d = load(planes, at + step);
      long e = load(planes, at + 2 * step);
      long f = load(planes, at + 3 * step);
      long even = liftedTaps(a, b, c, d, e, f);
      long odd = liftedTaps(a >>> 8, b >>> 8, c >>> 8, d >>> 8, e >>> 8, f >>> 8);
      for (int lane = 0; lane < 4; lane++) {
        sums[i + 2 + 2 * lane] = (short) ((even >>> (16 * lane)) - LIFT);
        sums[i + 3 + 2 * lane] = (short) ((odd >>> (16 * lane)) - LIFT);
      }
      store(planes, to + i, clipLanes(even) | clipLanes(odd) << 8);
    }
  }

  private static long liftedTaps(long a, long b, long c, long d, long e, long f) {
    long inner = 4 * ((c & EVEN_BYTES) + (d & EVEN_BYTES)) - (b & EVEN_BYTES) - (e & EVEN_BYTES);
    return 5 * inner + (a & EVEN_BYTES) + (f & EVEN_BYTES) + LIFTS;
  }

  /**
   * Lifted sums to samples. Bit 15 tells that a sum is positive, and bit 13 that it is too large.
   */
  private static long clipLanes(long lifted) {
    long positive = (lifted >>> 15 & EACH_SHORT) * 255;
    long large = (lifted >>> 13 & EACH_SHORT) * 255;
    return (lifted >>> 5 | large) & positive;
  }

  static void sixTapsOfSums(short[] sums, int count, byte[] planes, int to) {
    for (int i = 0; i < count; i++) {
      int sum =
          sums[i]
              + sums[i + 5]
              - 5 * (sums[i + 1] + sums[i + 4])
              + 20 * (sums[i + 2] + sums[i + 3]);
      planes[to + i] = Blocks.clip((sum + 512) >> 10);
    }
  }

  static void blend(byte[] first, byte[] second, int weight, byte[] tile, int start, int end) {
    for (int i = start; i < end; i += 8) {
      long a = load(first, i);
      long b = load(second, i);
      long even = (a & EVEN_BYTES) * (64 - weight) + (b & EVEN_BYTES) * weight;
      long odd = (a >>> 8 & EVEN_BYTES) * (64 - weight) + (b >>> 8 & EVEN_BYTES) * weight;
      store(tile, i, Blocks.pack(even, odd));
    }
  }

  static void errors(byte[] tile, byte[] other, int start, int end, int[] errors) {
    for (int block = start; block < end; block++) {
      errors[block] = Blocks.error(tile, other, Blocks.blockStart(block));
    }
  }

  static void read(byte[][] planes, int width, int column, int row, byte[] tile) {
    byte[] luma = planes[0];
    for (int y = 0, at = 16 * (row * width + column); y < 16; y++, at += width) {
      store(tile, 16 * y, load(luma, at) ^ HIGH_BITS);
      store(tile, 16 * y + 8, load(luma, at + 8) ^ HIGH_BITS);
    }
    byte[] cb = planes[1];
    byte[] cr = planes[2];
    for (int y = 0, at = 4 * row * width + 8 * column; y < 8; y++, at += width >> 1) {
      store(tile, CHROMA + 16 * y, load(cb, at) ^ HIGH_BITS);
      store(tile, CHROMA + 16 * y + 8, load(cr, at) ^ HIGH_BITS);
    }
  }

  static void average16(byte[] plane, int first, int second, int stride, byte[] tile) {
    for (int y = 0; y < 16; y++) {
      int row = y * stride;
      store(tile, 16 * y, mean(load(plane, first + row), load(plane, second + row)));
      store(tile, 16 * y + 8, mean(load(plane, first + row + 8), load(plane, second + row + 8)));
    }
  }

  static void bilinear8(byte[] planes, int from, int planeSize, int stride, int mv, byte[] tile) {
    for (int plane = 0; plane < 2; plane++) {
      Blocks.bilinear(planes, from + plane * planeSize, stride, mv, tile, CHROMA + 8 * plane, 8);
    }
  }

  /** The bits of the first half of the scan are followed by those of the second. */
  public static long exceeding(int[] coefficients, int[] limits, int[] bits) {
    int first = 0;
    int second = 0;
    for (int i = 0; i < limits.length; i++) {
      int over = (limits[i] - Math.abs(coefficients[i])) >> 31;
      first |= over & bits[i];
      second |= over & bits[limits.length + i];
    }
    return (long) second << 32 | Integer.toUnsignedLong(first);
  }
}
