package mandelreel.video.h264.pixel;

/**
 * A macroblock's quantized coefficients. Blocks are numbered as in a {@link Tile}; after those come
 * the blocks that hold the DC coefficients of others.
 */
public final class Levels {
  /** The DC block of Cb. That of Cr is the next. */
  public static final int CHROMA_DC = Tile.BLOCKS;

  /** Only intra macroblocks have it. */
  public static final int LUMA_DC = CHROMA_DC + 2;

  public static final int STRIDE = 48;

  /** The level at a position of a block's zigzag scan is at {@code position * STRIDE + block}. */
  public final int[] values = new int[16 * STRIDE];

  /**
   * For each block, the low 16 bits tell the positions whose levels are kept; all other levels
   * count as zero. The high bits tell by how much those levels are worth their bits, in the unit of
   * {@link Quantizer#cost}.
   */
  public final int[] kept = new int[STRIDE];

  public int positions(int block) {
    return kept[block] & 0xffff;
  }

  public int worth(int block) {
    return kept[block] >> 16;
  }
}
