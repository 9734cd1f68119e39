package mandelreel.pyramid.grid;

import static mandelreel.pyramid.grid.Tile.SIDE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import mandelreel.testing.DeepColors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BilinearTest {
  private static final int ROOM = SIDE * (SIDE + 1);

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
    long first = Bilinear.pack(ends[0], ends[1]);
    new Bilinear().interpolate(colors, width, first, Bilinear.pack(stepU, stepV), out, 0, count);
    assertThat(out).isEqualTo(expected);
  }
}
