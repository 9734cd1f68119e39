package mandelreel.video.h264.syntax;

import static mandelreel.video.h264.syntax.CabacEncoder.BYPASS;
import static mandelreel.video.h264.syntax.CabacEncoder.HEADER_BANK;
import static mandelreel.video.h264.syntax.CabacEncoder.TERMINATE;

import java.util.Arrays;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.syntax.Macroblock.Kind;
import org.jcodec.codecs.h264.io.model.SliceType;

/** The syntax of a macroblock in CABAC. Bare numbers are the contexts of the standard's 9.3.3.1. */
public final class MacroblockWriter {
  // The traits of a macroblock that later ones depend on, in bits above its coded block pattern.
  private static final int PRESENT = 1 << 6;
  private static final int NOT_SKIPPED = 1 << 7;
  private static final int EXPLICIT = 1 << 8;
  private static final int CHROMA_MODE = 1 << 9;
  private static final int OUTSIDE = 15;

  /** Of the 3200 bits that a macroblock may have, this leaves room for modes and vectors. */
  private static final int MAX_LEVEL_BITS = 2850;

  private final BlockGrid grid;
  private final CabacEncoder out;
  private final CoefficientWriter coefficients;
  private final CabacEncoder trial = new CabacEncoder();

  // For the latest macroblock of each column: its traits, and its blocks that have levels.
  private final int[] traits;
  private final long[] coded;

  /** By reference and quarter: the sizes of both components of the vector difference. */
  private final int[][] differenceSizes;

  private SliceType type = SliceType.I;
  private int left;
  private int above;
  private int qp;
  private boolean qpChanged;

  public MacroblockWriter(BlockGrid grid, CabacEncoder out) {
    this.grid = grid;
    this.out = out;
    coefficients = new CoefficientWriter(out);
    traits = new int[grid.columns()];
    coded = new long[grid.columns()];
    differenceSizes = new int[2][grid.size()];
  }

  public void begin(SliceType type, int qp) {
    this.type = type;
    this.qp = qp;
    qpChanged = false;
    out.begin(type, qp);
    Arrays.fill(traits, OUTSIDE);
    Arrays.fill(differenceSizes[0], 0);
    Arrays.fill(differenceSizes[1], 0);
  }

  /** Whether the macroblock stays within the size that the standard allows. This takes time. */
  public boolean fits(Macroblock mb) {
    trial.imitate(out);
    writeLevels(mb, mb.pattern(), new CoefficientWriter(trial));
    return trial.bits() <= MAX_LEVEL_BITS;
  }

  public void write(Macroblock mb) {
    if (mb.column + mb.row > 0) {
      out.put(TERMINATE, 0);
    }
    left = mb.column == 0 ? OUTSIDE : traits[mb.column - 1];
    above = traits[mb.column];
    if (type != SliceType.I) {
      out.put((type == SliceType.P ? 11 : 24) + neighbours(NOT_SKIPPED), mb.skipped());
    }
    traits[mb.column] = mb.skipped() ? PRESENT : PRESENT | NOT_SKIPPED | writeBody(mb);
    coded[mb.column] = mb.coded;
    qpChanged &= hasResidual(mb);
    if (out.queued() > 1024) {
      out.encode(HEADER_BANK);
    }
  }

  private static boolean hasResidual(Macroblock mb) {
    return mb.coded != 0 || mb.kind == Kind.INTRA;
  }

  /** Returns the macroblock's traits. */
  private int writeBody(Macroblock mb) {
    int pattern = mb.pattern();
    int found = pattern | (mb.kind == Kind.INFERRED ? 0 : EXPLICIT);
    if (mb.kind == Kind.INTRA) {
      writeIntra(mb, pattern);
      found |= mb.chromaMode.chromaCode() == 0 ? 0 : CHROMA_MODE;
    } else {
      if (type == SliceType.P) {
        writeTypeInP(mb);
      } else {
        writeTypeInB(mb);
      }
      writeVectors(mb);
      writePattern(pattern);
    }
    if (hasResidual(mb)) {
      writeQp(mb.qp);
      out.encode(HEADER_BANK);
      writeLevels(mb, pattern, coefficients);
    }
    return found;
  }

  private void writeLevels(Macroblock mb, int pattern, CoefficientWriter writer) {
    long outside = mb.kind == Kind.INTRA ? -1 : 0;
    writer.write(
        mb,
        pattern,
        mb.column == 0 ? outside : coded[mb.column - 1],
        mb.row == 0 ? outside : coded[mb.column]);
  }

  private int neighbours(int trait) {
    return Integer.bitCount(left & trait) + Integer.bitCount(above & trait);
  }

