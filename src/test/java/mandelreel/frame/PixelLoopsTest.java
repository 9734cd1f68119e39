package mandelreel.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import mandelreel.color.ColourTable;
import mandelreel.color.Shading;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The vector loops and their plain twins give the same bits. */
class PixelLoopsTest {
  private static final int ROOM = Tile.SIDE * Tile.SIDE + 2 * PixelLoops.PADDING;

  private final PixelLoops plain = new ScalarPixelLoops();
  private final PixelLoops vector = new VectorPixelLoops();

  @Property(tries = 40, seed = "1")
  void colouring(@ForAll long seed, @ForAll boolean cyclic) {
    Random random = new Random(seed);
    ColourTable table =
        new ColourTable(random.ints(ColourTable.INTERIOR + 1).toArray(), cyclic, true, 1);
    float[] values = values(random);
    values[random.nextInt(2000)] = Tile.INSIDE;
    float scale = (float) Math.pow(10, random.nextInt(-4, 5));
    float offset = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(-1, 12)));
    int[] expected = new int[ROOM];
    int[] actual = new int[ROOM];

    plain.colour(values, 2001, scale, offset, table, expected);
    vector.colour(values, 2001, scale, offset, table, actual);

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

    plain.shade(planes, 2000, shading, expected);
    vector.shade(planes, 2000, shading, actual);

    assertThat(actual).isEqualTo(expected);
  }

  @Property(tries = 12, seed = "2")
  void softening(@ForAll long seed, @ForAll @IntRange(max = 42) int side) {
    int[] colours = new Random(seed).ints(ROOM, 0, 1 << 24).toArray();
    int[] expected = new int[ROOM];
    int[] actual = new int[ROOM];

    plain.soften(colours, side, expected);
    vector.soften(colours, side, actual);

    for (int row = Tile.SIDE; row < Tile.SIDE * (Tile.SIDE - 1); row += Tile.SIDE) {
      assertThat(Arrays.copyOfRange(actual, row + 1, row + Tile.SIDE - 1))
          .isEqualTo(Arrays.copyOfRange(expected, row + 1, row + Tile.SIDE - 1));
    }
  }

  @Property(tries = 40, seed = "3")
  void resampling(@ForAll long seed) {
    Random random = new Random(seed);
    int[] colours = random.ints(ROOM, 0, 1 << 24).toArray();
    float[] values = values(random);
    int[] u = random.ints(512, 0, 126 << 16).toArray();
    int[] v = random.ints(512, 0, 126 << 16).toArray();
    int[][] picked = new int[2][512];
    float[][] between = new float[2][512];

    plain.pickColours(colours, u, v, 512, picked[0]);
    vector.pickColours(colours, u, v, 512, picked[1]);
    plain.blend(colours, picked[0], u[0] & 0xff, 256);
    vector.blend(colours, picked[1], u[0] & 0xff, 256);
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
