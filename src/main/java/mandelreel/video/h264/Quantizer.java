package mandelreel.video.h264;

import java.util.Arrays;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.pixel.ScalarKernels;
import mandelreel.video.h264.syntax.Coefficients;
import org.jcodec.codecs.h264.decode.CoeffTransformer;

/**
 * Quantises one kind of block at one QP. A dead zone picks the levels; then the block is cut off
 * after the last level up to which the error saved is worth the bits spent.
 */
final class Quantizer {
  /** The squared error that a bit is worth, in squared steps. */
  static final float LAMBDA = 0.13f;

  /** The share of a step that is added before rounding down. */
  private static final float ROUNDING = 0.44f;

  // About what CABAC spends on a level of one, on a zero before it, and on a block with any.
  private static final float LEVEL_BITS = 4.5f;
  private static final float ZERO_BITS = 0.35f;
  private static final float BLOCK_BITS = 2f;

  /** The products of each forward basis vector with its inverse twin. */
  private static final float[] NORMS_8 = {64, 578 / 8f, 40, 578 / 8f};

  private static final float[] NORMS_4 = {4, 5};

  private final int[] scan;

  /** By place in the block: steps per unit of a coefficient, and the most that rounds to zero. */
  private final float[] scales;

  private final int[] limits;

  /** By place in the block: the bit of its position in the scan. */
  private final int[] scanBits;

  private final float squaredStep;

  /** By place in the block: the squared error that a whole step makes. It varies a little. */
  private final float[] squaredSteps;

  private Quantizer(int qp, int[] scan, float[] scales, float[] squaredSteps) {
    this.squaredSteps = squaredSteps;
    this.scan = scan;
    this.scales = scales;
    squaredStep = squaredStep(qp);
    limits = new int[scales.length];
    scanBits = new int[2 * scales.length];
    for (int i = 0; i < scan.length; i++) {
      limits[scan[i]] = (int) ((1.001f - ROUNDING) / scales[scan[i]]);
      scanBits[i / 32 * scales.length + scan[i]] = 1 << (i % 32);
    }
  }

  static Quantizer luma(int qp) {
    int[] steps = new int[64];
    Arrays.fill(steps, 64);
    CoeffTransformer.dequantizeAC8x8(steps, qp, null);
    float[] scales = scales(steps, 8, NORMS_8);
    float[] squaredSteps = new float[64];
    for (int i = 0; i < 64; i++) {
      squaredSteps[i] = steps[i] / (64f * 64 * 64 * scales[i]);
    }
    return new Quantizer(qp, CoeffTransformer.zigzag8x8, scales, squaredSteps);
  }

  static Quantizer chromaAc(int qp) {
    int[] scan = Arrays.copyOfRange(CoeffTransformer.zigzag4x4, 1, 16);
    return new Quantizer(qp, scan, scales(steps4x4(qp), 4, NORMS_4), filled(16, squaredStep(qp)));
  }

  static Quantizer chromaDc(int qp) {
    float scale = scales(steps4x4(qp), 4, NORMS_4)[0] / 2;
    return new Quantizer(qp, new int[] {0, 1, 2, 3}, filled(4, scale), filled(4, squaredStep(qp)));
  }

  private static float[] filled(int length, float value) {
    float[] array = new float[length];
    Arrays.fill(array, value);
    return array;
  }

  static float squaredStep(int qp) {
    float step = steps4x4(qp)[0] / 1024f;
    return step * step;
  }

  /** What a decoder makes of levels of 64. */
  private static int[] steps4x4(int qp) {
    int[] steps = new int[16];
    Arrays.fill(steps, 64);
    CoeffTransformer.dequantizeAC(steps, qp, null);
    return steps;
  }

  private static float[] scales(int[] steps, int size, float[] norms) {
    float[] scales = new float[steps.length];
    for (int i = 0; i < steps.length; i++) {
      float norm = norms[i / size % norms.length] * norms[i % norms.length];
      scales[i] = 64 * 64 / (norm * steps[i]);
    }
    return scales;
  }

  float squaredStep() {
    return squaredStep;
  }

  void quantize(Kernels kernels, int[] coefficients, Coefficients levels) {
    long candidates =
        scan.length == 64
            ? kernels.exceeding(coefficients, limits, scanBits)
            : ScalarKernels.exceeding(coefficients, limits, scanBits);
    levels.clear();
    float price = LAMBDA * squaredStep;
    float gain = 0;
    float bits = BLOCK_BITS;
    float best = 0;
    int next = 0;
    for (int n = 0; candidates != 0; n++, candidates &= candidates - 1) {
      int i = Long.numberOfTrailingZeros(candidates);
      levels.positions[n] = i;
      int coefficient = coefficients[scan[i]];
      float exact = Math.abs(coefficient) * scales[scan[i]];
      int level = (int) (exact + ROUNDING);
      int sign = coefficient >> 31;
      levels.values[n] = (level ^ sign) - sign;
      gain += (2 * exact - level) * level * squaredSteps[scan[i]];
      bits += LEVEL_BITS + ZERO_BITS * (i - next) + 2 * (31 - Integer.numberOfLeadingZeros(level));
      next = i + 1;
      if (gain - price * bits > best) {
        best = gain - price * bits;
        levels.count = n + 1;
        levels.gain = gain;
        levels.bits = bits;
      }
    }
  }

  /** Puts the levels in their places, and zeros elsewhere. */
  void expand(Coefficients levels, int[] coefficients) {
    Arrays.fill(coefficients, 0);
    for (int n = 0; n < levels.count; n++) {
      coefficients[scan[levels.positions[n]]] = levels.values[n];
    }
  }
}
