package mandelreel.color;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.color.palette.Palette;
import mandelreel.color.palette.Ramp;
import mandelreel.sample.Channel;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ColorizerTest {
  private static final int COUNT = 2001;
  private static final Screen SCREEN = new Screen(600, 800, -800, 600);

  private final ColorLoops plain = new ScalarColorLoops();
  private final ColorLoops vector = new VectorColorLoops();

  @Property(tries = 40, seed = "1")
  void vectorsFindTheSameEntries(@ForAll long seed) {
    Random random = new Random(seed);
    float[] counts = counts(random);
    float scale = (float) Math.pow(10, random.nextInt(-4, 5));
    float offset = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(-1, 12)));
    int[] expected = new int[COUNT];
    int[] actual = new int[COUNT];

    plain.wrap(counts, scale, offset, 3, 1000, expected);
    plain.clamp(counts, scale, offset, 1000, COUNT, expected);
    vector.wrap(counts, scale, offset, 3, 1000, actual);
    vector.clamp(counts, scale, offset, 1000, COUNT, actual);
    assertThat(actual).isEqualTo(expected);

    Shoulder shoulder = Shoulder.forHighlightsAt(0.9 + Math.pow(10, random.nextInt(-3, 4)));
    plain.compress(counts, scale, offset, shoulder, 3, COUNT, expected);
    vector.compress(counts, scale, offset, shoulder, 3, COUNT, actual);
    assertThat(actual).isEqualTo(expected);
  }

  @Property(tries = 40, seed = "4")
  void vectorsShadeAlike(@ForAll long seed) {
    Random random = new Random(seed);
    float[] counts = counts(random);
    float[] x = values(random);
    float[] y = values(random);
    Style style = Style.of(Ramp.GRAY, 0, true, dial -> random.nextDouble());
    Relief relief = Relief.of(style, SCREEN.times(Math.pow(10, random.nextInt(-3, 4))));
    int[] expected = random.ints(COUNT, 0, 1 << 24).toArray();
    int[] actual = expected.clone();

    plain.shade(counts, x, y, relief, 5, COUNT, expected);
    vector.shade(counts, x, y, relief, 5, COUNT, actual);

    assertThat(actual).isEqualTo(expected);
  }

  @Property(tries = 30, seed = "5")
  void theTableGivesNearlyTheExactColors(@ForAll long seed, @ForAll boolean cyclic) {
    Random random = new Random(seed);
    Palette palette = BuiltInPalettes.named(cyclic ? "dusk" : "ember").orElseThrow();
    Style style = Style.of(palette, 0x123456, true, dial -> random.nextDouble() / 2);
    Shoulder shoulder = Shoulder.forHighlightsAt(cyclic ? 0 : random.nextDouble(3));
    Look look = new Look(style, 3000, 1e6 - 1000, shoulder);
    PackedSamples samples =
        new PackedSamples(
            1_000_000,
            counts(random),
            Map.of(Channel.DISTANCE_X, values(random), Channel.DISTANCE_Y, values(random)));
    int[] exact = new int[COUNT];
    int[] tabulated = new int[COUNT];

    Colorizer.exact(look).color(samples, COUNT, SCREEN, exact);
    Colorizer.tabulated(look).color(samples, COUNT, SCREEN, tabulated);

    assertThat(exact).contains(0x123456);
    for (int i = 0; i < COUNT; i++) {
      for (int shift = 0; shift < 24; shift += 8) {
        assertThat((tabulated[i] >> shift & 0xff) - (exact[i] >> shift & 0xff)).isBetween(-3, 3);
      }
    }
  }

  private static float[] counts(Random random) {
    float[] counts = values(random);
    random.ints(20, 0, COUNT).forEach(i -> counts[i] = PackedSamples.INSIDE);
    return counts;
  }

  private static float[] values(Random random) {
    float[] values = new float[COUNT];
    for (int i = 0; i < COUNT; i++) {
      values[i] = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(-2, 5)));
    }
    return values;
  }
}
