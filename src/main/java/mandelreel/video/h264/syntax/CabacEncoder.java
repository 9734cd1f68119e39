package mandelreel.video.h264.syntax;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jcodec.codecs.common.biari.MConst;
import org.jcodec.codecs.h264.io.CABAC;
import org.jcodec.codecs.h264.io.model.SliceType;

/**
 * CABAC's arithmetic coder, on JCodec's tables. It gives the bits of JCodec's {@code MEncoder}, but
 * without a branch for each.
 */
public final class CabacEncoder {
  private static final int CONTEXTS = 1024;

  /** A state is twice the probability's index, plus the likelier bin. */
  private static final int[] UNLIKELY_RANGES = new int[128];

  private static final byte[] NEXT_STATES = new byte[256];

  static {
    for (int state = 0; state < 128; state++) {
      int index = state >> 1;
      int likely = state & 1;
      for (int quarter = 0; quarter < 4; quarter++) {
        UNLIKELY_RANGES[state] |= MConst.rangeLPS[quarter][index] << (8 * quarter);
      }
      NEXT_STATES[2 * state + likely] = (byte) (2 * Math.min(62, index + 1) + likely);
      NEXT_STATES[2 * state + 1 - likely] =
          (byte) (2 * MConst.transitLPS[index] + (index == 0 ? 1 - likely : likely));
    }
  }

  private final byte[] states = new byte[CONTEXTS];
  private final int[][] models = new int[2][CONTEXTS];
  private byte[] bytes = new byte[1 << 12];
  private int length;
  private int range;

  /** The interval's start: nine bits, and above them those that are not yet in the bytes. */
  private long low;

  private int pendingBits;
  private long bins;

  /** Starts a slice's data after its header. */
  public void begin(ByteBuffer header, SliceType type, int qp) {
    new CABAC(0).initModels(models, type, 0, qp);
    for (int i = 0; i < CONTEXTS; i++) {
      states[i] = (byte) (2 * models[0][i] + models[1][i]);
    }
    length = header.remaining();
    header.get(bytes, 0, length);
    restart();
  }

  /** Starts afresh with the probabilities of another encoder. */
  void imitate(CabacEncoder other) {
    System.arraycopy(other.states, 0, states, 0, CONTEXTS);
    length = 0;
    restart();
  }

  private void restart() {
    range = 510;
    low = 0;
    pendingBits = 0;
    bins = 0;
  }

  void encode(int context, boolean bin) {
    encode(context, bin ? 1 : 0);
  }

  void encode(int context, int bin) {
    int state = states[context];
    int unlikelyRange = UNLIKELY_RANGES[state] >>> (range >> 3 & 24) & 255;
    int likelyRange = range - unlikelyRange;
    int unlikely = -((state ^ bin) & 1);
    states[context] = NEXT_STATES[2 * state + bin];
    narrow(likelyRange & unlikely, likelyRange ^ ((likelyRange ^ unlikelyRange) & unlikely));
  }

  /** Encodes a bin whose values are equally likely. */
  void bypass(int bin) {
    low = 2 * low + (range & -bin);
    bins++;
    if (++pendingBits >= 32) {
      drain();
    }
  }

  /** Encodes an Exp-Golomb code of the given order in such bins. */
  void bypassGolomb(int value, int order) {
    int code = value + (1 << order);
    int bits = 31 - Integer.numberOfLeadingZeros(code);
    for (int i = order; i < bits; i++) {
      bypass(1);
    }
    bypass(0);
    for (int i = bits - 1; i >= 0; i--) {
      bypass(code >> i & 1);
    }
  }

  /** Says that another macroblock follows. */
  void continueSlice() {
    narrow(0, range - 2);
  }

  /** Ends the slice, and returns its bytes, which last until the next begins. */
  public ByteBuffer finish() {
    narrow(range - 2, 2);
    int padding = -(pendingBits + 2) & 7;
    low = (low >> 7 | 1) << (9 + padding); // the last of two more bits is the stop bit
    pendingBits += 2 + padding;
    drain();
    return ByteBuffer.wrap(bytes, 0, length);
  }

  int bits() {
    return 8 * length + pendingBits;
  }

  public long bins() {
    return bins;
  }

  private void narrow(int offset, int newRange) {
    int shift = Integer.numberOfLeadingZeros(newRange) - 23;
    range = newRange << shift;
    low = (low + offset) << shift;
    pendingBits += shift;
    bins++;
    if (pendingBits >= 32) {
      drain();
    }
  }

  private void drain() {
    if (length + 8 > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * length);
    }
    boolean carry = low >> (9 + pendingBits) != 0;
    for (int i = length - 1; carry; i--) {
      carry = ++bytes[i] == 0;
    }
    while (pendingBits >= 8) {
      pendingBits -= 8;
      bytes[length++] = (byte) (low >> (9 + pendingBits));
    }
    low &= (1L << (9 + pendingBits)) - 1;
  }
}
