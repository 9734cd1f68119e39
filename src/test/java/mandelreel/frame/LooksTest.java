package mandelreel.frame;

import static mandelreel.testing.Films.luma;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.color.Dial;
import mandelreel.color.NamedLook;
import mandelreel.film.Film;
import mandelreel.film.Text;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.Key;
import mandelreel.sample.Channel;
import mandelreel.testing.Films;
import mandelreel.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LooksTest {
  /** One mid-gray all around the whole set. */
  private static final String GRAY =
      "size=200x200; re=-0.5; zoom=0.25; iterations=200; palette=gray; sensitivity=1e9;"
          + "baseline=-5e8; ";

  private static final String TWO_CAPTIONS =
      "size=320x180; fps=10; iterations=20; sensitivity=20; k1.zoom=1; k1.caption=One; k2.zoom=2;"
          + "k2.time=2; k2.hold=3; k2.caption=Two; k3.zoom=4; k3.time=9";

  @ParameterizedTest
  @CsvSource({"0, down", "0, up", "130, down", "130, up"})
  void reliefIsLitFromTheScreensTopLeft(int rotation, String imaginary) {
    int[] pixels = last(GRAY + "slope=1; rotation=" + rotation + "; imaginary=" + imaginary);

    assertThat(luma(pixels[50 * 200 + 50])).isGreaterThan(150);
    assertThat(luma(pixels[150 * 200 + 150])).isLessThan(105);
  }

  @Test
  void edgesDarkenAThinFilamentAndLeaveTheRestAlone() {
    // The row along the antenna is a ten-thousandth of the picture away from it.
    String antenna = GRAY + "antialias=1; k1.re=-1.99; k1.im=1e-7; k1.zoom=1000; ";
    int[] plain = last(antenna + "reuse=false");
    int[] outlined = last(antenna + "reuse=false; edges=1");

    assertThat(luma(outlined[100 * 200 + 37])).isLessThan(luma(plain[100 * 200 + 37]) / 4);
    assertThat(outlined[50 * 200 + 37]).isEqualTo(plain[50 * 200 + 37]);
  }

  static Stream<Key> keysThatChangePixels() {
    return FingerprintsTest.CHANGES.keySet().stream().sorted();
  }

  /** Compared in blocks, since the two take other samples of the finest detail. */
  @ParameterizedTest
  @MethodSource("keysThatChangePixels")
  void aFrameOfTheVideoMatchesItsPreview(Key key) {
    String path =
        "size=192x108; palette=dusk; slope=0.2; stripes=0.2; re=-0.7463; im=0.1102; k1.zoom=2; k2.zoom=8"
            + FingerprintsTest.setting(key);
    String change = FingerprintsTest.change(key);
    int[] frame = Films.render(Films.of(path, change), 20)[0];
    int[] preview = Films.render(Films.of(path, change, "reuse=false"), 20)[0];
    assertThat(Films.psnr(blocks(frame), blocks(preview))).isGreaterThan(38);
  }

  @ParameterizedTest
  @CsvSource({"0, 170, 100", "90, 75, 45", "-90, 75, 155", "225, 50, 150"})
  void reliefAndGlossFaceTheLight(int light, int x, int y) {
    String lit = GRAY + "reuse=false; light=" + light;
    assertThat(luma(last(lit + "; slope=1")[y * 200 + x])).isGreaterThan(145);
    int[] gains = gains(last(lit + "; gloss=1"), last(lit));
    assertThat(IntStream.of(gains).min().orElseThrow()).isZero();
    double towards = 0;
    for (int i = 0; i < gains.length; i++) {
      int right = i % 200 - 112;
      int up = 100 - i / 200;
      towards +=
          gains[i]
              * (right * Math.cos(Math.toRadians(light)) + up * Math.sin(Math.toRadians(light)));
    }
    assertThat(towards / IntStream.of(gains).sum()).isGreaterThan(15);
  }

  /** The average is worked out here as the manual defines it. */
  @ParameterizedTest
  @ValueSource(ints = {6, 1, 11})
  void aHigherStripeAverageIsLighter(int density) {
    String view = GRAY + "reuse=false; antialias=1; stripes.density=" + density;
    int[] lightened = gains(last(view + "; stripes=1"), last(view));
    int[] colored = last(view + "; coloring=stripes");
    int compared = 0;
    for (int x = 0; x < 200; x++) {
      double offset = stripeAverage(-0.5 + (x - 100) / 50.0, -1.9, density) - 0.5;
      assertThat(colored[5 * 200 + x] & 0xff)
          .isCloseTo((int) (255 * (0.35 + 2 * offset)), within(4));
      if (Math.abs(offset) > 0.01) {
        assertThat(Math.signum(lightened[5 * 200 + x])).isEqualTo((float) Math.signum(offset));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(100);
  }

  private static double stripeAverage(double re, double im, int density) {
    double x = re;
    double y = im;
    double average = 0.5;
    while (true) {
      double next = 0.9 * average + 0.1 * (1 + Math.sin(density * Math.atan2(y, x))) / 2;
      double size = Math.hypot(x, y);
      if (size > 1e4) {
        return average
            + (1 - Math.log(Math.log(size) / Math.log(1e4)) / Math.log(2)) * (next - average);
      }
      average = next;
      double square = x * x - y * y;
      y = 2 * x * y + im;
      x = square + re;
    }
  }

  @Test
  void terracesHaveOneStepToACountAndKeepTheBrightness() {
    // Along the real axis from 0.4 to 2, the first term above 2 goes from the seventh to the
    // second.
    String valley =
        "size=400x400; re=1.2; zoom=0.625; iterations=99; palette=gray; sensitivity=1e9; baseline=-5e8; ";
    int[] gains = gains(last(valley + "terraces=1"), last(valley));
    long shadows =
        IntStream.range(200 * 400 + 1, 201 * 400)
            .filter(i -> gains[i] < -25 && gains[i - 1] >= -25)
            .count();
    assertThat(shadows).isBetween(4L, 6L);
    assertThat(IntStream.of(gains).average().orElseThrow()).isBetween(-6.0, 6.0);
  }

  @ParameterizedTest
  @CsvSource({"linear, 32", "sqrt, 90", "cbrt, 128", "log, 117"})
  void aTransferBendsThePlaceOnThePalette(String transfer, int level) {
    // Every count here lies a little above an eighth of the palette.
    int[] pixels = last(GRAY.replace("-5e8", "-1.2501e8") + "transfer=" + transfer);
    assertThat(pixels[0]).isEqualTo(0x10101 * level);
  }

  @Test
  void coloringByDistanceRisesTowardsTheSetAtAnyDepth() {
    for (String zoom : List.of("1e3", "1e400")) {
      // The antenna runs along the middle row.
      int[] pixels = last("size=200x200; palette=gray; colouring=distance; re=-2; k1.zoom=" + zoom);
      assertThat(IntStream.of(0, 60, 90, 98).mapToObj(y -> pixels[y * 200 + 190]))
          .isSorted()
          .doesNotHaveDuplicates();
      assertThat(luma(pixels[190])).isLessThan(30);
      assertThat(luma(pixels[99 * 200 + 190])).isGreaterThan(80);
    }
  }

  @ParameterizedTest
  @CsvSource({"1e3, true", "1e3, false", "1e400, true"})
  void coloringByAngleIsTheCosineToTheLight(String zoom, boolean reuse) {
    String view = "size=200x200; palette=gray; coloring=angle; re=-2; k1.zoom=" + zoom;
    int[] pixels = last(view + "; light=120; reuse=" + reuse);
    Map.of(20 * 200 + 20, 135.0, 100 * 200 + 5, 180.0, 180 * 200 + 20, 225.0)
        .forEach(
            (pixel, bearing) -> {
              // The potential there is the real part of the root of the offset from the tip.
              double outward = 90 + bearing / 2;
              double expected = 255 * (1 + Math.cos(Math.toRadians(outward - 120))) / 2;
              assertThat((double) (pixels[pixel] & 255)).isCloseTo(expected, within(3.0));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void palettesCrossFadeEachWithItsOwnExposure(String reuse) {
    String path =
        "size=96x54; antialias=4; ease=linear; fps=10; duration=4.1; re=-0.7463; im=0.1102; k1.zoom=100; k2.zoom=200; reuse="
            + reuse;
    int[][] fading = Films.render(Films.of(path + "; k1.palette=gray; k2.palette=dusk"), 0, 10, 40);
    int[][] gray = Films.render(Films.of(path, "palette=gray"), 0, 10);
    int[][] dusk = Films.render(Films.of(path, "palette=dusk"), 10, 40);
    assertThat(Films.psnr(fading[0], gray[0])).isGreaterThan(42);
    assertThat(Films.psnr(fading[1], gray[1])).isBetween(Films.psnr(fading[1], dusk[0]) + 3, 42.0);
    assertThat(Films.psnr(fading[2], dusk[1])).isGreaterThan(42);
  }

  @Test
  void aKeyframesPaletteFileTravelsWithThePreset(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("two.map"), "255 0 0\n0 0 255\n");
    Path file =
        Files.writeString(
            folder.resolve("a.properties"), Films.text("k1.zoom=1; k2.palette=two.map; k3.zoom=9"));
    Preset preset = Presets.load(file.toString(), List.of());
    assertThat(preset.keyframes().get(2).style().palette().cyclic()).isTrue();
    assertThat(Presets.parse(preset.selfContainedText(), "copy", List.of()).keyframes())
        .isEqualTo(preset.keyframes());
  }

  @Test
  void aKeyThatThePresetSetsWinsOverItsLook() {
    List<Keyframe> keyframes =
        Films.of("slope=0; look=lacquer; k1.zoom=1; k2.gloss=0.1").preset().keyframes();
    assertThat(keyframes).extracting(at -> at.style().get(Dial.SLOPE)).containsExactly(0.0, 0.0);
    assertThat(keyframes).extracting(at -> at.style().get(Dial.GLOSS)).containsExactly(0.9, 0.1);
  }

  @Test
  void namedLooksDifferFromEachOtherAndOnlyThePlainOneIsFree() {
    String view = "size=320x180; palette=dusk; re=-0.1011; im=0.9563; k1.zoom=30; look=";
    List<int[]> pictures = Stream.of(NamedLook.values()).map(look -> last(view + look)).toList();
    for (int i = 0; i < pictures.size(); i++) {
      for (int other = 0; other < i; other++) {
        assertThat(Films.psnr(pictures.get(i), pictures.get(other))).isLessThan(33);
      }
    }
    assertThat(Films.of(view + "plain").shot(0).look().style().channels()).isEqualTo(Channel.PLAIN);
  }

  @Test
  void captionsTakeTurnsAndFade() {
    Needs.fonts();
    Film film = Films.of(TWO_CAPTIONS);

    assertThat(film.shot(0).texts())
        .extracting(Text::words, Text::opacity)
        .containsExactly(tuple("One", 1.0));
    assertThat(film.shot(10).texts()).isEmpty();
    assertThat(film.shot(13).texts()).singleElement().matches(text -> text.opacity() < 0.6);
    assertThat(film.shot(59).texts())
        .extracting(Text::words, Text::opacity)
        .containsExactly(tuple("Two", 1.0));
    assertThat(film.shot(67).texts()).isEmpty();
  }

  @Test
  void theOverlayFillsInItsFieldsAndNothingElse() {
    Needs.fonts();
    Film film = Films.of(TWO_CAPTIONS, "overlay={zoom} {iterations} {time} %s $1 {other}");

    assertThat(film.shot(25).texts().get(0).words()).isEqualTo("2.00 20 0:02.5 %s $1 {other}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"white", "black"})
  void aLongCaptionIsLegibleOnAnyBackgroundAndStaysInside(String background) {
    Needs.fonts();
    String flat = "size=640x360; re=0; k1.zoom=10; k2.zoom=20; interior=" + background;
    int[] plain = last(flat);
    int[] pixels = last(flat + "; k2.caption=" + "Deeper and deeper. ".repeat(12));
    int[] changed = IntStream.range(0, pixels.length).filter(i -> pixels[i] != plain[i]).toArray();

    assertThat(IntStream.of(changed).map(i -> i % 640)).allMatch(x -> x > 10 && x < 630);
    assertThat(changed[0] / 640).isGreaterThan(180);
    double[] luma =
        IntStream.range(changed[0], changed[changed.length - 1])
            .filter(i -> Math.abs(i % 640 - 320) < 200)
            .mapToDouble(i -> luma(pixels[i]))
            .sorted()
            .toArray();
    assertThat(luma[luma.length / 2]).isLessThan(90);
    assertThat(luma[luma.length * 97 / 100]).isGreaterThan(200);
  }

  @Test
  void aLetterWithoutAFontIsRefusedByLine() {
    Needs.fonts();
    assertThatThrownBy(() -> Films.of("zoom=2; k1.caption=" + Character.toString(0xE1234)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(":2: keyframe.1.caption", "U+E1234");
  }

  private static int[] gains(int[] pixels, int[] plain) {
    return IntStream.range(0, plain.length)
        .map(i -> (pixels[i] & 0xff) - (plain[i] & 0xff))
        .toArray();
  }

  /** The means of 6 x 6 pixels, in a picture that is 192 wide. */
  private static int[] blocks(int[] pixels) {
    int[] means = new int[32 * 18];
    Arrays.setAll(
        means,
        i ->
            Films.mean(
                IntStream.range(0, 36)
                    .map(at -> pixels[(i / 32 * 6 + at / 6) * 192 + i % 32 * 6 + at % 6])));
    return means;
  }

  private static int[] last(String preset) {
    Film film = Films.of(preset);
    return Films.render(film, film.frames() - 1)[0];
  }
}
