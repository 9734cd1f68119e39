package mandelreel.video.h264;

import static mandelreel.video.h264.pixel.Blocks.CHROMA;

import mandelreel.video.h264.pixel.Blocks;
import mandelreel.video.h264.pixel.Dct8;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.syntax.Coefficients;
import mandelreel.video.h264.syntax.Macroblock;
import org.jcodec.codecs.h264.H264Const;
import org.jcodec.codecs.h264.decode.CoeffTransformer;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a prediction missed into levels, and adds to the prediction what a decoder makes of
 * them. Luma always takes the 8x8 transform.
 */
final class ResidualCoder {
  /** Errors, in squared steps, under which a block is not worth transforming. */
  private static final float LUMA_WORTH = 2f;

  private static final float CHROMA_WORTH = 2.5f;

  /** What it costs to say which chroma blocks have more than their mean. */
  private static final float CHROMA_AC_BITS = 6;

  private record Quantizers(Quantizer luma, Quantizer chromaDc, Quantizer chromaAc) {}

  private final @Nullable Quantizers[] byQp = new Quantizers[52];
  private final Dct8 dct = new Dct8();
  private final int[] block = new int[64];
  private final int[] small = new int[16];
  private final int[] dc = new int[4];

  private final Kernels kernels;

  ResidualCoder(Kernels kernels) {
    this.kernels = kernels;
  }

  private Quantizers quantizers(int qp) {
    Quantizers known = byQp[qp];
    if (known == null) {
      int chromaQp = H264Const.QP_SCALE_CR[qp];
      known =
          new Quantizers(
              Quantizer.luma(qp), Quantizer.chromaDc(chromaQp), Quantizer.chromaAc(chromaQp));
      byQp[qp] = known;
    }
    return known;
  }

  float squaredStep(int qp) {
    return quantizers(qp).luma.squaredStep();
  }

  void begin(Macroblock mb) {
    mb.pattern = 0;
    mb.lumaError = 0;
    mb.residualBits = 0;
  }

  /** Codes a luma block, given its prediction and the squared error of that. */
  void codeLuma(Macroblock mb, int index, byte[] tile, int error, boolean reconstruct) {
    Quantizer quantizer = quantizers(mb.qp).luma;
    mb.lumaError += error;
    if (error < LUMA_WORTH * quantizer.squaredStep()) {
      return;
    }
    int at = Blocks.blockStart(index);
    Coefficients levels = mb.luma[index];
    dct.forward(mb.source, tile, at, block);
    quantizer.quantize(kernels, block, levels);
    if (levels.count == 0) {
      return;
    }
    mb.pattern |= 1 << index;
    mb.lumaError += 64 / 12 - (int) levels.gain;
    mb.residualBits += (int) levels.bits;
    if (reconstruct) {
      quantizer.expand(levels, block);
      CoeffTransformer.dequantizeAC8x8(block, mb.qp, null);
      CoeffTransformer.idct8x8(block);
      add(block, 8, tile, at);
    }
  }

  /** Codes both chroma blocks, whose errors are the last two of the six. */
  void codeChroma(Macroblock mb, byte[] tile, int[] errors, boolean reconstruct) {
    Quantizers quantizers = quantizers(mb.qp);
    float squaredStep = quantizers.chromaDc.squaredStep();
    float worth = CHROMA_WORTH * squaredStep;
    if (Math.max(errors[4], errors[5]) < worth) {
      return;
    }
    for (int plane = 0; plane < 2; plane++) {
      quantizeChroma(mb, plane, tile, errors[4 + plane] >= worth, quantizers);
    }
    float acGain = 0;
    float acBits = CHROMA_AC_BITS;
    for (Coefficients levels : mb.chromaAc) {
      acGain += levels.gain;
      acBits += levels.bits;
    }
    boolean ac = acGain > Quantizer.LAMBDA * squaredStep * acBits;
    if (!ac && mb.chromaDc[0].count + mb.chromaDc[1].count == 0) {
      return;
    }
    mb.pattern |= ac ? 32 : 16;
    mb.residualBits += (int) (mb.chromaDc[0].bits + mb.chromaDc[1].bits + (ac ? acBits : 0));
    if (reconstruct) {
      reconstructChroma(mb, 0, tile, ac, quantizers);
      reconstructChroma(mb, 1, tile, ac, quantizers);
    }
  }

  private void quantizeChroma(
      Macroblock mb, int plane, byte[] tile, boolean worthwhile, Quantizers quantizers) {
    mb.chromaDc[plane].clear();
    for (int i = 0; i < 4; i++) {
      mb.chromaAc[4 * plane + i].clear();
    }
    if (!worthwhile) {
      return;
    }
    float acWorth = quantizers.chromaAc.squaredStep();
    for (int i = 0; i < 4; i++) {
      int at = chromaStart(plane, i);
      int sum = 0;
      int squares = 0;
      for (int n = 0; n < 16; n++) {
        int index = at + 16 * (n >> 2) + (n & 3);
        int difference = (mb.source[index] & 255) - (tile[index] & 255);
        small[n] = difference;
        sum += difference;
        squares += difference * difference;
      }
      dc[i] = sum;
      if (squares - sum * sum / 16 >= CHROMA_WORTH * acWorth) {
        CoeffTransformer.fdct4x4(small);
        quantizers.chromaAc.quantize(kernels, small, mb.chromaAc[4 * plane + i]);
      }
    }
    CoeffTransformer.fvdDC2x2(dc);
    quantizers.chromaDc.quantize(kernels, dc, mb.chromaDc[plane]);
  }

  private void reconstructChroma(
      Macroblock mb, int plane, byte[] tile, boolean ac, Quantizers quantizers) {
    int qp = H264Const.QP_SCALE_CR[mb.qp];
    quantizers.chromaDc.expand(mb.chromaDc[plane], dc);
    CoeffTransformer.invDC2x2(dc);
    CoeffTransformer.dequantizeDC2x2(dc, qp, null);
    for (int i = 0; i < 4; i++) {
      Coefficients levels = mb.chromaAc[4 * plane + i];
      if (!ac) {
        levels.clear();
      }
      if (dc[i] != 0 || levels.count > 0) {
        quantizers.chromaAc.expand(levels, small);
        CoeffTransformer.dequantizeAC(small, qp, null);
        small[0] = dc[i];
        CoeffTransformer.idct4x4(small);
        add(small, 4, tile, chromaStart(plane, i));
      }
    }
  }

  private static int chromaStart(int plane, int block) {
    return CHROMA + 8 * plane + 64 * (block >> 1) + 4 * (block & 1);
  }

  private static void add(int[] residual, int size, byte[] tile, int at) {
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        int index = at + 16 * y + x;
        tile[index] = Blocks.clip((tile[index] & 255) + residual[size * y + x]);
      }
    }
  }
}
