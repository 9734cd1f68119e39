package mandelreel.video.h264.syntax;

import java.util.Arrays;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.syntax.Macroblock.Kind;
import org.jcodec.codecs.h264.io.CABAC.BlockType;
import org.jcodec.codecs.h264.io.model.SliceType;

/** The syntax of a macroblock in CABAC. Bare numbers are the contexts of the standard's 9.3.3.1. */
public final class MacroblockWriter {
  // What later macroblocks need to know of one, in bits above its coded block pattern.
  private static final int PRESENT = 1 << 6;
  private static final int NOT_SKIPPED = 1 << 7;
  private static final int EXPLICIT = 1 << 8;
  private static final int LARGE_TRANSFORM = 1 << 9;
  private static final int CHROMA_MODE = 1 << 10;
  private static final int DC_SHIFT = 11;
  private static final int AC_SHIFT = 13;
  private static final int ALL_CHROMA_CODED = 0x3ff << DC_SHIFT;
  private static final int OUTSIDE = 15;

  /** Leaves room for modes and vectors. */
  private static final int MAX_LEVEL_BITS = 2950;

  private final BlockGrid grid;
  private final CabacEncoder out;
  private final CoefficientWriter levelWriter;
  private final CoefficientWriter trial = new CoefficientWriter(new CabacEncoder());
  private final int[] lastRow;

  /** By reference and block: the sizes of both components of the vector difference. */
  private final int[][] differenceSizes;

  private SliceType type = SliceType.I;
  private int left;
  private int above;
  private int qp;
  private boolean qpChanged;

  public MacroblockWriter(BlockGrid grid, CabacEncoder out) {
    this.grid = grid;
    this.out = out;
    levelWriter = new CoefficientWriter(out);
    lastRow = new int[grid.columns()];
    differenceSizes = new int[2][grid.size()];
  }

  public void begin(SliceType type, int qp) {
    this.type = type;
    this.qp = qp;
    qpChanged = false;
    Arrays.fill(lastRow, OUTSIDE);
    Arrays.fill(differenceSizes[0], 0);
    Arrays.fill(differenceSizes[1], 0);
  }

  /** The QP that a decoder now has. Only a macroblock with a residual changes it. */
  public int qp() {
    return qp;
  }

  /** Whether the macroblock stays within the 3200 bits that the standard allows. */
  public boolean fits(Macroblock mb) {
    return mb.residualBits < MAX_LEVEL_BITS / 2 || trial.measure(mb, out) <= MAX_LEVEL_BITS;
  }

  public void write(Macroblock mb) {
    if (mb.column + mb.row > 0) {
      out.continueSlice();
    }
    left = mb.column == 0 ? OUTSIDE : lastRow[mb.column - 1];
    above = lastRow[mb.column];
    if (type != SliceType.I) {
      out.encode((type == SliceType.P ? 11 : 24) + neighbours(NOT_SKIPPED), mb.skipped());
    }
    lastRow[mb.column] = mb.skipped() ? PRESENT : PRESENT | NOT_SKIPPED | writeBody(mb);
    qpChanged &= mb.pattern != 0;
  }

  private int writeBody(Macroblock mb) {
    int traits = mb.pattern | (mb.kind == Kind.INFERRED ? 0 : EXPLICIT);
    if (mb.kind == Kind.INTRA) {
      writeIntraPrediction(mb);
      traits |= LARGE_TRANSFORM | (mb.chromaMode == 0 ? 0 : CHROMA_MODE);
    } else if (type == SliceType.P) {
      writePastPrediction(mb);
    } else {
      writeTwoWayPrediction(mb);
    }
    writePattern(mb.pattern);
    if (mb.kind != Kind.INTRA && (mb.pattern & 15) != 0) {
      out.encode(399 + neighbours(LARGE_TRANSFORM), 1);
      traits |= LARGE_TRANSFORM;
    }
    return mb.pattern == 0 ? traits : traits | writeResidual(mb);
  }

  private int neighbours(int trait) {
    return Integer.bitCount(left & trait) + Integer.bitCount(above & trait);
  }

  private void writeIntraPrediction(Macroblock mb) {
    if (type == SliceType.P) {
      out.encode(14, 1);
    }
    out.encode(type == SliceType.P ? 17 : 3, 0);
    out.encode(399 + neighbours(LARGE_TRANSFORM), 1);
    for (int code : mb.intraModeCodes) {
      out.encode(68, code < 0);
      for (int bit = 0; code >= 0 && bit < 3; bit++) {
        out.encode(69, code >> bit & 1);
      }
    }
    for (int bin = 0; bin <= Math.min(2, mb.chromaMode); bin++) {
      out.encode(bin == 0 ? 64 + neighbours(CHROMA_MODE) : 67, bin < mb.chromaMode);
    }
  }

  private void writePastPrediction(Macroblock mb) {
    boolean split = mb.kind == Kind.SPLIT;
    out.encode(14, 0);
    out.encode(15, 0);
    out.encode(16, split);
    if (!split) {
      writeVector(mb, 0);
      return;
    }
    for (int block = 0; block < 4; block++) {
      out.encode(21, 1);
    }
    for (int block = 0; block < 4; block++) {
      writeDifference(0, grid.block(mb.index, block), mb.vectorDifferences[0][block]);
    }
  }

