package mandelreel.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;

/**
 * Feeds a reader damaged input, under a cap on memory and time. For a longer hunt, set {@code
 * -Dfuzz.times=100} and any {@code -Dfuzz.seed}.
 */
public final class Fuzz {
  /** For all that one trial allocates. A number such as 1e-99999 rightly takes a good part. */
  private static final long MOST_BYTES = 128 << 20;

  /** Not a speed target: it turns an endless loop into a failure. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private static final int[] NUMBERS = {
    0, 1, 2, 7, 8, 255, 1 << 16, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE, -1, -8
  };

  /** Indexes and headers lie within so many bytes of an end. */
  private static final int NEAR_AN_END = 1200;

  private Fuzz() {}

  /** Damages an input and reads it. It returns whether the input was taken. */
  public interface Trial {
    boolean run(Random random) throws Exception;
  }

  /** Runs seeded trials, of which some must be taken and some refused. */
  public static void run(int count, Trial trial) {
    int times = Integer.getInteger("fuzz.times", 1);
    Random random = new Random(Long.getLong("fuzz.seed", 7));
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    assertTimeoutPreemptively(
        PATIENCE.multipliedBy(times),
        () -> {
          int taken = 0;
          for (int i = 0; i < count * times; i++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            taken += trial.run(random) ? 1 : 0;
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes allocated in trial %d", i)
                .isLessThan(MOST_BYTES);
          }
          assertThat(taken).isStrictlyBetween(0, count * times);
        });
  }

  /** A copy with some bytes or numbers changed, or cut short. */
  public static byte[] damage(byte[] whole, Random random) {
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
