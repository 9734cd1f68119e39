package mandelreel.video.h264;

/** The macroblock at hand: its place, its samples, and all that the stream will say of it. */
final class Macroblock {
  /** How it is predicted. */
  enum Kind {
    /** With the vectors that a decoder infers; without a residual, that is a skipped macroblock. */
    INFERRED,
    PAST,
    /** From the past, with a vector for each quarter. */
    SPLIT,
    FUTURE,
    BOTH,
    INTRA
  }

  int column;
  int row;

  /** Its place in the {@link Grid}. */
  int index;

  final byte[] source = new byte[Tiles.TILE];

  Kind kind = Kind.INTRA;
  int qp;

  /** By reference (past, future) and quarter: the vector minus its prediction. */
  final int[][] vectorDifferences = new int[2][4];

  /** By quarter: -1 for the predicted intra mode, or the mode's rank among the other eight. */
  final int[] intraModeCodes = new int[4];

  int chromaMode;

  final Levels[] luma = Levels.array(4, 64);
  final Levels[] chromaDc = Levels.array(2, 4);
  final Levels[] chromaAc = Levels.array(8, 15);

  /** The coded block pattern: a bit for each luma block, 16 for chroma DC, or 32 for all chroma. */
  int pattern;

  /** The squared error of the luma after coding, to within the rounding of samples. */
  int lumaError;

  /** An estimate of the residual's size. */
  int residualBits;

  boolean skipped() {
    return kind == Kind.INFERRED && pattern == 0;
  }
}
