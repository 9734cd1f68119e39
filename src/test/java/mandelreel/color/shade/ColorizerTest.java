package mandelreel.color.shade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import mandelreel.color.Dial;
import mandelreel.color.Look;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.color.Shoulder;
import mandelreel.color.Style;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.color.palette.Palette;
import mandelreel.pixel.Rgb;
import mandelreel.sample.Channel;
import mandelreel.testing.DeepColors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ColorizerTest {
  private static final int COUNT = 1001;
  private static final int INTERIOR = 0x123456;
  private static final Screen SCREEN = new Screen(600, 800, -800, 600, 720);

  @Property(tries = 40, seed = "4")
  void vectorsLightAlike(@ForAll long seed, @ForAll boolean glossy) {
    assertThat(lit(VectorLighting.create(glossy), seed)).isEqualTo(lit(new Lighting(glossy), seed));
  }

  private static long[] lit(Stage lighting, long seed) {
    Random random = new Random(seed);
    Strip strip = new Strip();
    strip.size = COUNT;
    strip.colors = DeepColors.random(random, COUNT + 3);
    strip.at = 3;
    for (int i = 0; i < COUNT; i++) {
      boolean inside = random.nextInt(20) == 0;
      strip.places[i] = inside ? Float.NaN : 1;
      strip.gains[i] = random.nextFloat(3);
      strip.highlights[i] = inside || i / 50 % 2 == 0 ? 0 : random.nextFloat(0.3f);
    }
    lighting.apply(strip);
    return strip.colors;
  }

  @Property(tries = 50, seed = "7")
  void highlightsKeepRisingAndNeverReachWhite(@ForAll @IntRange(min = 100, max = 245) int grey) {
    Strip strip = new Strip();
    strip.size = 9;
    Arrays.fill(strip.colors, Rgb.widen(grey * 0x010101));
    for (int i = 0; i < strip.size; i++) {
      strip.gains[i] = 1 + 0.1f * i;
    }
    new Lighting(false).apply(strip);

    long[] colors = Arrays.copyOf(strip.colors, strip.size);
    assertThat(Rgb.narrow(colors[0]) & 0xff).isEqualTo(grey);
    assertThat(colors).isSorted().doesNotHaveDuplicates();
    assertThat(Rgb.narrow(colors[8]) & 0xff).isLessThan(255);
  }

  @Property(tries = 60, seed = "5")
  void tablesGiveThePalettesOwnColors(
      @ForAll long seed, @ForAll boolean cyclic, @ForAll boolean deep) {
    Random random = new Random(seed);
    Palette palette = BuiltInPalettes.named(cyclic ? "dusk" : "ember").orElseThrow();
    double phase = random.nextDouble();
    double density = random.nextDouble(0.5, 2);
    Style style =
        Style.of(
            palette,
            INTERIOR,
            dial -> dial == Dial.PHASE ? phase : dial == Dial.DENSITY ? density : 0);
    Shoulder shoulder = Shoulder.forHighlightsAt(cyclic ? 0 : random.nextDouble(3));
    Look look = new Look(style, 3000, 1e6 - 1000, shoulder);
    PackedSamples samples = PackedSamples.blank(Channel.PLAIN, COUNT).from(1_000_000);
    float[] counts = samples.channel(Channel.FRACTION);
    for (int i = 0; i < COUNT; i++) {
      counts[i] = i % 100 == 0 ? PackedSamples.INSIDE : random.nextFloat(-900, 9000);
    }
    long[] colors = new long[COUNT];

    new Shading(deep, false).colorizer(look, null).color(samples, COUNT, SCREEN, colors, 0);

    for (int i = 0; i < COUNT; i++) {
      double place = density * shoulder.apply((counts[i] + 1000) / 3000.0) + (cyclic ? phase : 0);
      long expected = i % 100 == 0 ? Rgb.widen(INTERIOR) : palette.color(place);
      assertThat(DeepColors.distance(colors[i], expected)).isLessThan(deep ? 0.04 : 0.3);
    }
  }
}
