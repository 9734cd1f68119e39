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

  /**
   * A bin turns the range into {@code (range >>> shift) + addend}. These are the addends, in the
   * high nine of 16 bits, for each of the four classes of range.
   */
  private static final long[] ADDENDS = new long[512];

  /**
   * The low byte is that shift, and the next two are the next state. The sign tells whether the bin
   * takes the upper part of the interval.
   */
  private static final int[] RULES = new int[512];

  static {
    for (int index = 0; index < 63; index++) {
      long unlikely = 0;
      for (int i = 0; i < 4; i++) {
        unlikely |= (long) MConst.rangeLPS[i][index] << (16 * i);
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
    RULES[BYPASS_STATE] = BYPASS_STATE << 8 | 1;
    RULES[BYPASS_STATE + 1] = RULES[BYPASS_STATE] | Integer.MIN_VALUE;
  }

  private static void define(
      int state, int likely, long unlikelyRanges, int after, int afterUnlikely) {
    ADDENDS[state + likely] = (0x0200_0200_0200_0200L - unlikelyRanges) << 7;
    RULES[state + likely] = after << 8;

    ADDENDS[state + 1 - likely] = unlikelyRanges << 7;
    RULES[state + 1 - likely] = Integer.MIN_VALUE | afterUnlikely << 8 | 63;
  }

  private final char[] states = new char[8 * BANK];
  private final byte[] tokens = new byte[MAX_TOKENS];
  private int queued;

  /**
   * The output, 32 bits in each, with a carry above them that is added to the one before at the
   * end.
   */
  private long[] words = new long[MAX_TOKENS];

  private int wordCount;

  /** The interval's width, in the top nine bits. */
  private int range;

  /** The interval's start: ten bits, and above them those that are not yet in the words. */
  private long low;

  private int pendingBits;
  private long bins;

  static int bank(BlockType type) {
    return BANK * (1 + Arrays.asList(BLOCK_TYPES).indexOf(type));
  }

  static int token(int context, int bin) {
    return 2 * context + bin;
  }

  /** Starts a slice's data. */
  public void begin(SliceType type, int qp) {
    int[][] models = new int[2][1024];
    new CABAC(0).initModels(models, type, 0, qp);
    start(models, HEADER_BANK, 0, BYPASS);
    for (BlockType block : BLOCK_TYPES) {
      start(models, bank(block) + CODED_BLOCK, block.codedBlockCtxOff, 4);
      start(models, bank(block) + SIGNIFICANT, block.sigCoeffFlagCtxOff, 15);
      start(models, bank(block) + LAST, block.lastSigCoeffCtxOff, 15);
      start(models, bank(block) + LEVEL, block.coeffAbsLevelCtxOff, 10);
    }
    for (int bank = 0; bank < states.length; bank += BANK) {
      states[bank + BYPASS] = BYPASS_STATE;
      states[bank + TERMINATE] = TERMINATE_STATE;
    }
    restart();
  }

  private void start(int[][] models, int to, int from, int count) {
    for (int i = 0; i < count; i++) {
      states[to + i] = (char) (4 * models[0][from + i] + 2 * models[1][from + i]);
    }
  }

  /** Starts afresh with the probabilities of another encoder. */
  void imitate(CabacEncoder other) {
    System.arraycopy(other.states, 0, states, 0, states.length);
    restart();
  }

  private void restart() {
    queued = 0;
    wordCount = 0;
    range = 510 << 23;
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
      words = Arrays.copyOf(words, 2 * words.length);
    }
    int width = range;
    long start = low;
    int pending = pendingBits;
    for (int i = 0; i < queued; i++) {
      int token = tokens[i] & 255;
      int context = bank + (token >> 1);
      int entry = states[context] + (token & 1);
      int rule = RULES[entry];
      states[context] = (char) (rule >> 8);
      int addend = (int) (ADDENDS[entry] >>> (width >>> 25 & 48)) << 16;
      int narrowed = (int) (Integer.toUnsignedLong(width) >>> rule) + addend;
      int shift = Integer.numberOfLeadingZeros(narrowed);
      start = (start + (((width - narrowed) & rule >> 31) >>> 22)) << shift;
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

  /** Ends the slice, and returns its data behind the given header. */
  public ByteBuffer finish(ByteBuffer header) {
    put(TERMINATE, 1);
    encode(HEADER_BANK);
    int bits = pendingBits + 2; // the last of two more bits is the stop bit
    long rest = (low >>> 8 | 1) << (40 - bits);
    long carry = rest >>> 40;
    int start = header.remaining();
    ByteBuffer bytes = ByteBuffer.allocate(start + 4 * wordCount + 8).put(header);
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
