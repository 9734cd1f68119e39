package mandelreel.video.h264;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The loops over samples, in plain Java, mostly on eight samples at a time in a long.
 *
 * <p>Samples are unsigned. A <i>tile</i> holds one macroblock in rows of 16: sixteen rows of luma,
 * then eight with Cb on the left and Cr on the right. So it has six blocks of 8x8, in reading
 * order.
 */
class Kernels {
  static final int TILE = 384;
  static final int CHROMA = 256;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  static final long EACH_BYTE = 0x0101010101010101L;
  static final long HIGH_BITS = 0x80 * EACH_BYTE;
  private static final long EACH_SHORT = 0x0001000100010001L;
  private static final long EVEN_BYTES = 0xff * EACH_SHORT;

  static long load(byte[] samples, int at) {
    return (long) LONGS.get(samples, at);
  }

  static void store(byte[] samples, int at, long eight) {
    LONGS.set(samples, at, eight);
  }

  static byte clip(int sample) {
    return (byte) Math.max(0, Math.min(255, sample));
  }

  /** Where a block starts in its tile. */
  static int blockStart(int block) {
    return (block >> 1) * 128 + (block & 1) * 8;
  }

  /** Copies a column, eight samples wide, and flips the given bits. */
  static void copy8(
      byte[] from, int at, int stride, byte[] to, int toAt, int toStride, int rows, long flip) {
    for (int y = 0; y < rows; y++) {
      store(to, toAt + y * toStride, load(from, at + y * stride) ^ flip);
    }
  }

  /** Copies a macroblock's luma in the same way. */
  void copy16(byte[] from, int at, int stride, byte[] to, int toAt, int toStride, long flip) {
    copy8(from, at, stride, to, toAt, toStride, 16, flip);
    copy8(from, at + 8, stride, to, toAt + 8, toStride, 16, flip);
  }

  /** The sum of a block's samples. */
  static int sum(byte[] tile, int at) {
    long sums = 0;
    for (int y = 0; y < 8; y++) {
      long row = load(tile, at + 16 * y);
      sums += (row & EVEN_BYTES) + (row >>> 8 & EVEN_BYTES);
    }
    return (int) (sums * EACH_SHORT >>> 48);
  }

  /** The mean of two blocks of 8x8 in a plane, rounded up. */
  static void average8(byte[] plane, int first, int second, int stride, byte[] tile, int at) {
    for (int y = 0; y < 8; y++) {
      store(
          tile,
          at + 16 * y,
          mean(load(plane, first + y * stride), load(plane, second + y * stride)));
    }
  }

  /** The same for a whole macroblock's luma. */
  void average16(byte[] plane, int first, int second, int stride, byte[] tile) {
    for (int y = 0; y < 16; y++) {
      int row = y * stride;
      store(tile, 16 * y, mean(load(plane, first + row), load(plane, second + row)));
      store(tile, 16 * y + 8, mean(load(plane, first + row + 8), load(plane, second + row + 8)));
    }
  }

  private static long mean(long a, long b) {
    return (a | b) - ((a ^ b) >>> 1 & ~HIGH_BITS);
  }

  /** Interpolates a square of 4 or 8 chroma samples, at an offset of (x, y) eighths. */
  static void bilinear(
      byte[] plane, int from, int stride, int x, int y, byte[] tile, int at, int size) {
    long evenAbove = 0;
    long oddAbove = 0;
    for (int row = 0; row <= size; row++) {
      long here = load(plane, from + row * stride);
      long next = load(plane, from + row * stride + 1);
      long middle = next & EVEN_BYTES;
      long even = (here & EVEN_BYTES) * (8 - x) + middle * x;
      long odd = middle * (8 - x) + (next >>> 8 & EVEN_BYTES) * x;
      if (row > 0) {
        long eight = pack(evenAbove + even * y, oddAbove + odd * y);
        if (size == 8) {
          store(tile, at + 16 * row - 16, eight);
        } else {
          INTS.set(tile, at + 16 * row - 16, (int) eight);
        }
      }
      evenAbove = even * (8 - y);
      oddAbove = odd * (8 - y);
    }
  }

  /** Interpolates all of a macroblock's chroma, from a Cb plane and the Cr plane after it. */
  void bilinear8(byte[] planes, int from, int planeSize, int stride, int x, int y, byte[] tile) {
    bilinear(planes, from, stride, x, y, tile, CHROMA, 8);
    bilinear(planes, from + planeSize, stride, x, y, tile, CHROMA + 8, 8);
  }

