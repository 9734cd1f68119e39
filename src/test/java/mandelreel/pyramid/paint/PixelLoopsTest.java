package mandelreel.pyramid.paint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import mandelreel.color.ColorTable;
import mandelreel.color.Ramp;
import mandelreel.color.Shading;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The vector loops and their plain twins give the same bits. */
class PixelLoopsTest {
  private static final int ROOM = Tile.SIDE * Tile.SIDE + 2 * PixelLoops.PADDING;

  private final PixelLoops plain = new ScalarPixelLoops();
  private final PixelLoops vector = new VectorPixelLoops();
  private final ColorLoops plainColors = new ScalarColorLoops();
  private final ColorLoops vectorColors = new VectorColorLoops();

  @Property(tries = 40, seed = "1")
  void coloring(@ForAll long seed, @ForAll boolean cyclic) {
    Random random = new Random(seed);
    ColorTable table =
        new ColorTable(random.ints(ColorTable.INTERIOR + 1).toArray(), cyclic, true, 1, null);
    float[] values = values(random);
    values[random.nextInt(2000)] = Tile.INSIDE;
    float scale = (float) Math.pow(10, random.nextInt(-4, 5));
    float offset = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(-1, 12)));
    int[] expected = new int[ROOM];
    int[] actual = new int[ROOM];

    plainColors.color(values, 2001, scale, offset, table, expected);
    vectorColors.color(values, 2001, scale, offset, table, actual);

    assertThat(actual).isEqualTo(expected);
  }

  @Property(tries = 40, seed = "4")
  void shading(@ForAll long seed) {
    Random random = new Random(seed);
    float[][] planes = {values(random), values(random), values(random)};
    planes[0][random.nextInt(2000)] = Tile.INSIDE;
    double side = Math.pow(10, random.nextInt(7));
    Shading shading = Shading.of(random.nextDouble(), random.nextDouble(), side, 3, -4);
    int[] expected = random.ints(2000, 0, 1 << 24).toArray();
    int[] actual = expected.clone();

    plainColors.shade(planes, 2000, shading, expected);
    vectorColors.shade(planes, 2000, shading, actual);

    assertThat(actual).isEqualTo(expected);
  }

  @Property(tries = 12, seed = "2")
  void softening(@ForAll long seed, @ForAll @IntRange(min = 5, max = 46) int tenths) {
    Random random = new Random(seed);
    int[] colors = random.ints(ROOM + Tile.SIDE, 0, 1 << 24).toArray();
    int[] v = random.ints(30, 2 << 16, 125 << 16).toArray();

    int[] expected = new TileFilter(plain).rows(colors, tenths / 10.0, v, v.length);
    int[] actual = new TileFilter(vector).rows(colors, tenths / 10.0, v, v.length);

    for (int row = 0; row < v.length * Tile.SIDE; row += Tile.SIDE) {
      assertThat(Arrays.copyOfRange(actual, row + 2, row + Tile.SIDE - 2))
          .isEqualTo(Arrays.copyOfRange(expected, row + 2, row + Tile.SIDE - 2));
    }
  }

  @Property(tries = 40, seed = "5")
  void rampsAreComputedAsTheirTablesHaveThem(@ForAll long seed, @ForAll Ramp ramp) {
    ColorTable table = ColorTable.of(ramp, 0x123456);
    float[] values = values(new Random(seed));
    values[7] = Tile.INSIDE;
    int[][] colors = new int[2][ROOM];

    plainColors.color(values, 2000, 0.01f, 0.3f, table, colors[0]);
    vectorColors.color(values, 2000, 0.01f, 0.3f, table, colors[1]);

    assertThat(colors[1]).isEqualTo(colors[0]);
    int entry = new Random(seed).nextInt(ColorTable.STEPS + 1);
    assertThat(table.entries()[entry]).isEqualTo(ramp.rgb((double) entry / ColorTable.STEPS));
  }

  @Property(tries = 40, seed = "6")
  void resamplingAnAxisAtATimeEqualsResamplingBoth(@ForAll long seed) {
    Random random = new Random(seed);
    float[] values = values(random);
    int[] colors = random.ints(ROOM, 0, 1 << 24).toArray();
    int[] u = new int[96];
    int[] v = new int[96];
    plain.ramp(random.nextInt(1 << 18), 30_000, u, 0, 96);
    Arrays.fill(v, random.nextInt(60 << 16));
    float[] expected = new float[96];
    int[] expectedColors = new int[96];
    plain.pickValues(values, 65, u, v, 96, expected);
    plain.pickColors(colors, u, new int[96], 96, expectedColors);

    for (PixelLoops loops : new PixelLoops[] {plain, vector}) {
      float[] actual = new float[96];
      int[] actualColors = new int[96];
      GridUpsampler stretch = new GridUpsampler(loops);
      stretch.prepare(values, 65, u[0], 30_000, 96, 60 << 16, 0);
      stretch.row(v[0], actual, 0);
      loops.pickColorsAcross(colors, u, 96, actualColors);

      assertThat(actual).isEqualTo(expected);
      assertThat(actualColors).isEqualTo(expectedColors);
    }
  }

  @Property(tries = 40, seed = "3")
  void resampling(@ForAll long seed) {
    Random random = new Random(seed);
    int[] colors = random.ints(ROOM, 0, 1 << 24).toArray();
    float[] values = values(random);
    int[] u = random.ints(512, 0, 126 << 16).toArray();
    int[] v = random.ints(512, 0, 126 << 16).toArray();
    int[][] picked = new int[2][512];
    float[][] between = new float[2][512];

    plain.pickColors(colors, u, v, 512, picked[0]);
    vector.pickColors(colors, u, v, 512, picked[1]);
    plain.blend(colors, picked[0], u[0] & 0xff, 256);
    vector.blend(colors, picked[1], u[0] & 0xff, 256);
    plain.pickValues(values, Tile.SIDE, u, v, 512, between[0]);
    vector.pickValues(values, Tile.SIDE, u, v, 512, between[1]);

    assertThat(picked[1]).isEqualTo(picked[0]);
    assertThat(between[1]).isEqualTo(between[0]);
  }

  private static float[] values(Random random) {
    float[] values = new float[ROOM];
    for (int i = 0; i < ROOM; i++) {
      values[i] = (float) (random.nextGaussian() * 100);
    }
    return values;
  }
}
