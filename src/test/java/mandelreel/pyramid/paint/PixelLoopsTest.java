package mandelreel.pyramid.paint;

import static mandelreel.pyramid.paint.Tile.SIDE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mandelreel.testing.DeepColors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Both the vector loops and their plain twins give the bits that the definitions do. */
class PixelLoopsTest {
  private static final int ROOM = SIDE * (SIDE + 1);

  private final List<PixelLoops> both = List.of(new ScalarPixelLoops(), new VectorPixelLoops());

  @Property(tries = 40, seed = "3")
  void interpolatingAlongALine(@ForAll long seed) {
    Random random = new Random(seed);
    int width = SIDE >> random.nextInt(2);
    long[] colors = DeepColors.random(random, ROOM);
    int count = 1 + random.nextInt(500);
    int[] ends = random.ints(4, 0, (width - 1) << 16).toArray();
    int stepU = (ends[2] - ends[0]) / count;
    int stepV = random.nextBoolean() ? 0 : (ends[3] - ends[1]) / count;
    long[] expected = new long[count];
    for (int i = 0; i < count; i++) {
      int u = (ends[0] + i * stepU) / 1024;
      int v = (ends[1] + i * stepV) / 1024;
      int at = v / 64 * width + u / 64;
      int right = u % 64;
      int down = v % 64;
      if (stepV == 0) {
        int[] weights = {64 - down, down};
        long left = DeepColors.weighed(new long[] {colors[at], colors[at + width]}, weights);
        long next =
            DeepColors.weighed(new long[] {colors[at + 1], colors[at + width + 1]}, weights);
        expected[i] = DeepColors.weighed(new long[] {left, next}, new int[] {64 - right, right});
        continue;
      }
      int far = right * down / 64;
      expected[i] =
          DeepColors.weighed(
              new long[] {colors[at], colors[at + 1], colors[at + width], colors[at + width + 1]},
              new int[] {64 - right - down + far, right - far, down - far, far});
    }
    long[] out = new long[count];
    long first = Bilinear.fixed(ends[0] / 65536.0, ends[1] / 65536.0);
    new Bilinear()
        .interpolate(
            colors, width, first, Bilinear.fixed(stepU / 65536.0, stepV / 65536.0), out, 0, count);
    assertThat(out).isEqualTo(expected);
  }

  @Property(tries = 20, seed = "5")
  void interpolatingAndMixingValues(@ForAll long seed) {
    Random random = new Random(seed);
    float[] plane = new float[33 * 33];
    for (int i = 0; i < plane.length; i++) {
      plane[i] = 0.1f * (i % 33) + 0.7f * (float) Math.floor(i / 33.0);
    }
    int[] positions = new int[PixelLoops.BATCH];
    int u = random.nextInt(256);
    both.get(0).line(u << 8, 0, 5 << 8, 11 << 8, 33, positions, 0, 501);
    float[][] out = new float[2][PixelLoops.BATCH];
    float share = random.nextFloat();
    for (int i = 0; i < 2; i++) {
      both.get(i).interpolate(plane, 33, positions, 501, out[i]);
      assertThat(out[i][500]).isCloseTo((0.1f * (u + 2500) + 0.7f * 5500) / 256, within(1e-4f));
      both.get(i).mix(plane, out[i], share, 99, out[i], 501);
    }
    assertThat(Arrays.copyOf(out[1], 600)).isEqualTo(Arrays.copyOf(out[0], 600));
  }
}