  /** Mixes eight rows of two tiles, with a weight in 64ths for the second. */
  void blend(byte[] first, byte[] second, int weight, byte[] tile, int start) {
    for (int i = start; i < start + 128; i += 8) {
      long a = load(first, i);
      long b = load(second, i);
      long even = (a & EVEN_BYTES) * (64 - weight) + (b & EVEN_BYTES) * weight;
      long odd = (a >>> 8 & EVEN_BYTES) * (64 - weight) + (b >>> 8 & EVEN_BYTES) * weight;
      store(tile, i, pack(even, odd));
    }
  }

  /** Rounds lanes of 64ths to samples, and interleaves them. */
  private static long pack(long even, long odd) {
    return ((even + 32 * EACH_SHORT) >>> 6 & EVEN_BYTES)
        | ((odd + 32 * EACH_SHORT) << 2 & ~EVEN_BYTES);
  }

  /** The squared errors of an even-numbered block and of the one to its right. */
  void errors(byte[] tile, byte[] other, int block, int[] errors) {
    errors[block] = error(tile, other, 64 * block);
    errors[block + 1] = error(tile, other, 64 * block + 8);
  }

  /** The sum of squared differences over one block. */
  static int error(byte[] tile, byte[] other, int at) {
    long sum = 0;
    long seen = 0;
    for (int y = 0; y < 8; y++) {
      long a = load(tile, at + 16 * y);
      long b = load(other, at + 16 * y);
      long greater = (mean(a, ~b) & HIGH_BITS) >>> 7;
      long swap = (a ^ b) & greater * 255;
      long difference = (b ^ swap) - (a ^ swap);
      // Four lanes times the same in reverse order have the sum of their squares in the top lane.
      long reverse = Long.reverseBytes(difference);
      sum += (difference & EVEN_BYTES) * (reverse >>> 8 & EVEN_BYTES) >>> 48;
      sum += (difference >>> 8 & EVEN_BYTES) * (reverse & EVEN_BYTES) >>> 48;
      seen |= difference;
    }
    return (seen & HIGH_BITS) == 0 ? (int) sum : largeError(tile, other, at);
  }

  /** For differences from 128, which overflow a lane. */
  private static int largeError(byte[] tile, byte[] other, int at) {
    int sum = 0;
    for (int i = 0; i < 64; i++) {
      int index = at + 16 * (i >> 3) + (i & 7);
      int difference = (tile[index] & 255) - (other[index] & 255);
      sum += difference * difference;
    }
    return sum;
  }

  /**
   * Fills one row of the three planes that follow the first: the samples half a pixel to the right,
   * below, and both. The first two and last three of the row are meaningless.
   *
   * @param sums room for a row and eight more
   */
  void halfSamples(byte[] planes, int row, int stride, int planeSize, short[] sums) {
    for (int x = 0; x < stride; x++) {
      int sum = sixTaps(planes, row + x, stride);
      sums[x + 2] = (short) sum;
      planes[row + x + planeSize] = clip((sixTaps(planes, row + x, 1) + 16) >> 5);
      planes[row + x + 2 * planeSize] = clip((sum + 16) >> 5);
    }
    for (int x = 0; x < stride; x++) {
      int sum =
          sums[x]
              + sums[x + 5]
              - 5 * (sums[x + 1] + sums[x + 4])
              + 20 * (sums[x + 2] + sums[x + 3]);
      planes[row + x + 3 * planeSize] = clip((sum + 512) >> 10);
    }
  }

  /** Transforms the difference between the same block of two tiles. */
  void transform(byte[] source, byte[] prediction, int at, int[] block) {
    for (int y = 0; y < 8; y++) {
      for (int x = 0; x < 8; x++) {
        block[8 * y + x] = (source[at + 16 * y + x] & 255) - (prediction[at + 16 * y + x] & 255);
      }
    }
    Dct8.forward(block);
  }

  /** The union of the bits of those coefficients whose size exceeds their limit. */
  int exceeding(int[] coefficients, int[] limits, int[] bits) {
    int found = 0;
    for (int i = 0; i < bits.length; i++) {
      found |= (limits[i] - Math.abs(coefficients[i])) >> 31 & bits[i];
    }
    return found;
  }

  private static int sixTaps(byte[] plane, int at, int step) {
    return (plane[at - 2 * step] & 255)
        + (plane[at + 3 * step] & 255)
        - 5 * ((plane[at - step] & 255) + (plane[at + 2 * step] & 255))
        + 20 * ((plane[at] & 255) + (plane[at + step] & 255));
  }
}
