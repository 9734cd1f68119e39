package mandelreel.video.h264.pixel;

import static mandelreel.pixel.Bytes.EACH_BYTE;
import static mandelreel.pixel.Bytes.EACH_SHORT;

/**
 * The layout of a tile: a byte array with one macroblock's samples, unsigned, arranged so that each
 * block of 4x4 is one SIMD lane.
 *
 * <p>A tile has four rows. Row r holds row r of every block, as four bytes that are read as one
 * int. Blocks 0 to 15 are luma, 16 to 19 Cb and 20 to 23 Cr, each plane in reading order. Eight
 * more stay zero, to fill the widest vector. A transform is then plain arithmetic between whole
 * vectors, with no shuffle or transposition.
 */
public final class Tile {
  /** The first block of luma. */
  public static final int LUMA = 0;

  /** The first block of chroma. */
  public static final int CHROMA = 16;

  /** The blocks in a row, with the padding. */
  public static final int BLOCKS = 32;

  static final int ROW = 4 * BLOCKS;
  public static final int BYTES = 4 * ROW;

  // Where each plane's first sample is.
  static final int CB = 4 * CHROMA;
  static final int CR = CB + 16;

  // For arithmetic on eight samples in a long.
  static final long HIGH_BITS = EACH_BYTE << 7;
  static final long EVEN_BYTES = 0xff * EACH_SHORT;

  private Tile() {}

  /** The block after the last of {@link #LUMA} or {@link #CHROMA}. */
  public static int end(int part) {
    return part == LUMA ? 16 : 24;
  }

  /** How far row y of a plane, 16 or 8 samples wide, is from its first sample. */
  static int row(int y, int width) {
    return (y & 3) * ROW + (y >> 2) * width;
  }

  static byte clip(int sample) {
    return (byte) Math.max(0, Math.min(255, sample));
  }

  /** The means of eight pairs of samples, rounded up. */
  static long mean(long a, long b) {
    return (a | b) - ((a ^ b) >>> 1 & ~HIGH_BITS);
  }

  /** Rounds the even and the odd samples of eight, which are in 64ths, and interleaves them. */
  static long pack(long even, long odd) {
    return ((even + 32 * EACH_SHORT) >>> 6 & EVEN_BYTES)
        | ((odd + 32 * EACH_SHORT) << 2 & ~EVEN_BYTES);
  }
}
