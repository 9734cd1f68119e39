package mandelreel.testing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;

/** Spoils binary files for fuzzing. */
public final class Damage {
  private static final int[] NUMBERS = {
    0, 1, 2, 7, 8, 255, 1 << 16, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE, -1, -8
  };

  /** Indexes and headers lie within so many bytes of an end. */
  private static final int NEAR_AN_END = 1200;

  private Damage() {}

  /** A copy with some bytes or numbers changed, or cut short. */
  public static byte[] bytes(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int last = bytes.length - Integer.BYTES;
      int inward = random.nextInt(random.nextBoolean() ? last : Math.min(last, NEAR_AN_END));
      int at = random.nextBoolean() ? inward : last - inward;
      if (random.nextBoolean()) {
        bytes[at] = (byte) random.nextInt();
      } else {
        ByteBuffer.wrap(bytes).putInt(at, NUMBERS[random.nextInt(NUMBERS.length)]);
      }
    }
    return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }
}
