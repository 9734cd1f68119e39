package mandelreel.video.h264;

import static mandelreel.video.h264.pixel.Levels.STRIDE;
import static mandelreel.video.h264.pixel.Tile.CHROMA;
import static mandelreel.video.h264.pixel.Tile.LUMA;

import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.pixel.Levels;
import mandelreel.video.h264.pixel.Quantizer;
import mandelreel.video.h264.pixel.Tile;
import mandelreel.video.h264.syntax.Macroblock;
import org.jcodec.codecs.h264.decode.CoeffTransformer;

/**
 * Turns what a prediction missed into levels, and adds to the prediction's tile what a decoder
 * makes of them. Every block takes the 4x4 transform, which suits a fractal's sharp and scattered
 * detail better than the 8x8 one.
 */
final class ResidualCoder {
  // The errors, in squared steps, under which one block, or all of a part, would get no level.
  private static final float LEAST_BLOCK_ERROR = 1.8f;
  static final float LEAST_ERROR = 2.5f;

  // What it costs to announce each set of blocks.
  private static final int QUARTER_COST = Quantizer.cost(5);
  private static final int LUMA_AC_COST = Quantizer.cost(8);
  private static final int CHROMA_AC_COST = Quantizer.cost(6);
  private static final int CHROMA_DC_COST = Quantizer.cost(4);

  private static final int[] NO_DC = new int[Tile.BLOCKS];
  static final int[] NO_RESIDUAL = new int[16 * STRIDE];

  private final Kernels kernels;
  private final Macroblock mb;
  private final Levels levels;
  private final int[] coefficients = new int[16 * STRIDE];
  private final int[] residual = new int[16 * STRIDE];

  /** Each block's DC coefficient as a decoder has it, where that is sent apart. */
  private final int[] dc = new int[Tile.BLOCKS];

  private final int[] square = new int[16];

  ResidualCoder(Kernels kernels, Macroblock mb) {
    this.kernels = kernels;
    this.mb = mb;
    levels = mb.levels;
  }

  /** Codes the luma of an inter macroblock. */
  void codeLuma(Prediction prediction, Precision precision) {
    Quantizer quantizer = precision.luma();
    int largest = 0;
    for (int block = 0; block < 16; block++) {
      largest = Math.max(largest, prediction.errors[block]);
    }
    if (largest < LEAST_BLOCK_ERROR * quantizer.squaredStep()) {
      return;
    }
    kernels.forward(mb.source, prediction.tile, LUMA, coefficients);
    kernels.quantize(coefficients, LUMA, quantizer, levels);
    for (int quarter = 0; quarter < 4; quarter++) {
      keepIfWorth(Macroblock.QUARTER << Macroblock.firstBlock(quarter), QUARTER_COST);
    }
    if ((mb.coded & Macroblock.LUMA) != 0) {
      kernels.inverse(levels, LUMA, quantizer, residual);
      kernels.add(residual, NO_DC, LUMA, prediction.tile);
    }
  }

  /** Codes the luma of an intra macroblock, whose DC coefficients are transformed once more. */
  void codeIntraLuma(Prediction prediction, Precision precision) {
    if (!transform(prediction, LUMA, precision.lumaAc())) {
      return;
    }
    boolean ac = codeAc(prediction, LUMA, precision.lumaAc(), Macroblock.LUMA, LUMA_AC_COST);
    int[] zigzag = CoeffTransformer.zigzag4x4;
    System.arraycopy(coefficients, 0, square, 0, 16);
    hadamard4x4(square);
    for (int position = 0; position < 16; position++) {
      coefficients[position * STRIDE + Levels.LUMA_DC] = square[zigzag[position]];
    }
    precision.lumaDc().quantize(coefficients, Levels.LUMA_DC, levels);
    if (keepIfWorth(1L << Levels.LUMA_DC, 0) || ac) {
      for (int position = 0; position < 16; position++) {
        square[zigzag[position]] = level(Levels.LUMA_DC, position);
      }
      hadamard4x4(square);
      for (int block = 0; block < 16; block++) {
        dc[block] = (square[block] * precision.lumaDc().dcStep() + 2) >> 2;
      }
      kernels.add(ac ? residual : NO_RESIDUAL, dc, LUMA, prediction.tile);
    }
  }

