package mandelreel.pixel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mandelreel.testing.DeepColors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Arithmetic on whole colors gives what it does on each channel. */
class FiltersTest {
  private final List<Filters> both = List.of(new Filters(), VectorFilters.create());

  @Property(tries = 20, seed = "2")
  void blurring(@ForAll long seed, @ForAll @IntRange(min = 3, max = 4) int taps) {
    Random random = new Random(seed);
    long[] colors = DeepColors.random(random, 1000);
    int stride = random.nextBoolean() ? 1 : 128;
    int weight = Filters.nearestWeight(random.nextDouble() / 3);
    int[] weights =
        taps == 3
            ? new int[] {weight, 64 - 2 * weight, weight}
            : new int[] {weight, 32 - weight, 32 - weight, weight};
    long[] expected = colors.clone();
    for (int i = 5; i < 600; i++) {
      int first = i;
      long[] around =
          IntStream.range(0, taps).mapToLong(tap -> colors[first + tap * stride]).toArray();
      expected[i] = DeepColors.weighed(around, weights);
    }
    for (Filters filters : both) {
      long[] blurred = colors.clone();
      filters.blur(blurred, 5, 600, stride, taps, weight);
      assertThat(blurred).isEqualTo(expected);
    }
  }

  @Property(tries = 20, seed = "3")
  void convolving(@ForAll long seed) {
    Random random = new Random(seed);
    long[] colors = DeepColors.random(random, 400);
    int[] offsets = random.ints(4, -100, 100).toArray();
    int[] weights = {random.nextInt(20), random.nextInt(20), random.nextInt(20), 0};
    weights[3] = 64 - IntStream.of(weights).sum();
    Filters.Kernel kernel = new Filters.Kernel();
    IntStream.range(0, 4).forEach(tap -> kernel.add(offsets[tap], weights[tap]));
    long[] expected = new long[77];
    Arrays.setAll(
        expected,
        i ->
            DeepColors.weighed(
                IntStream.of(offsets).mapToLong(by -> colors[100 + i + by]).toArray(), weights));
    for (Filters filters : both) {
      long[] out = new long[77];
      filters.convolve(colors, 100, 77, kernel, out, 0);
      assertThat(out).isEqualTo(expected);
    }
  }

  @Property(tries = 500, seed = "4")
  void blending(@ForAll long seed, @ForAll @IntRange(max = 4096) int share) {
    long[] pair = DeepColors.random(new Random(seed), 2);
    long expected = DeepColors.weighed(pair, new int[] {4096 - share, share});

    assertThat(DeepColors.distance(Rgb.blend(pair[0], pair[1], share / 4096.0), expected))
        .isLessThanOrEqualTo(1.0 / Rgb.LEVEL);
  }

  @Property(tries = 100, seed = "5")
  void averaging(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int side) {
    long[] colors = DeepColors.random(new Random(seed), side * side);
    long[] mean = new long[1];
    Rgb.average(colors, 0, side, 1, mean, 0);
    int[] equal = IntStream.generate(() -> 1).limit(colors.length).toArray();

    assertThat(DeepColors.distance(mean[0], DeepColors.weighed(colors, equal)))
        .isLessThanOrEqualTo(1.0 / Rgb.LEVEL);
  }

  @Test
  void vectorsSplitAndJoinChannelsAsThePlainLoopsDo() {
    long[] colors = new Random(1).ints(110).mapToLong(Rgb::widen).toArray();
    float[] marks = new float[101];
    marks[7] = Float.POSITIVE_INFINITY;
    long[] expected = Arrays.copyOfRange(colors, 9, 110);
    expected[7] = Rgb.widen(0x123456);
    for (ChannelLoops channels : List.of(new ChannelLoops(), VectorChannelLoops.create())) {
      long[] joined = new long[101];
      float[] values = new float[101];
      for (int channel = 0; channel < 3; channel++) {
        channels.split(colors, 9, 101, channel, values);
        IntStream.range(0, 101).forEach(i -> values[i] += ChannelLoops.ROUNDER);
        channels.join(values, channel, marks, expected[7], 101, joined, 0);
      }
      assertThat(joined).isEqualTo(expected);
    }
  }
}
