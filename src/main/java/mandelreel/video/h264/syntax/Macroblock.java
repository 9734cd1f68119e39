package mandelreel.video.h264.syntax;

import mandelreel.video.h264.pixel.IntraMode;
import mandelreel.video.h264.pixel.Levels;
import mandelreel.video.h264.pixel.Tile;

/** The macroblock at hand: its place, its samples, and all that the stream will say of it. */
public final class Macroblock {
  /** How it is predicted. */
  public enum Kind {
    /** With the vectors that a decoder infers; without a residual, that is a skipped macroblock. */
    INFERRED,
    PAST,
    FUTURE,
    BOTH,
    INTRA
  }

  // Sets of blocks, with a bit for each.
  public static final long LUMA = 0xffff;
  public static final long CHROMA_AC = 0xffL << Tile.CHROMA;
  public static final long CHROMA_DC = 3L << Levels.CHROMA_DC;

  /** The luma blocks of the top left quarter. */
  public static final int QUARTER = 0x33;

  public int column;
  public int row;

  /** Its place in the {@link BlockGrid}. */
  public int index;

  public final byte[] source = new byte[Tile.BYTES];

  public Kind kind = Kind.INTRA;

  /** Whether each quarter has vectors of its own. */
  public boolean split;

  public int qp;

  /** By reference (past, future) and quarter: the vector minus its prediction. */
  public final int[][] vectorDifferences = new int[2][4];

  public IntraMode lumaMode = IntraMode.DC;
  public IntraMode chromaMode = IntraMode.DC;

  public final Levels levels = new Levels();

  /** The blocks that have levels. */
  public long coded;

  public boolean skipped() {
    return kind == Kind.INFERRED && coded == 0;
  }

  /** The first luma block of a quarter. */
  public static int firstBlock(int quarter) {
    return 4 * (quarter & 2) + 2 * (quarter & 1);
  }

  /**
   * The coded block pattern: a bit for each luma quarter, 16 for chroma DC, or 32 for all chroma.
   */
  int pattern() {
    int luma = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
      luma |= Integer.signum((int) coded >> firstBlock(quarter) & QUARTER) << quarter;
    }
    return (kind == Kind.INTRA && luma != 0 ? 15 : luma)
        | ((coded & CHROMA_AC) != 0 ? 32 : 16 * Long.signum(coded & CHROMA_DC));
  }
}
