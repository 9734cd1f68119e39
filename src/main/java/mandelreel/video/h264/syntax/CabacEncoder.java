package mandelreel.video.h264.syntax;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jcodec.codecs.common.biari.MConst;
import org.jcodec.codecs.h264.io.CABAC;
import org.jcodec.codecs.h264.io.CABAC.BlockType;
import org.jcodec.codecs.h264.io.model.SliceType;

/**
 * CABAC's arithmetic coder, on JCodec's tables. It gives the bits of JCodec's {@code MEncoder}.
 *
 * <p>Bins cannot be predicted, so a branch on one is slow. They are therefore queued first, as
 * <i>tokens</i> of one byte that tables can supply eight at a time, and then coded by one loop that
 * treats every kind of bin alike. A token is twice a context plus the bin. That leaves room for 128
 * contexts, so these come in <i>banks</i>: one for a macroblock's header, with the standard's
 * numbers, and one for each type of block.
 */
public final class CabacEncoder {
  static final int HEADER_BANK = 0;

  // The first contexts of each syntax element in a block's bank.
  static final int CODED_BLOCK = 0;
  static final int SIGNIFICANT = 16;
  static final int LAST = 32;
  static final int LEVEL = 48;

  // Two contexts in every bank that never adapt: for even odds, and for the bin that ends a slice.
  static final int BYPASS = 126;
  static final int TERMINATE = 127;

  private static final int BANK = 128;

  private static final BlockType[] BLOCK_TYPES = {
    BlockType.LUMA_16_DC,
    BlockType.LUMA_15_AC,
    BlockType.LUMA_16,
    BlockType.CHROMA_DC,
    BlockType.CHROMA_AC
  };

  /** More than a macroblock can have. */
  private static final int MAX_TOKENS = 1 << 14;

  // A state is four times the probability's index plus twice the likelier bin, or one of these two.
  // The tables are indexed by a state plus the bin.
  private static final int BYPASS_STATE = 256;
  private static final int TERMINATE_STATE = 258;
  private static final int ENTRIES = 512;

  /**
   * A bin turns the range into {@code (range >>> shift) + addend}. The rules for that are four
   * tables in one array, since the coder is bound by its instructions and short of registers.
   */
  private static final long[] RULES = new long[4 * ENTRIES];

  /** In the high nine of 16 bits for each of the four classes of range, the lowest on top. */
  private static final int ADDENDS = 0;

  private static final int SHIFTS = ENTRIES;
  private static final int NEXT_STATES = 2 * ENTRIES;

  /** A mask of ones if the bin takes the upper part of the interval. */
  private static final int UPPER = 3 * ENTRIES;

  /** The bits of a long below a range's ten. */
  private static final int BELOW = 54;

  static {
    for (int index = 0; index < 63; index++) {
      long unlikely = 0;
      for (int i = 0; i < 4; i++) {
        unlikely |= (long) MConst.rangeLPS[i][index] << (48 - 16 * i);
      }
      for (int likely = 0; likely < 2; likely++) {
        int flipped = index == 0 ? 1 - likely : likely;
        define(
            4 * index + 2 * likely,
            likely,
            unlikely,
            4 * Math.min(62, index + 1) + 2 * likely,
            4 * MConst.transitLPS[index] + 2 * flipped);
      }
    }
    define(TERMINATE_STATE, 0, 0x0002_0002_0002_0002L, TERMINATE_STATE, TERMINATE_STATE);
    rule(BYPASS_STATE, 1, 0, false, BYPASS_STATE);
    rule(BYPASS_STATE + 1, 1, 0, true, BYPASS_STATE);
  }

  private static void define(
      int state, int likely, long unlikelyRanges, int after, int afterUnlikely) {
    rule(state + likely, 0, 0x0200_0200_0200_0200L - unlikelyRanges, false, after);
    rule(state + 1 - likely, Long.SIZE - 1, unlikelyRanges, true, afterUnlikely);
  }

  private static void rule(int entry, int shift, long addends, boolean upper, int nextState) {
    RULES[SHIFTS + entry] = shift;
    RULES[ADDENDS + entry] = addends << 7;
    RULES[UPPER + entry] = upper ? -1 : 0;
    RULES[NEXT_STATES + entry] = nextState;
  }

  private final char[][] banks = new char[1 + BLOCK_TYPES.length][BANK];
  private final byte[] tokens = new byte[MAX_TOKENS];
  private int queued;

  /**
   * The output, 32 bits in each, with a carry above them that is added to the one before at the
   * end.
   */
  private long[] words = new long[1];

  private int wordCount;
  private ByteBuffer finished = ByteBuffer.allocate(0);

  /** The interval's width, in the top nine bits. */
  private long range;

  /** The interval's start: ten bits, and above them those that are not yet in the words. */
  private long low;

  private int pendingBits;
  private long bins;

  static int bank(BlockType type) {
    return 1 + Arrays.asList(BLOCK_TYPES).indexOf(type);
  }

