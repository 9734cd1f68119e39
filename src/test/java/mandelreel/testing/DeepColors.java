package mandelreel.testing;

import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mandelreel.pixel.Rgb;

/** Random colors, and sums of them that are worked out channel by channel. */
public final class DeepColors {
  private DeepColors() {}

  /** Many channels are at an end of their range, where carries would show. */
  public static long[] random(Random random, int count) {
    IntSupplier channel = () -> Math.max(0, Math.min(Rgb.FULL, random.nextInt(-9000, 42000)));
    return LongStream.generate(
            () -> Rgb.of(channel.getAsInt(), channel.getAsInt(), channel.getAsInt()))
        .limit(count)
        .toArray();
  }

  /** The rounded mean under some weights. */
  public static long weighed(long[] colors, int[] weights) {
    long total = IntStream.of(weights).sum();
    long[] sums = {total / 2, total / 2, total / 2};
    for (int i = 0; i < colors.length; i++) {
      sums[0] += (long) Rgb.red(colors[i]) * weights[i];
      sums[1] += (long) Rgb.green(colors[i]) * weights[i];
      sums[2] += (long) Rgb.blue(colors[i]) * weights[i];
    }
    return Rgb.of((int) (sums[0] / total), (int) (sums[1] / total), (int) (sums[2] / total));
  }

  /** The largest difference of a channel, in levels of eight bits. */
  public static double distance(long a, long b) {
    return (double) Rgb.difference(a, b) / Rgb.LEVEL;
  }
}