  /** The type of an Intra 16x16 macroblock includes its pattern and its luma mode. */
  private void writeIntra(Macroblock mb, int pattern) {
    boolean key = type == SliceType.I;
    if (!key) {
      out.put(14, 1);
    }
    out.put(key ? 3 + neighbours(PRESENT) : 17, 1);
    out.put(TERMINATE, 0);
    out.put(key ? 6 : 18, pattern & 1);
    out.put(key ? 7 : 19, pattern >= 16);
    if (pattern >= 16) {
      out.put(key ? 8 : 19, pattern >= 32);
    }
    out.put(key ? 9 : 20, mb.lumaMode.lumaCode() >> 1);
    out.put(key ? 10 : 20, mb.lumaMode.lumaCode() & 1);
    int chroma = mb.chromaMode.chromaCode();
    for (int bin = 0; bin <= Math.min(2, chroma); bin++) {
      out.put(bin == 0 ? 64 + neighbours(CHROMA_MODE) : 67, bin < chroma);
    }
  }

  private void writeTypeInP(Macroblock mb) {
    out.put(14, 0);
    out.put(15, 0);
    out.put(16, mb.split);
    for (int quarter = 0; mb.split && quarter < 4; quarter++) {
      out.put(21, 1);
    }
  }

  private void writeTypeInB(Macroblock mb) {
    out.put(27 + neighbours(EXPLICIT), mb.kind != Kind.INFERRED);
    if (mb.kind == Kind.INFERRED) {
      return;
    }
    boolean both = mb.kind == Kind.BOTH;
    out.put(30, both || mb.split);
    if (both || mb.split) {
      for (int bin = 0; bin < 4; bin++) {
        out.put(bin == 0 ? 31 : 32, mb.split);
      }
    } else {
      out.put(32, mb.kind == Kind.FUTURE);
    }
    for (int quarter = 0; mb.split && quarter < 4; quarter++) {
      out.put(36, 1);
      out.put(37, both);
      if (both) {
        out.put(38, 0);
        out.put(39, 0);
      }
      out.put(39, mb.kind == Kind.FUTURE);
    }
  }

  private void writeVectors(Macroblock mb) {
    for (int reference = 0; reference < 2; reference++) {
      if (mb.kind != Kind.BOTH && mb.kind != (reference == 0 ? Kind.PAST : Kind.FUTURE)) {
        continue;
      }
      int[] sizes = differenceSizes[reference];
      for (int quarter = 0; quarter < 4; quarter++) {
        int index = grid.block(mb.index, quarter);
        sizes[index] =
            quarter > 0 && !mb.split
                ? sizes[mb.index]
                : writeDifference(
                    mb.vectorDifferences[reference][quarter],
                    sizes[index - 1] + sizes[index - grid.stride()]);
      }
    }
  }

  /** Returns the sizes of its components. */
  private int writeDifference(int difference, int nearby) {
    writeComponent(40, MotionVector.x(nearby), MotionVector.x(difference));
    writeComponent(47, MotionVector.y(nearby), MotionVector.y(difference));
    return MotionVector.of(
        Math.abs(MotionVector.x(difference)), Math.abs(MotionVector.y(difference)));
  }

  private void writeComponent(int context, int nearby, int value) {
    int size = Math.abs(value);
    out.put(context + (nearby < 3 ? 0 : nearby <= 32 ? 1 : 2), size > 0);
    for (int bin = 1; bin <= Math.min(8, size); bin++) {
      out.put(context + Math.min(6, bin + 2), bin < size);
    }
    if (size >= 9) {
      out.putGolomb(size - 9, 3);
    }
    if (size > 0) {
      out.put(BYPASS, value >>> 31);
    }
  }

  private void writePattern(int pattern) {
    for (int quarter = 0; quarter < 4; quarter++) {
      int a = ((quarter & 1) == 0 ? left : pattern) >> (quarter ^ 1) & 1;
      int b = ((quarter & 2) == 0 ? above : pattern) >> (quarter ^ 2) & 1;
      out.put(76 - a - 2 * b, pattern >> quarter & 1);
    }
    out.put(77 + Integer.signum(left & 48) + 2 * Integer.signum(above & 48), pattern >= 16);
    if (pattern >= 16) {
      out.put(81 + (left >> 5 & 1) + 2 * (above >> 5 & 1), pattern >= 32);
    }
  }

  private void writeQp(int next) {
    int delta = Math.floorMod(next - qp + 26, 52) - 26;
    int code = delta > 0 ? 2 * delta - 1 : -2 * delta;
    for (int bin = 0; bin <= code; bin++) {
      out.put(bin == 0 ? (qpChanged ? 61 : 60) : Math.min(63, 61 + bin), bin < code);
    }
    qp = next;
    qpChanged = delta != 0;
  }
}
