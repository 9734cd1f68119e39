package mandelreel.color;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.color.palette.Palette;
import mandelreel.color.palette.Ramp;
import mandelreel.sample.Channel;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ColorizerTest {
  private static final int COUNT = 2001;
  private static final Screen SCREEN = new Screen(600, 800, -800, 600, 720);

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

    plain.wrap(counts, counts, scale, offset, 3, 1000, expected);
    plain.clamp(counts, counts, scale, offset, 1000, COUNT, expected);
    vector.wrap(counts, counts, scale, offset, 3, 1000, actual);
    vector.clamp(counts, counts, scale, offset, 1000, COUNT, actual);
    assertThat(actual).isEqualTo(expected);

    Shoulder shoulder = Shoulder.forHighlightsAt(0.9 + Math.pow(10, random.nextInt(-3, 4)));
    plain.compress(counts, scale, offset, shoulder, 3, COUNT, expected);
    vector.compress(counts, scale, offset, shoulder, 3, COUNT, actual);

    assertThat(actual).isEqualTo(expected);
  }

  @Property(tries = 40, seed = "4")
  void vectorsShadeAndLightAlike(@ForAll long seed) {
    Random random = new Random(seed);
    Style style = Style.of(Ramp.GRAY, 0, dial -> random.nextDouble());
    Screen screen = SCREEN.times(Math.pow(10, random.nextInt(-3, 4)));
    PackedSamples samples = samples(random);
    Strip[] strips = {new Strip(), new Strip()};
    for (Strip strip : strips) {
      ColorLoops loops = strip == strips[0] ? plain : vector;
      strip.load(samples, 7, 501, style.channels());
      Arrays.setAll(strip.colors, i -> i * 0x9e3779b9 >>> 8);
      loops.shade(strip, Relief.of(style, screen), 0);
      new Lighting(style, screen).compute(strip);
      loops.light(strip, 0);
    }
    assertThat(strips[1].colors).isEqualTo(strips[0].colors);
  }

  @Property(tries = 200, seed = "6")
  void transfersAreTheCurvesThatTheyName(@ForAll @IntRange(min = -4000, max = 3000) int exponent) {
    double value = Math.pow(10, exponent / 1000.0);
    Map.of(
            Transfer.SQRT,
            Math.sqrt(value),
            Transfer.CBRT,
            Math.cbrt(value),
            Transfer.LOG,
            Math.log1p(31 * value) / Math.log(32))
        .forEach(
            (transfer, expected) -> {
              float[] values = {(float) value, -1};
              transfer.bend(values, 2);
              assertThat((double) values[0]).isCloseTo(expected, within(1e-3 * expected + 1e-4));
              assertThat(values[1]).isCloseTo(0, within(1e-3f));
            });
  }

  @Property(tries = 30, seed = "5")
  void theTableGivesNearlyTheExactColors(@ForAll long seed, @ForAll boolean cyclic) {
    Random random = new Random(seed);
    Palette palette = BuiltInPalettes.named(cyclic ? "dusk" : "ember").orElseThrow();
    Style style = Style.of(palette, 0x123456, dial -> random.nextDouble() / 2);
    Shoulder shoulder = Shoulder.forHighlightsAt(cyclic ? 0 : random.nextDouble(3));
    Look look = new Look(style, 3000, 1e6 - 1000, shoulder);
    PackedSamples samples = samples(random);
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

  @Test
  void chromaNeverTurnsBackAlongEmbersDarkHalf() {
    // Until red is full, the exact colors get steadily redder and less blue.
    int[] entries = Arrays.copyOf(ColorTable.of(Ramp.EMBER, 0).entries(), ColorTable.STEPS / 2);
    int[] palette = new int[entries.length];
    Arrays.setAll(palette, i -> Ramp.EMBER.rgb((double) i / ColorTable.STEPS));

    assertThat(turnsOfChroma(palette)).isGreaterThan(40);
    assertThat(turnsOfChroma(entries)).isZero();
  }

  /** By the equations of BT.709. */
  private static int turnsOfChroma(int[] colors) {
    long cb = 0;
    long cr = 0;
    int turns = 0;
    for (int color : colors) {
      int red = color >> 16;
      int blue = color & 255;
      double luma = 0.2126 * red + 0.7152 * (color >> 8 & 255) + 0.0722 * blue;
      long nextCb = Math.round((blue - luma) / 1.8556 * 224 / 255);
      long nextCr = Math.round((red - luma) / 1.5748 * 224 / 255);
      turns += nextCb > cb || nextCr < cr ? 1 : 0;
      cb = nextCb;
      cr = nextCr;
    }
    return turns;
  }

  private static PackedSamples samples(Random random) {
    Map<Channel, float[]> channels = new EnumMap<>(Channel.class);
    for (Channel channel : Channel.values()) {
      channels.put(channel, values(random));
    }
    return new PackedSamples(1_000_000, counts(random), channels);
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
