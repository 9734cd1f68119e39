package mandelreel.video.h264.pixel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Small operations on samples, mostly on eight at a time in a long.
 *
 * <p>Samples are unsigned. A <i>tile</i> holds one macroblock in rows of 16: sixteen rows of luma,
 * then eight with Cb on the left and Cr on the right. So it has six blocks of 8x8, in reading
 * order.
 */
public final class Blocks {
  public static final int TILE = 384;
  public static final int CHROMA = 256;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  public static final long EACH_BYTE = 0x0101010101010101L;
  public static final long HIGH_BITS = EACH_BYTE << 7;
  static final long EACH_SHORT = 0x0001000100010001L;
  static final long EVEN_BYTES = 0xff * EACH_SHORT;

  private Blocks() {}

  public static long load(byte[] samples, int at) {
    return (long) LONGS.get(samples, at);
  }

  public static void store(byte[] samples, int at, long eight) {
    LONGS.set(samples, at, eight);
  }

  public static byte clip(int sample) {
    return (byte) Math.max(0, Math.min(255, sample));
  }

  /** Where a block starts in its tile. */
  public static int blockStart(int block) {
    return (block >> 1) * 128 + (block & 1) * 8;
  }

  /** Copies a column, eight samples wide, and flips the given bits. */
  public static void copy8(
      byte[] from, int at, int stride, byte[] to, int toAt, int toStride, int rows, long flip) {
    for (int y = 0; y < rows; y++) {
      store(to, toAt + y * toStride, load(from, at + y * stride) ^ flip);
    }
  }

  /** The sum of a block's samples. */
  public static int sum(byte[] tile, int at) {
    long sums = 0;
    for (int y = 0; y < 8; y++) {
      long row = load(tile, at + 16 * y);
      sums += (row & EVEN_BYTES) + (row >>> 8 & EVEN_BYTES);
    }
    return (int) ((sums * EACH_SHORT) >>> 48);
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

  static long mean(long a, long b) {
    return (a | b) - ((a ^ b) >>> 1 & ~HIGH_BITS);
  }

  /** Interpolates a square of 4 or 8 chroma samples, at the fraction of a vector. */
  static void bilinear(byte[] plane, int from, int stride, int mv, byte[] tile, int at, int size) {
    int x = MotionVector.x(mv) & 7;
    int y = MotionVector.y(mv) & 7;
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

  /** Rounds lanes of 64ths to samples, and interleaves them. */
  static long pack(long even, long odd) {
    return ((even + 32 * EACH_SHORT) >>> 6 & EVEN_BYTES)
        | ((odd + 32 * EACH_SHORT) << 2 & ~EVEN_BYTES);
  }

  /** The sum of squared differences over one block. */
  public static int error(byte[] tile, byte[] other, int at) {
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
      sum += ((difference & EVEN_BYTES) * (reverse >>> 8 & EVEN_BYTES)) >>> 48;
      sum += ((difference >>> 8 & EVEN_BYTES) * (reverse & EVEN_BYTES)) >>> 48;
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
}
