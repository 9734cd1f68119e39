package mandelreel.video.h264.pixel;

import static mandelreel.video.h264.pixel.Tile.EACH_SHORT;
import static mandelreel.video.h264.pixel.Tile.EVEN_BYTES;

/**
 * A smooth macroblock in eight numbers, each the sum of a run of eight samples: one in each quarter
 * of the luma, and one in the upper and the lower half of Cb and of Cr. That is enough to tell a
 * gradient from another, at a small part of the cost of predicting and comparing every sample.
 */
public final class Sketch {
  /** The squared error that rounding alone leaves between two pictures of one gradient. */
  private static final int ROUNDING_ERROR = 256 / 6;

  private final int[] sums = new int[8];

  /** The samples are unsigned once the given bits are flipped. */
  void takeLuma(byte[] plane, int at, int stride, long flip) {
    sums[0] = sum(plane, at + 2 * stride, flip);
    sums[1] = sum(plane, at + 2 * stride + 8, flip);
    sums[2] = sum(plane, at + 13 * stride, flip);
    sums[3] = sum(plane, at + 13 * stride + 8, flip);
  }

  void takeChroma(int index, byte[] plane, int at, int stride, long flip) {
    sums[4 + 2 * index] = sum(plane, at + stride, flip);
    sums[5 + 2 * index] = sum(plane, at + 6 * stride, flip);
  }

  private static int sum(byte[] plane, int at, long flip) {
    long eight = Tile.load(plane, at) ^ flip;
    return (int) ((((eight & EVEN_BYTES) + (eight >>> 8 & EVEN_BYTES)) * EACH_SHORT) >>> 48);
  }

  /** The rounded mean difference from another macroblock, in plane 0 (luma), 1 (Cb) or 2 (Cr). */
  public int levelsAbove(Sketch other, int plane) {
    int first = 2 * plane + (plane == 0 ? 0 : 2);
    int last = 2 * plane + 3;
    return (sums[first] + sums[last] - other.sums[first] - other.sums[last] + 8) >> 4;
  }

  /** Estimates the squared error of a blend of two macroblocks, in the luma or in the chroma. */
  public int error(Sketch first, Sketch second, int weight, int part) {
    int start = part == Tile.LUMA ? 0 : 4;
    int error = 0;
    for (int i = start; i < start + 4; i++) {
      int gap = sums[i] - ((first.sums[i] * (64 - weight) + second.sums[i] * weight + 32) >> 6);
      error += gap * gap;
    }
    // A gap is eight times a mean difference, which stands for 64 samples of luma or 32 of chroma.
    return (error + ROUNDING_ERROR) >> (part == Tile.LUMA ? 0 : 1);
  }
}
