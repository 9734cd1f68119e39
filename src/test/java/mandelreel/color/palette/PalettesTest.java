package mandelreel.color.palette;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mandelreel.pixel.Rgb;
import mandelreel.preset.palette.PaletteParser;
import mandelreel.testing.DeepColors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PalettesTest {
  @Test
  void emberRoundsUpAndClamps() {
    // 255 x 0.25 = 63.75; times 1.9, times 1.3 and over 1.4 that is 121.1, 82.9 and 45.5.
    assertThat(Rgb.narrow(Ramp.EMBER.color(0.25))).isEqualTo(122 << 16 | 83 << 8 | 46);
    assertThat(Rgb.narrow(Ramp.EMBER.color(-3))).isZero();
    assertThat(Rgb.narrow(Ramp.EMBER.color(7))).isEqualTo(255 << 16 | 255 << 8 | 183);
  }

  @Test
  void wholeCountOnBorderBelongsToTheBandThatStartsThere() {
    Bands bands = new Bands(5);
    for (int width : new int[] {1, 3, 7, 49}) {
      for (int band = -40; band < 4000; band++) {
        double v = band * width * (1.0 / (16 * width));
        assertThat(Rgb.narrow(bands.color(v)))
            .isEqualTo(Rgb.narrow(bands.color((Math.floorMod(band, 16) + 0.5) / 16)));
      }
    }
  }

  @Test
  void bandsComeFromTheGeneratorThatJavaSpecifies() {
    long state = 42 ^ 0x5DEECE66DL;
    assertThat(Rgb.narrow(new Bands(42).color(0))).isZero();
    for (int band = 1; band < 16; band++) {
      state = (state * 0x5DEECE66DL + 0xB) & ((1L << 48) - 1);
      assertThat(Rgb.narrow(new Bands(42).color(band / 16.0))).isEqualTo((int) (state >> 24));
    }
  }

  @Test
  void oklabAgreesWithPublishedValues() {
    Oklab red = Oklab.of(Rgb.widen(0xff0000));
    assertThat(new double[] {red.lightness(), red.a(), red.b()})
        .containsExactly(new double[] {0.62796, 0.22486, 0.12585}, within(1e-5));
    // Half of white's lightness is an eighth of its light, which sRGB encodes as 99.
    assertThat(Rgb.narrow(new Gradient(0, 0xffffff).color(0.25))).isEqualTo(0x636363);
  }

  @Property(seed = "4", tries = 30)
  void gradientPassesThroughItsColorsInEveryCycle(
      @ForAll @Size(min = 1, max = 600) List<@IntRange(max = 0xffffff) Integer> colors,
      @ForAll @IntRange(min = -1000, max = 1000) int cycle) {
    Gradient gradient = new Gradient(colors.stream().mapToInt(color -> color).toArray());
    for (int i = 0; i < colors.size(); i++) {
      assertThat(Rgb.narrow(gradient.color(cycle + (double) i / colors.size())))
          .isEqualTo(colors.get(i));
    }
  }

  @Test
  void fadesStayColorfulAndHaveNoSeam() {
    List<Palette> palettes =
        Stream.of("copper", "aurora", "ocean", "dusk")
            .map(name -> BuiltInPalettes.named(name).orElseThrow())
            .toList();
    for (Palette from : palettes) {
      for (Palette to : palettes) {
        PaletteFade fade = PaletteFade.between(from, to);
        Palette halfway = fade.at(0.5);
        assertThat(chroma(halfway)).isGreaterThan(0.8 * Math.min(chroma(from), chroma(to)));
        for (int i = 0; i <= 1000; i++) {
          double place = i / 1000.0;
          assertThat(DeepColors.distance(halfway.color(place), halfway.color(place + 0.001)))
              .isLessThan(12);
          assertThat(DeepColors.distance(fade.at(0).color(place), from.color(place))).isLessThan(1);
          assertThat(DeepColors.distance(fade.at(1).color(place), to.color(place))).isLessThan(1);
        }
      }
    }
  }

  private static double chroma(Palette palette) {
    return IntStream.range(0, 100)
        .mapToDouble(i -> Oklab.of(palette.color(i / 100.0)).chroma())
        .average()
        .orElseThrow();
  }

  @Test
  void builtInGradientsHaveNoJump() {
    for (String name : BuiltInPalettes.names()) {
      Palette palette = BuiltInPalettes.named(name).orElseThrow();
      for (int i = -1; palette.continuous() && i <= 4096; i++) {
        int before = Rgb.narrow(palette.color(i / 4096.0));
        int after = Rgb.narrow(palette.color((i + 1) / 4096.0));
        for (int shift = 0; shift < 24; shift += 8) {
          assertThat(after >> shift & 0xff).as(name).isCloseTo(before >> shift & 0xff, within(3));
        }
      }
    }
  }

  @Test
  void colorsLieAtTheirPositionsAndTwoAtOneMakeAnEdge() {
    Palette palette =
        PaletteParser.parse("black, #ff8000 10%, red, lime 50% 60%, blue 60%, white", List.of());
    assertThat(
            DoubleStream.of(0, 0.1, 0.3, 0.55, 0.599_999, 0.6, 0.8, 1.1)
                .mapToInt(place -> Rgb.narrow(palette.color(place))))
        .containsExactly(0, 0xff8000, 0xff0000, 0x00ff00, 0x00ff00, 0x0000ff, 0xffffff, 0xff8000);
    assertThat(palette.continuous()).isFalse();
    assertThat(PaletteParser.parse(palette.toString(), List.of())).isEqualTo(palette);
  }

  @Test
  void evenPositionsChangeNothing() {
    Palette placed =
        PaletteParser.parse("navy 12.5%, gold 37.5 %, white 62.5%, red 87.5%", List.of());
    Palette even = PaletteParser.parse("navy, gold, white, red", List.of());
    for (int i = 0; i < 100; i++) {
      assertThat(Rgb.difference(placed.color(i / 100.0 + 0.125), even.color(i / 100.0)))
          .isLessThan(3);
    }
  }
}