  void codeChroma(Prediction prediction, Precision precision) {
    if (!transform(prediction, CHROMA, precision.chromaAc())) {
      return;
    }
    boolean ac =
        codeAc(prediction, CHROMA, precision.chromaAc(), Macroblock.CHROMA_AC, CHROMA_AC_COST);
    for (int plane = 0; plane < 2; plane++) {
      int block = Levels.CHROMA_DC + plane;
      System.arraycopy(coefficients, CHROMA + 4 * plane, square, 0, 4);
      hadamard2x2(square);
      for (int position = 0; position < 4; position++) {
        coefficients[position * STRIDE + block] = square[position];
      }
      precision.chromaDc().quantize(coefficients, block, levels);
    }
    if (keepIfWorth(Macroblock.CHROMA_DC, ac ? 0 : CHROMA_DC_COST) || ac) {
      for (int plane = 0; plane < 2; plane++) {
        for (int position = 0; position < 4; position++) {
          square[position] = level(Levels.CHROMA_DC + plane, position);
        }
        hadamard2x2(square);
        for (int i = 0; i < 4; i++) {
          dc[CHROMA + 4 * plane + i] = (square[i] * precision.chromaDc().dcStep()) >> 1;
        }
      }
      kernels.add(ac ? residual : NO_RESIDUAL, dc, CHROMA, prediction.tile);
    }
  }

  /** Transforms a part of the macroblock, unless its error is too small to give a level. */
  private boolean transform(Prediction prediction, int part, Quantizer quantizer) {
    if ((part == LUMA ? prediction.lumaError() : prediction.chromaError())
        < LEAST_ERROR * quantizer.squaredStep()) {
      return false;
    }
    kernels.forward(mb.source, prediction.tile, part, coefficients);
    return true;
  }

  /** Returns whether any levels are kept, in which case they are left in the residual. */
  private boolean codeAc(
      Prediction prediction, int part, Quantizer quantizer, long blocks, int cost) {
    int largest = 0;
    for (int block = part; block < Tile.end(part); block++) {
      int sum = coefficients[block];
      largest = Math.max(largest, prediction.errors[block] - ((sum * sum) >> 4));
    }
    if (largest < LEAST_BLOCK_ERROR * quantizer.squaredStep()) {
      return false;
    }
    kernels.quantize(coefficients, part, quantizer, levels);
    if (!keepIfWorth(blocks, cost)) {
      return false;
    }
    kernels.inverse(levels, part, quantizer, residual);
    return true;
  }

  /** Keeps the levels of a set of blocks if they are worth the cost of announcing the set. */
  private boolean keepIfWorth(long blocks, int cost) {
    int worth = 0;
    long coded = 0;
    for (long rest = blocks; rest != 0; rest &= rest - 1) {
      int block = Long.numberOfTrailingZeros(rest);
      worth += levels.worth(block);
      coded |= (long) (-levels.positions(block) >>> 31) << block;
    }
    if (worth > cost) {
      mb.coded |= coded;
      return true;
    }
    for (long rest = coded; rest != 0; rest &= rest - 1) {
      levels.kept[Long.numberOfTrailingZeros(rest)] = 0;
    }
    return false;
  }

  private int level(int block, int position) {
    return levels.values[position * STRIDE + block] * (levels.kept[block] >> position & 1);
  }

  /** This transform and the next are their own inverses, but for a factor. */
  private static void hadamard2x2(int[] v) {
    int upperSum = v[0] + v[1];
    int upperGap = v[0] - v[1];
    int lowerSum = v[2] + v[3];
    int lowerGap = v[2] - v[3];
    v[0] = upperSum + lowerSum;
    v[1] = upperGap + lowerGap;
    v[2] = upperSum - lowerSum;
    v[3] = upperGap - lowerGap;
  }

  private static void hadamard4x4(int[] v) {
    for (int i = 0; i < 4; i++) {
      hadamardLine(v, 4 * i, 1);
    }
    for (int i = 0; i < 4; i++) {
      hadamardLine(v, i, 4);
    }
  }

  private static void hadamardLine(int[] v, int at, int step) {
    int outerSum = v[at] + v[at + 3 * step];
    int innerSum = v[at + step] + v[at + 2 * step];
    int outerGap = v[at] - v[at + 3 * step];
    int innerGap = v[at + step] - v[at + 2 * step];
    v[at] = outerSum + innerSum;
    v[at + step] = outerGap + innerGap;
    v[at + 2 * step] = outerSum - innerSum;
    v[at + 3 * step] = outerGap - innerGap;
  }
}
