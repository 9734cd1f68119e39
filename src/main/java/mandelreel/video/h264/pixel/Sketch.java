package mandelreel.video.h264.pixel;

import static mandelreel.pixel.Bytes.EACH_SHORT;

/**
 * A smooth macroblock in eight numbers, each the sum of a run of eight samples: one in each quarter
 * of the luma, and one in the upper and the lower half of Cb and of Cr. That is enough to tell a
 * gradient from another, at a small part of the cost of predicting and comparing every sample.
 */
public final class Sketch {
  /** The squared error that rounding alone leaves between two pictures of one gradient. */
  private static final int ROUNDING_ERROR = 256 / 6;

  /** Mixtures are in sixteenths. */
  static final int WEIGHT_BITS = 4;

  // Four sums in each, of 16 bits.
  long luma;
  long chroma;

  /** Mixes four sums at once, with a weight for the second. */
  static long mix(long first, long second, int weight) {
    long sums = (first << WEIGHT_BITS) + (second - first) * weight + 8 * EACH_SHORT;
    return sums >>> WEIGHT_BITS & 0xfff * EACH_SHORT;
  }

  /** The rounded mean difference from another macroblock, in plane 0 (luma), 1 (Cb) or 2 (Cr). */
  public int levelsAbove(Sketch other, int plane) {
    return (twoSums(plane) - other.twoSums(plane) + 8) >> 4;
  }

  private int twoSums(int plane) {
    return plane == 0
        ? sum(luma, 0) + sum(luma, 3)
        : sum(chroma, 2 * plane - 2) + sum(chroma, 2 * plane - 1);
  }

  private static int sum(long sums, int index) {
    return (char) (sums >>> (16 * index));
  }

  /**
   * Estimates the squared error of a blend of two macroblocks, in the luma or in the chroma.
   *
   * @param weight of the second, in 64ths
   */
  public int error(Sketch first, Sketch second, int weight, int part) {
    // A gap is eight times a mean difference, which stands for 64 samples of luma or 32 of chroma.
    return part == Tile.LUMA
        ? error(luma, mix(first.luma, second.luma, (weight + 2) >> 2))
        : error(chroma, mix(first.chroma, second.chroma, (weight + 2) >> 2)) >> 1;
  }

  private static int error(long sums, long others) {
    int a = sum(sums, 0) - sum(others, 0);
    int b = sum(sums, 1) - sum(others, 1);
    int c = sum(sums, 2) - sum(others, 2);
    int d = sum(sums, 3) - sum(others, 3);
    return a * a + b * b + c * c + d * d + ROUNDING_ERROR;
  }
}