  static int token(int context, int bin) {
    return 2 * context + bin;
  }

  /** Starts a slice's data. */
  public void begin(SliceType type, int qp) {
    int[][] models = new int[2][1024];
    new CABAC(0).initModels(models, type, 0, qp);
    start(models, HEADER_BANK, 0, 0, BYPASS);
    for (BlockType block : BLOCK_TYPES) {
      start(models, bank(block), CODED_BLOCK, block.codedBlockCtxOff, 4);
      start(models, bank(block), SIGNIFICANT, block.sigCoeffFlagCtxOff, 15);
      start(models, bank(block), LAST, block.lastSigCoeffCtxOff, 15);
      start(models, bank(block), LEVEL, block.coeffAbsLevelCtxOff, 10);
    }
    for (char[] states : banks) {
      states[BYPASS] = BYPASS_STATE;
      states[TERMINATE] = TERMINATE_STATE;
    }
    restart();
  }

  private void start(int[][] models, int bank, int to, int from, int count) {
    for (int i = 0; i < count; i++) {
      banks[bank][to + i] = (char) (4 * models[0][from + i] + 2 * models[1][from + i]);
    }
  }

  /** Starts afresh with the probabilities of another encoder. */
  void imitate(CabacEncoder other) {
    for (int bank = 0; bank < banks.length; bank++) {
      System.arraycopy(other.banks[bank], 0, banks[bank], 0, BANK);
    }
    restart();
  }

  private void restart() {
    queued = 0;
    wordCount = 0;
    range = 510L << 55;
    low = 0;
    pendingBits = 0;
    bins = 0;
  }

  void put(int context, boolean bin) {
    put(context, bin ? 1 : 0);
  }

  void put(int context, int bin) {
    tokens[queued++] = (byte) token(context, bin);
  }

  /** The queue itself, for a loop that adds many tokens and then calls {@link #setQueued}. */
  byte[] queue() {
    return tokens;
  }

  int queued() {
    return queued;
  }

  void setQueued(int count) {
    queued = count;
  }

  /** Queues an Exp-Golomb code of the given order in bypass bins. */
  void putGolomb(int value, int order) {
    int code = value + (1 << order);
    int bits = 31 - Integer.numberOfLeadingZeros(code);
    for (int i = order; i <= bits; i++) {
      put(BYPASS, i < bits);
    }
    for (int i = bits - 1; i >= 0; i--) {
      put(BYPASS, code >> i & 1);
    }
  }

  /** Codes the queued tokens, whose contexts are those of a bank. */
  void encode(int bank) {
    if (wordCount + queued >= words.length) {
      words = Arrays.copyOf(words, 2 * (wordCount + queued + 1));
    }
    char[] states = banks[bank];
    byte[] queue = tokens;
    int count = queued;
    long width = range;
    long start = low;
    int pending = pendingBits;
    for (int i = 0; i < count; i++) {
      int token = queue[i] & 255;
      int entry = (states[token >> 1] + (token & 1)) & (ENTRIES - 1);
      states[token >> 1] = (char) RULES[NEXT_STATES + entry];
      long addend = RULES[ADDENDS + entry] << ((int) (width >>> 57) & 48);
      long narrowed = ((width >>> (int) RULES[SHIFTS + entry]) + addend) >>> BELOW << BELOW;
      int shift = Long.numberOfLeadingZeros(narrowed);
      start = (start + ((width - narrowed) >>> BELOW & RULES[UPPER + entry])) << shift;
      width = narrowed << shift;
      pending += shift;
      if (pending >= 32) {
        pending -= 32;
        words[wordCount++] = start >>> (10 + pending);
        start &= (1L << (10 + pending)) - 1;
      }
    }
    range = width;
    low = start;
    pendingBits = pending;
    bins += queued;
    queued = 0;
  }

  /** Ends the slice, and returns its data behind the given header, in a buffer that it reuses. */
  public ByteBuffer finish(ByteBuffer header) {
    put(TERMINATE, 1);
    encode(HEADER_BANK);
    int bits = pendingBits + 2; // the last of two more bits is the stop bit
    long rest = (low >>> 8 | 1) << (40 - bits);
    long carry = rest >>> 40;
    int start = header.remaining();
    if (finished.capacity() < start + 4 * wordCount + 8) {
      finished = ByteBuffer.allocate(start + 5 * wordCount + 8);
    }
    ByteBuffer bytes = finished.clear().put(header);
    bytes.putLong(start + 4 * wordCount, rest << 24);
    for (int i = wordCount - 1; i >= 0; i--) {
      long word = words[i] + carry;
      bytes.putInt(start + 4 * i, (int) word);
      carry = word >>> 32;
    }
    return bytes.limit(start + 4 * wordCount + (bits + 7) / 8).rewind();
  }

  /** The size of what has been coded. */
  public long bits() {
    return 32L * wordCount + pendingBits;
  }

  public long bins() {
    return bins;
  }
}
