package mandelreel.pyramid.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import mandelreel.pixel.Bytes;
import mandelreel.pixel.Rgb;
import mandelreel.testing.DeepColors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Both the vector loops and their plain twins give what the definitions do. */
class PlaneLoopsTest {
  private static final int SAMPLES = 64 * 66;

  private static PlaneLoops loops(boolean vectors) {
    return vectors ? VectorPlaneLoops.create() : new PlaneLoops();
  }

  /** Many samples are the least or the most that there can be. */
  private static byte[] plane(Random random) {
    byte[] plane = new byte[2 * SAMPLES];
    for (int at = 0; at < plane.length; at += 2) {
      int sample = Math.max(0, Math.min(1023, random.nextInt(-300, 1324)));
      plane[at] = (byte) sample;
      plane[at + 1] = (byte) (sample >> 8);
    }
    return plane;
  }

  private static int sample(byte[] plane, int index) {
    return (char) Bytes.loadFour(plane, 2 * index);
  }

  @Property(tries = 30, seed = "1")
  void componentsAreThoseOfBt709(@ForAll long seed, @ForAll boolean vectors) {
    long[] colors = DeepColors.random(new Random(seed), 70);
    byte[][] planes = new byte[3][200];
    for (Component component : Component.values()) {
      loops(vectors).extract(colors, 3, 64, component, planes[component.ordinal()], 5);
    }
    for (int i = 0; i < 64; i++) {
      double red = (double) Rgb.red(colors[3 + i]) / Rgb.FULL;
      double blue = (double) Rgb.blue(colors[3 + i]) / Rgb.FULL;
      double luma = 0.2126 * red + 0.7152 * Rgb.green(colors[3 + i]) / Rgb.FULL + 0.0722 * blue;
      double[] expected = {
        64 + 876 * luma, 512 + 896 * (blue - luma) / 1.8556, 512 + 896 * (red - luma) / 1.5748
      };
      for (Component component : Component.values()) {
        assertThat(sample(planes[component.ordinal()], 5 + i))
            .isEqualTo(component.of(colors[3 + i]));
        assertThat(component.of(colors[3 + i]) + 0.5)
            .isCloseTo(expected[component.ordinal()], within(0.53));
      }
    }
  }

  @Property(tries = 10, seed = "2")
  void halvingAveragesSquaresOfFour(@ForAll long seed, @ForAll boolean vectors) {
    long[] colors = DeepColors.random(new Random(seed), 4 * Tile.SIDE);
    long[] means = new long[Tile.SIDE / 2];
    loops(vectors).halve(colors, 2 * Tile.SIDE, means);
    for (int i = 0, at = 2 * Tile.SIDE; i < means.length; i++, at += 2) {
      long[] four = {
        colors[at], colors[at + 1], colors[at + Tile.SIDE], colors[at + Tile.SIDE + 1]
      };
      assertThat(means[i]).isEqualTo(DeepColors.weighed(four, new int[] {16, 16, 16, 16}));
    }
  }

  @Property(tries = 40, seed = "3")
  void blurringAndMixingRoundWeightedSums(@ForAll long seed, @ForAll boolean vectors) {
    Random random = new Random(seed);
    byte[] plane = plane(random);
    int stride = random.nextBoolean() ? 1 : 66;
    int taps = random.nextInt(3, 5);
    int weight = random.nextInt(22);
    byte[] blurred = plane.clone();
    loops(vectors).blur(blurred, 7, 200, stride, taps, weight);
    byte[] other = plane(random);
    int share = random.nextInt(33);
    byte[] mixed = new byte[plane.length];
    loops(vectors).mix(plane, other, share, 7, 200, mixed);
    int[] kernel =
        taps == 3
            ? new int[] {weight, 64 - 2 * weight, weight}
            : new int[] {weight, 32 - weight, 32 - weight, weight};
    for (int i = 7; i < 207; i++) {
      int sum = 0;
      for (int tap = 0; tap < taps; tap++) {
        sum += kernel[tap] * sample(plane, i + tap * stride);
      }
      assertThat(sample(blurred, i)).isEqualTo(Math.round(sum / 64f));
      assertThat(sample(mixed, i))
          .isEqualTo(
              Math.round((sample(plane, i) * (32 - share) + sample(other, i) * share) / 32f));
    }
  }

  @Property(tries = 40, seed = "4")
  void runsAreInterpolatedBilinearly(@ForAll long seed, @ForAll boolean vectors) {
    Random random = new Random(seed);
    byte[] plane = plane(random);
    Runs runs = new Runs();
    runs.count = 9;
    runs.stepU = random.nextInt(-40_000, 40_000);
    runs.stepV = random.nextInt(-40_000, 40_000);
    Arrays.setAll(runs.lengths, run -> random.nextInt(1, 40));
    Arrays.setAll(runs.u, run -> random.nextInt(28 << 16, 34 << 16));
    Arrays.setAll(runs.v, run -> random.nextInt(28 << 16, 34 << 16));
    int count = Arrays.stream(runs.lengths, 0, runs.count).sum();
    int[][] rows = new int[4][Runs.MOST_PIXELS];
    byte[] pixels = new byte[Runs.MOST_PIXELS];
    loops(vectors).locate(runs, 64, rows[0], rows[1]);
    PlaneLoops.gather(plane, 0, rows[0], count, rows[2]);
    PlaneLoops.gather(plane, 128, rows[0], count, rows[3]);
    loops(vectors).interpolate(rows[2], rows[3], rows[1], 0, count, pixels);
    for (int run = 0, at = 0; run < runs.count; run++) {
      for (int i = 0; i < runs.lengths[run]; i++) {
        int u = (runs.u[run] + i * runs.stepU) / 1024;
        int v = (runs.v[run] + i * runs.stepV) / 1024;
        int sum = 0;
        for (int y = 0; y < 2; y++) {
          for (int x = 0; x < 2; x++) {
            int weight = (x == 0 ? 64 - u % 64 : u % 64) * (y == 0 ? 64 - v % 64 : v % 64);
            sum += weight * sample(plane, (v / 64 + y) * 64 + u / 64 + x);
          }
        }
        assertThat(pixels[at++]).isEqualTo((byte) Math.round((sum / 4096.0 + 0.5) / 4));
      }
    }
  }
}
