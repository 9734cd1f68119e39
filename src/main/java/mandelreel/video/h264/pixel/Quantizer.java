package mandelreel.video.h264.pixel;

import java.util.Arrays;
import org.jcodec.codecs.h264.decode.CoeffTransformer;

/**
 * The constants that quantize one kind of block at one QP.
 *
 * <p>Levels are rounded with a dead zone. Then the block is cut off where rate and distortion
 * balance best: along the scan, each level adds the squared error that it saves and subtracts
 * lambda times its bits, and the levels up to the highest running total are kept.
 */
public final class Quantizer {
  /** The squared error that a bit is worth, in squared steps. */
  public static final float LAMBDA = 0.13f;

  /** Sizes are in 128ths of a step, and squared errors in 128ths of a squared step. */
  static final int FRACTION_BITS = 7;

  private static final int STEP = 1 << FRACTION_BITS;

  /** The fractional bits of a scale. */
  static final int SCALE_BITS = 11;

  /** What is added to a size before rounding down. */
  static final int ROUNDING = 50;

  /** A larger size counts as this in the total, which must fit 15 bits. */
  static final int LARGE = 6 * STEP;

  // About what CABAC spends on a level of one, on a zero before it, and on a block with any level.
  private static final float LEVEL_BITS = 2.6f;
  private static final float ZERO_BITS = 0.9f;
  private static final float BLOCK_BITS = 1;

  /** At this thrift no level is worth its bits, and the total still fits. */
  private static final float MAX_THRIFT = 33;

  /** For each position of the scan, the coefficient's place in reading order. */
  private static final int[] ZIGZAG = CoeffTransformer.zigzag4x4;

  /** The positions of the scan that this kind of block has. */
  final int first;

  private final int end;

  /** By position: what turns a coefficient into a size. */
  final int[] scales = new int[16];

  /** By position: what a decoder multiplies a level by. */
  final int[] steps = new int[16];

  private final int levelCost;
  final int zeroCost;
  final int blockCost;

  /** Thrift multiplies the price of bits. */
  private Quantizer(int qp, float thrift, int first, int end) {
    levelCost = cost(LEVEL_BITS * Math.min(thrift, MAX_THRIFT));
    zeroCost = cost(ZERO_BITS * Math.min(thrift, MAX_THRIFT));
    blockCost = cost(BLOCK_BITS * Math.min(thrift, MAX_THRIFT));
    this.first = first;
    this.end = end;
    int[] byPlace = new int[16];
    Arrays.fill(byPlace, 1);
    CoeffTransformer.dequantizeAC(byPlace, qp, null);
    for (int position = 0; position < 16; position++) {
      int place = ZIGZAG[position];
      steps[position] = byPlace[place];
      // A forward basis vector times its inverse twin is 4 or 5, and the decoder divides by 64.
      int norm = (4 + (place & 1)) * (4 + (place >> 2 & 1));
      scales[position] = ((64 * STEP) << SCALE_BITS) / (norm * steps[position]);
    }
  }

  public static Quantizer whole(int qp, float thrift) {
    return new Quantizer(qp, thrift, 0, 16);
  }

  /** For blocks whose DC coefficient is sent apart. */
  public static Quantizer ac(int qp, float thrift) {
    return new Quantizer(qp, thrift, 1, 16);
  }

  /** For the Hadamard transform of the DC coefficients of a square of 2 or 4 blocks to a side. */
  public static Quantizer dc(int qp, float thrift, int side) {
    Quantizer quantizer = new Quantizer(qp, thrift, 0, side * side);
    Arrays.fill(quantizer.scales, quantizer.scales[0] / side);
    return quantizer;
  }

  /** The price of so many bits, in 128ths of a squared step. */
  public static int cost(float bits) {
    return Math.round(bits * LAMBDA * STEP);
  }

  /** What a decoder multiplies the first level by. */
  public int dcStep() {
    return steps[0];
  }

  /** The squared error that an error of one step in a coefficient makes in the samples. */
  public float squaredStep() {
    return steps[0] * steps[0] / 256f;
  }

  /**
   * Quantizes a block. The running total has the worth in its high half and the positions so far in
   * its low half, so that one maximum finds both.
   *
   * @param coefficients by position, laid out as the levels are
   */
  public void quantize(int[] coefficients, int block, Levels levels) {
    int total = -blockCost << 16;
    int best = 0;
    for (int position = first; position < end; position++) {
      int at = position * Levels.STRIDE + block;
      int size = (Math.abs(coefficients[at]) * scales[position]) >> SCALE_BITS;
      int level = (size + ROUNDING) >> FRACTION_BITS;
      int sign = coefficients[at] >> 31;
      levels.values[at] = (level ^ sign) - sign;
      total += ((Math.min(size, LARGE) << 17) + levelTerm(position)) & (-level >> 31);
      total -= zeroCost << 16;
      best = Math.max(best, total);
    }
    levels.kept[block] = best;
  }

  /** A level of one saves twice its size less a step. This is the constant part of its term. */
  int levelTerm(int position) {
    return ((zeroCost - levelCost - STEP) << 16) + (1 << position);
  }
}
