package mandelreel.video.h264.syntax;

import org.jcodec.codecs.h264.H264Const;
import org.jcodec.codecs.h264.io.CABAC.BlockType;

/** The syntax of a block's levels in CABAC: where they are, and then their values, last first. */
final class CoefficientWriter {
  private final CabacEncoder out;

  CoefficientWriter(CabacEncoder out) {
    this.out = out;
  }

  /** The bits that a macroblock's levels would take if another encoder wrote them next. */
  int measure(Macroblock mb, CabacEncoder other) {
    out.imitate(other);
    for (int block = 0; block < 4; block++) {
      if ((mb.pattern >> block & 1) != 0) {
        write(mb.luma[block], BlockType.LUMA_64);
      }
    }
    for (int plane = 0; mb.pattern >= 16 && plane < 2; plane++) {
      write(mb.chromaDc[plane], BlockType.CHROMA_DC);
    }
    for (int block = 0; mb.pattern >= 32 && block < 8; block++) {
      write(mb.chromaAc[block], BlockType.CHROMA_AC);
    }
    return out.bits();
  }

  void write(Coefficients levels, BlockType block) {
    if (levels.count == 0) {
      return;
    }
    boolean large = levels.positions.length == 64;
    int[] significant = large ? H264Const.sig_coeff_map_8x8 : H264Const.identityMapping16;
    int[] last = large ? H264Const.last_sig_coeff_map_8x8 : H264Const.identityMapping16;
    int end = Math.min(levels.positions[levels.count - 1], levels.positions.length - 2);
    for (int position = 0, n = 0; position <= end; position++) {
      int present = levels.positions[n] == position ? 1 : 0;
      out.encode(block.sigCoeffFlagCtxOff + significant[position], present);
      if (present != 0) {
        out.encode(block.lastSigCoeffCtxOff + last[position], ++n == levels.count);
      }
    }
    int ones = 0;
    int larger = 0;
    for (int n = levels.count - 1; n >= 0; n--) {
      int excess = Math.abs(levels.values[n]) - 1;
      out.encode(block.coeffAbsLevelCtxOff + (larger > 0 ? 0 : Math.min(4, 1 + ones)), excess > 0);
      if (excess == 0) {
        ones++;
      } else {
        writeExcess(
            block.coeffAbsLevelCtxOff + 5 + Math.min(4 - block.coeffAbsLevelAdjust, larger++),
            excess);
      }
      out.bypass(levels.values[n] >>> 31);
    }
  }

  private void writeExcess(int context, int excess) {
    for (int bin = 1; bin <= Math.min(13, excess); bin++) {
      out.encode(context, bin < excess);
    }
    if (excess >= 14) {
      out.bypassGolomb(excess - 14, 0);
    }
  }
}
