package mandelreel.video.h264.syntax;

import static mandelreel.video.h264.syntax.CabacEncoder.BYPASS;
import static mandelreel.video.h264.syntax.CabacEncoder.CODED_BLOCK;
import static mandelreel.video.h264.syntax.CabacEncoder.LAST;
import static mandelreel.video.h264.syntax.CabacEncoder.LEVEL;
import static mandelreel.video.h264.syntax.CabacEncoder.SIGNIFICANT;
import static mandelreel.video.h264.syntax.CabacEncoder.token;

import mandelreel.pixel.Bytes;
import mandelreel.video.h264.pixel.Levels;
import mandelreel.video.h264.syntax.Macroblock.Kind;
import org.jcodec.codecs.h264.io.CABAC.BlockType;

/**
 * The syntax of a macroblock's levels in CABAC (7.3.5.3). Each block tells whether it has levels,
 * where they are, and then their values, last first. The tokens for both come from tables.
 */
final class CoefficientWriter {
  private static final int LUMA_DC_BANK = CabacEncoder.bank(BlockType.LUMA_16_DC);
  private static final int LUMA_AC_BANK = CabacEncoder.bank(BlockType.LUMA_15_AC);
  private static final int LUMA_BANK = CabacEncoder.bank(BlockType.LUMA_16);
  private static final int CHROMA_DC_BANK = CabacEncoder.bank(BlockType.CHROMA_DC);
  private static final int CHROMA_AC_BANK = CabacEncoder.bank(BlockType.CHROMA_AC);

  private static final long DC_BLOCKS = 7L << Levels.CHROMA_DC;

  /**
   * For each set of the first eight positions, the 8 to 16 tokens that tell it, none as the last.
   */
  private static final byte[] MAPS = new byte[256 * 16];

  /** Turns such tokens into those for the next eight positions. */
  private static final long EIGHT_ON = 0x0101010101010101L * token(8, 0);

  // A level's contexts depend on the history of its block. Histories 0 to 3 count the levels so far
  // while all are ones; 4 to 7 count the larger ones, from one up.
  private static final int[] AFTER_ONE = {1, 2, 3, 3, 4, 5, 6, 7};
  private static final int[] AFTER_LARGER = {4, 4, 4, 4, 5, 6, 7, 7};

  /** Sizes below this take at most eight tokens, with the sign. */
  private static final int SMALL = 8;

  /**
   * At eight times the history plus the size: the tokens of a positive level, and the next such
   * base.
   */
  private static final long[] VALUES = new long[8 * SMALL];

  private static final int[] NEXT = new int[8 * SMALL];

  static {
    for (int set = 0; set < 256; set++) {
      for (int position = 0, at = 16 * set; position < 8; position++) {
        MAPS[at++] = (byte) token(SIGNIFICANT + position, set >> position & 1);
        if ((set >> position & 1) != 0) {
          MAPS[at++] = (byte) token(LAST + position, 0);
        }
      }
    }
    for (int i = 0; i < VALUES.length; i++) {
      int history = i / SMALL;
      int size = i % SMALL;
      for (int bin = 0; bin < size; bin++) {
        VALUES[i] |= (long) token(sizeContext(history, bin), bin + 1 < size ? 1 : 0) << (8 * bin);
      }
      VALUES[i] |= (long) token(BYPASS, 0) << (8 * size);
      NEXT[i] = SMALL * (size == 1 ? AFTER_ONE : AFTER_LARGER)[history];
    }
  }

  private final CabacEncoder out;
  private final byte[] queue;

  CoefficientWriter(CabacEncoder out) {
    this.out = out;
    queue = out.queue();
  }

  private static int sizeContext(int history, int bin) {
    return LEVEL + (bin > 0 ? 5 + Math.max(0, history - 3) : history < 4 ? 1 + history : 0);
  }