  private void writeTwoWayPrediction(Macroblock mb) {
    out.encode(27 + neighbours(EXPLICIT), mb.kind != Kind.INFERRED);
    if (mb.kind == Kind.INFERRED) {
      return;
    }
    out.encode(30, mb.kind == Kind.BOTH);
    if (mb.kind == Kind.BOTH) {
      for (int bin = 0; bin < 4; bin++) {
        out.encode(bin == 0 ? 31 : 32, 0);
      }
    } else {
      out.encode(32, mb.kind == Kind.FUTURE);
    }
    for (int reference = 0; reference < 2; reference++) {
      if (mb.kind != (reference == 0 ? Kind.FUTURE : Kind.PAST)) {
        writeVector(mb, reference);
      }
    }
  }

  private void writeVector(Macroblock mb, int reference) {
    writeDifference(reference, mb.index, mb.vectorDifferences[reference][0]);
    int[] sizes = differenceSizes[reference];
    for (int block = 1; block < 4; block++) {
      sizes[grid.block(mb.index, block)] = sizes[mb.index];
    }
  }

  private void writeDifference(int reference, int index, int difference) {
    int[] sizes = differenceSizes[reference];
    int nearby = sizes[index - 1] + sizes[index - grid.stride()];
    writeComponent(40, MotionVector.x(nearby), MotionVector.x(difference));
    writeComponent(47, MotionVector.y(nearby), MotionVector.y(difference));
    sizes[index] =
        MotionVector.of(Math.abs(MotionVector.x(difference)), Math.abs(MotionVector.y(difference)));
  }

  private void writeComponent(int context, int nearby, int value) {
    int size = Math.abs(value);
    out.encode(context + (nearby < 3 ? 0 : nearby <= 32 ? 1 : 2), size > 0);
    for (int bin = 1; bin <= Math.min(8, size); bin++) {
      out.encode(context + Math.min(6, bin + 2), bin < size);
    }
    if (size >= 9) {
      out.bypassGolomb(size - 9, 3);
    }
    if (size > 0) {
      out.bypass(value >>> 31);
    }
  }

  private void writePattern(int pattern) {
    for (int block = 0; block < 4; block++) {
      out.encode(76 - codedNeighbours(pattern, left, above, block), pattern >> block & 1);
    }
    out.encode(77 + Integer.signum(left & 48) + 2 * Integer.signum(above & 48), pattern >= 16);
    if (pattern >= 16) {
      out.encode(81 + (left >> 5 & 1) + 2 * (above >> 5 & 1), pattern >= 32);
    }
  }

  /** The bit of the block to the left plus twice that of the one above, in masks of 2x2 blocks. */
  private static int codedNeighbours(int here, int left, int above, int block) {
    int a = ((block & 1) == 0 ? left : here) >> (block ^ 1) & 1;
    int b = ((block & 2) == 0 ? above : here) >> (block ^ 2) & 1;
    return a + 2 * b;
  }

  /** Returns the traits that tell which chroma blocks have levels. */
  private int writeResidual(Macroblock mb) {
    writeQp(mb.qp);
    for (int block = 0; block < 4; block++) {
      if ((mb.pattern >> block & 1) != 0) {
        levelWriter.write(mb.luma[block], BlockType.LUMA_64);
      }
    }
    int outside = mb.kind == Kind.INTRA ? ALL_CHROMA_CODED : 0;
    int a = left == OUTSIDE ? outside : left;
    int b = above == OUTSIDE ? outside : above;
    int coded = 0;
    for (int plane = 0; mb.pattern >= 16 && plane < 2; plane++) {
      int shift = DC_SHIFT + plane;
      int nearby = (a >> shift & 1) + 2 * (b >> shift & 1);
      coded |= writeChroma(mb.chromaDc[plane], BlockType.CHROMA_DC, nearby) << shift;
    }
    for (int block = 0; mb.pattern >= 32 && block < 8; block++) {
      int shift = AC_SHIFT + (block & 4);
      int nearby = codedNeighbours(coded >> shift, a >> shift, b >> shift, block & 3);
      coded |= writeChroma(mb.chromaAc[block], BlockType.CHROMA_AC, nearby) << (AC_SHIFT + block);
    }
    return coded;
  }

  private void writeQp(int next) {
    int delta = Math.floorMod(next - qp + 26, 52) - 26;
    int code = delta > 0 ? 2 * delta - 1 : -2 * delta;
    for (int bin = 0; bin <= code; bin++) {
      out.encode(bin == 0 ? (qpChanged ? 61 : 60) : Math.min(63, 61 + bin), bin < code);
    }
    qp = next;
    qpChanged = delta != 0;
  }

  private int writeChroma(Coefficients levels, BlockType block, int nearby) {
    int coded = Integer.signum(levels.count);
    out.encode(block.codedBlockCtxOff + nearby, coded);
    levelWriter.write(levels, block);
    return coded;
  }
}
