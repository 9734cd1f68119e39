package mandelreel.video.h264.syntax;

import mandelreel.video.h264.pixel.Blocks;

/** The macroblock at hand: its place, its samples, and all that the stream will say of it. */
public final class Macroblock {
  /** How it is predicted. */
  public enum Kind {
    /** With the vectors that a decoder infers; without a residual, that is a skipped macroblock. */
    INFERRED,
    PAST,
    /** From the past, with a vector for each quarter. */
    SPLIT,
    FUTURE,
    BOTH,
    INTRA
  }

  public int column;
  public int row;

  /** Its place in the {@link BlockGrid}. */
  public int index;

  public final byte[] source = new byte[Blocks.TILE];

  public Kind kind = Kind.INTRA;
  public int qp;

  /** By reference (past, future) and quarter: the vector minus its prediction. */
  public final int[][] vectorDifferences = new int[2][4];

  /** By quarter: -1 for the predicted intra mode, or the mode's rank among the other eight. */
  public final int[] intraModeCodes = new int[4];

  public int chromaMode;

  public final Coefficients[] luma = Coefficients.array(4, 64);
  public final Coefficients[] chromaDc = Coefficients.array(2, 4);
  public final Coefficients[] chromaAc = Coefficients.array(8, 15);

  /** The coded block pattern: a bit for each luma block, 16 for chroma DC, or 32 for all chroma. */
  public int pattern;

  /** The squared error of the luma after coding, to within the rounding of samples. */
  public int lumaError;

  /** An estimate of the residual's size. */
  public int residualBits;

  public boolean skipped() {
    return kind == Kind.INFERRED && pattern == 0;
  }
}