  /**
   * Codes the levels that a pattern announces.
   *
   * @param left the blocks that have levels in the macroblock to the left
   */
  void write(Macroblock mb, int pattern, long left, long above) {
    // For each block, whether the one to its left has levels, and whether the one above has.
    long here = mb.coded;
    long a =
        (here << 1 & 0xaa_eeee)
            | (left >> 3 & 0x1111)
            | (left >> 1 & 0x55_0000)
            | (left & DC_BLOCKS);
    long b = (here << 4 & 0xfff0) | (above >> 12 & 0xf) | (above & DC_BLOCKS);
    b |= (here << 2 & 0xcc_0000) | (above >> 2 & 0x33_0000);

    boolean intra = mb.kind == Kind.INTRA;
    if (intra) {
      writeBlocks(mb, 1L << Levels.LUMA_DC, a, b, 0, 16);
      out.encode(LUMA_DC_BANK);
    }
    if ((pattern & 15) != 0) {
      for (int quarters = pattern & 15; quarters != 0; quarters &= quarters - 1) {
        int first = Macroblock.firstBlock(Integer.numberOfTrailingZeros(quarters));
        writeBlocks(mb, Macroblock.QUARTER << first, a, b, intra ? 1 : 0, 16);
      }
      out.encode(intra ? LUMA_AC_BANK : LUMA_BANK);
    }
    if (pattern >= 16) {
      writeBlocks(mb, Macroblock.CHROMA_DC, a, b, 0, 4);
      out.encode(CHROMA_DC_BANK);
    }
    if (pattern >= 32) {
      writeBlocks(mb, Macroblock.CHROMA_AC, a, b, 1, 16);
      out.encode(CHROMA_AC_BANK);
    }
  }

  /** Queues a set of blocks, whose scans run from position {@code first} up to {@code end}. */
  private void writeBlocks(Macroblock mb, long blocks, long left, long above, int first, int end) {
    for (long rest = blocks; rest != 0; rest &= rest - 1) {
      int block = Long.numberOfTrailingZeros(rest);
      int coded = (int) (mb.coded >> block & 1);
      out.put(CODED_BLOCK + (int) ((left >> block & 1) + 2 * (above >> block & 1)), coded);
      if (coded != 0) {
        int positions = mb.levels.positions(block);
        writePositions(positions >> first, end - first);
        writeValues(mb.levels.values, block, positions);
      }
    }
  }

  private void writePositions(int positions, int length) {
    int at = out.queued();
    int low = 16 * (positions & 255);
    int high = 16 * (positions >> 8);
    int middle = at + 8 + Integer.bitCount(low);
    Bytes.store(queue, at, Bytes.load(MAPS, low));
    Bytes.store(queue, at + 8, Bytes.load(MAPS, low + 8));
    Bytes.store(queue, middle, Bytes.load(MAPS, high) + EIGHT_ON);
    Bytes.store(queue, middle + 8, Bytes.load(MAPS, high + 8) + EIGHT_ON);
    int last = 31 - Integer.numberOfLeadingZeros(positions);
    at += last + Integer.bitCount(positions);
    queue[at] = (byte) token(LAST + last, 1);
    // A level at the end of the scan goes without saying.
    out.setQueued(at + 1 - 2 * (positions >> (length - 1)));
  }

  private void writeValues(int[] values, int block, int positions) {
    int base = 0;
    int at = out.queued();
    for (int rest = positions; rest != 0; ) {
      int position = 31 - Integer.numberOfLeadingZeros(rest);
      rest ^= 1 << position;
      int level = values[position * Levels.STRIDE + block];
      int size = Math.abs(level);
      if (size < SMALL) {
        Bytes.store(queue, at, VALUES[base + size] | (long) (level >>> 31) << (8 * size));
        at += size + 1;
        base = NEXT[base + size];
      } else {
        out.setQueued(at);
        writeLarge(base / SMALL, level);
        at = out.queued();
        base = NEXT[base + 2];
      }
    }
    out.setQueued(at);
  }

  private void writeLarge(int history, int level) {
    int size = Math.abs(level);
    for (int bin = 0; bin < Math.min(14, size); bin++) {
      out.put(sizeContext(history, bin), bin + 1 < size);
    }
    if (size > 14) {
      out.putGolomb(size - 15, 0);
    }
    out.put(BYPASS, level >>> 31);
  }
}
