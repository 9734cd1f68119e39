package mandelreel.video.h264;

import static mandelreel.video.h264.pixel.Blocks.CHROMA;
import static mandelreel.video.h264.pixel.Blocks.HIGH_BITS;

import java.util.Arrays;
import mandelreel.video.h264.pixel.Blocks;
import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.syntax.BlockGrid;
import mandelreel.video.h264.syntax.Macroblock;
import mandelreel.video.h264.syntax.Macroblock.Kind;
import org.jcodec.codecs.h264.decode.ChromaPredictionBuilder;

/** Codes a macroblock from its neighbours in the same picture. */
final class IntraCoder {
  private static final int OTHER_MODE_BITS = 4;
  private static final int CHROMA_MODE_BITS = 2;

  /** The reconstruction. */
  final byte[] tile = new byte[Blocks.TILE];

  private final BlockGrid grid;
  private final Kernels kernels;
  private final ResidualCoder residual;
  private final Costs costs;
  private final IntraPredictor predictor = new IntraPredictor();

  /** Each block's mode: DC where it is not intra, and -1 outside the picture. */
  private final byte[] modes;

  private final int[] errors = new int[6];

  // In JCodec's signed samples.
  private final int[][] noResidual = new int[4][16];
  private final byte[] leftColumn = new byte[8];
  private final byte[] topRow = new byte[8];
  private final byte[] corner = new byte[1];
  private final byte[] predicted = new byte[64];

  IntraCoder(BlockGrid grid, Kernels kernels, ResidualCoder residual, Costs costs) {
    this.grid = grid;
    this.kernels = kernels;
    this.residual = residual;
    this.costs = costs;
    modes = new byte[grid.size()];
    Arrays.fill(modes, (byte) -1);
  }

  /** Notes that the macroblock is coded in another way. */
  void decline(Macroblock mb) {
    for (int block = 0; block < 4; block++) {
      modes[grid.block(mb.index, block)] = IntraPredictor.DC;
    }
  }

  /** Codes the macroblock, unless the cost of its luma passes the limit. */
  boolean code(Macroblock mb, DecodedPicture frame, float limit) {
    residual.begin(mb);
    float cost = 0;
    for (int block = 0; block < 4; block++) {
      cost += codeBlock(mb, block, frame);
      if (cost > limit) {
        return false;
      }
    }
    codeChroma(mb, frame);
    mb.kind = Kind.INTRA;
    return true;
  }

  private float codeBlock(Macroblock mb, int block, DecodedPicture frame) {
    int x = 16 * mb.column + 8 * (block & 1);
    int y = 16 * mb.row + 8 * (block >> 1);
    boolean topRight = y > 0 && block != 3 && x + 8 < 16 * grid.columns();
    predictor.load(frame.luma, frame.lumaIndex(x, y), frame.stride, x > 0, y > 0, topRight);
    int index = grid.block(mb.index, block);
    int likely = Math.min(modes[index - 1], modes[index - grid.stride()]);
    likely = likely < 0 ? IntraPredictor.DC : likely;

    int at = Blocks.blockStart(block);
    int best = likely;
    int inTile = likely;
    int bestError = errorOf(likely, mb, at);
    float bestCost = costs.ofBlock(bestError);
    float surcharge = costs.ofBits(OTHER_MODE_BITS);
    for (int mode = 0; mode < IntraPredictor.MODES && bestCost > 2 * surcharge; mode++) {
      if (mode != likely && predictor.usable(mode)) {
        inTile = mode;
        int error = errorOf(mode, mb, at);
        float cost = costs.ofBlock(error) + surcharge;
        if (cost < bestCost) {
          best = mode;
          bestError = error;
          bestCost = cost;
        }
      }
    }
    if (inTile != best) {
      predictor.predict(best, tile, at);
    }
    modes[index] = (byte) best;
    mb.intraModeCodes[block] = best == likely ? -1 : best < likely ? best : best - 1;
    residual.codeLuma(mb, block, tile, bestError, true);
    Blocks.copy8(tile, at, 16, frame.luma, frame.lumaIndex(x, y), frame.stride, 8, 0);
    return bestCost;
  }

  private int errorOf(int mode, Macroblock mb, int at) {
    predictor.predict(mode, tile, at);
    return Blocks.error(mb.source, tile, at);
  }

  private void codeChroma(Macroblock mb, DecodedPicture frame) {
    // The modes are DC, horizontal, vertical and plane: their bits name the sides that they need.
    int sides = (mb.column > 0 ? 1 : 0) | (mb.row > 0 ? 2 : 0);
    float surcharge = costs.ofBits(CHROMA_MODE_BITS);
    float bestCost = predictChroma(0, mb, frame);
    int inTile = 0;
    mb.chromaMode = 0;
    for (int mode = 3; mode > 0 && bestCost > 3 * surcharge; mode--) {
      if ((mode & sides) == mode) {
        inTile = mode;
        float cost = predictChroma(mode, mb, frame) + surcharge;
        if (cost < bestCost) {
          bestCost = cost;
          mb.chromaMode = mode;
        }
      }
    }
    if (inTile != mb.chromaMode) {
      predictChroma(mb.chromaMode, mb, frame);
    }
    residual.codeChroma(mb, tile, errors, true);
  }

  private float predictChroma(int mode, Macroblock mb, DecodedPicture frame) {
    int stride = frame.chromaStride;
    for (int plane = 0; plane < 2; plane++) {
      int at = frame.chromaIndex(8 * mb.column, 8 * mb.row) + plane * frame.chromaSize;
      for (int i = 0; i < 8; i++) {
        leftColumn[i] = (byte) (frame.chroma[at - 1 + i * stride] ^ 128);
        topRow[i] = (byte) (frame.chroma[at - stride + i] ^ 128);
      }
      corner[0] = (byte) (frame.chroma[at - stride - 1] ^ 128);
      ChromaPredictionBuilder.predictWithMode(
          noResidual, mode, 0, mb.column > 0, mb.row > 0, leftColumn, topRow, corner, predicted);
      Blocks.copy8(predicted, 0, 8, tile, CHROMA + 8 * plane, 16, 8, HIGH_BITS);
    }
    kernels.errors(mb.source, tile, 4, 6, errors);
    return costs.ofBlock(errors[4]) + costs.ofBlock(errors[5]);
  }
}
