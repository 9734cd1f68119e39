package mandelreel.discover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import mandelreel.BadInputException;
import mandelreel.camera.Camera;
import mandelreel.escape.Samplers;
import mandelreel.export.Stills;
import mandelreel.export.plan.IdleKeys;
import mandelreel.export.plan.PathCheck;
import mandelreel.export.plan.Warning;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.film.Film;
import mandelreel.number.BigComplex;
import mandelreel.number.Figures;
import mandelreel.number.Log2;
import mandelreel.preset.Cue;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Presets;
import mandelreel.testing.Films;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds seeded dives to their standards, by pictures and not by the search's own measures. */
class DiscoveryTest {
  private static final int WIDTH = 96;
  private static final int HEIGHT = 54;

  /** A color that no palette has. */
  private static final int INSIDE = 0xff00ff;

  @ParameterizedTest
  @CsvSource({
    "MIXED, 1, 30",
    "SPIRALS, 2, 20",
    "BRANCHES, 3, 6",
    "BRANCHES, 4, 60",
    "MORPHS, 5, 40"
  })
  void aDiveHasDetailAllTheWayToAnUprightMinibrot(DiveStyle style, int seed, int exponent) {
    Found found = discover("", wish(exponent, seed, style), 2);

    assertThat(found.text().lines()).hasSizeLessThan(140);
    assertThat(last(parse(found.text())).log2Zoom() / Log2.OF_TEN)
        .isCloseTo(exponent, within(0.1 * exponent));
    assertDetailAllTheWay(found.text());
    // The set as a whole is the model: at this zoom its inside covers the same pixels.
    int[] whole = pictures(Films.text("re=0; im=0; zoom=0.25"), 1).get(0);
    String framing = "keyframe." + last(parse(found.text())).number() + ".zoom";
    String framed =
        new PresetEditor(found.text())
            .set(framing, Figures.zoom(found.sights().get(found.sights().size() - 1), 6))
            .text();
    int[] end = pictures(framed, 1).get(0);
    assertThat(
            IntStream.range(0, end.length)
                .filter(i -> (end[i] == INSIDE) != (whole[i] == INSIDE))
                .count())
        .isLessThan(Arrays.stream(whole).filter(rgb -> rgb == INSIDE).count() / 4);
  }

  @Test
  void aSeedDecidesTheDiveWhateverTheThreads() {
    Wish wish = wish(12, 7, DiveStyle.MIXED);
    Found found = discover("", wish, 1);

    assertThat(discover("", wish, 3).text()).isEqualTo(found.text());
    Keyframe other = last(parse(discover("", wish.withSeed(8), 2).text()));
    assertThat(other.centre().minus(last(parse(found.text())).centre()).re().abs().doubleValue())
        .isGreaterThan(0.01);
  }

  @Test
  void theCameraSlowsAtTheSights() {
    Found found = discover("", wish(30, 1, DiveStyle.BRANCHES), 2);
    Camera camera = new Camera(parse(found.text()));
    Film film = new Film(parse(found.text()), new Samplers());
    double mean = camera.route().length() / film.frames();

    assertThat(found.sights()).hasSizeGreaterThan(2);
    for (double sight : found.sights().subList(0, found.sights().size() - 1)) {
      int frame =
          IntStream.range(1, film.frames())
              .filter(i -> film.view(i).log2Zoom() > sight - 0.2)
              .findFirst()
              .orElseThrow();
      assertThat(film.view(frame).log2Zoom() - film.view(frame - 1).log2Zoom())
          .isLessThan(0.7 * mean);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "re=-0.10109636; im=0.95628651; zoom=1e25; duration=60 | 1e5",
        "re=-0.10109636; im=0.95628651; zoom=1e25; duration=60; reverse=true | 1e5",
        "re=-0.5; im=0.5; zoom=1e9; iterations=400; sensitivity=50 | 0.5",
        "keyframe.1.zoom=0.3; keyframe.2.re=0.4; keyframe.2.im=0.3; keyframe.2.zoom=20;"
            + " keyframe.3.zoom=1e9; keyframe.3.hold=2; keyframe.4.zoom=1e12 | 19"
      })
  void aPathThatGoesBlankIsKeptAsFarAsItHasDetail(String lines, double keptZoom) {
    String text = "# Mine.\n" + Films.text("fps=10; title=Mine; " + lines);
    assertThat(warnings(text)).anyMatch(warning -> warning.remedy().contains("discover"));

    Found found = discover(text, new Wish(OptionalDouble.empty(), 1, DiveStyle.MIXED), 2);

    assertThat(warnings(found.text())).isEmpty();
    assertDetailAllTheWay(found.text());
    assertThat(found.text())
        .contains("# Mine.", "Mine\n")
        .doesNotContain("palette", "look", "phase");
    Film before = new Film(parse(text), new Samplers()).forwards();
    Film after = new Film(parse(found.text()), new Samplers()).forwards();
    int frame = 0;
    while (before.view(frame).log2Zoom() < Log2.of(keptZoom)) {
      frame++;
    }
    assertThat(after.view(frame).log2Zoom()).isCloseTo(before.view(frame).log2Zoom(), within(1.0));
    double aside = after.view(frame).centre().minus(before.view(frame).centre()).re().doubleValue();
    assertThat(aside * keptZoom).isCloseTo(0, within(0.25));
  }

  @Test
  void givenKeysAreKeptAndADurationIsFilled() {
    Found found =
        discover("palette = ink\nslope = 0.2\nduration = 8", wish(12, 1, DiveStyle.BRANCHES), 2);

    assertThat(found.text()).containsOnlyOnce("palette").doesNotContain("look", "phase");
    Preset preset = parse(found.text());
    assertThat(new Camera(preset).frames()).isEqualTo(8 * 30);
    assertThat(new Camera(preset).arrival(preset.keyframes().size() - 1)).isBetween(7.0, 8.0);
  }

  @Test
  void speedAndDurationRetimeADive() {
    String text = discover("", wish(12, 3, DiveStyle.MIXED), 2).text();
    int frames = new Camera(parse(text)).frames();
    assertThat(new Camera(Presets.parse(text, "a", List.of("speed=0.5"))).frames())
        .isBetween(frames * 3 / 2, frames * 2);
    Film stretched = new Film(Presets.parse(text, "a", List.of("duration=120")), new Samplers());
    assertThat(stretched.camera().arrival(stretched.preset().keyframes().size() - 1))
        .isGreaterThan(116);
    assertThat(IdleKeys.of(stretched)).isEmpty();
  }

  @Test
  void aLoopIsDroppedAndCuesGoWithTheirKeyframes() {
    String lines =
        "loop=true; k1.zoom=0.3; k2.re=0.4; k2.im=0.3; k2.zoom=20; k3.zoom=1e9; k4.zoom=1e12; cue.1.keyframe=4; cue.1.slope=1; cue.2.edges=0.2";
    Found found =
        discover(Films.text(lines), new Wish(OptionalDouble.empty(), 1, DiveStyle.BRANCHES), 2);
    assertThat(found.notices()).anyMatch(notice -> notice.contains("loop is dropped"));
    assertThat(parse(found.text()).settings().loop()).isFalse();
    assertThat(parse(found.text()).cues()).extracting(Cue::number).containsExactly(2);
  }

  @Test
  void aDiveLeadsIntoAViewThatIsMostlyBlack() {
    Found found = discover("re=-0.75\nim=0.1\nzoom=20", wish(14, 1, DiveStyle.MIXED), 2);
    assertThat(found.notices()).isEmpty();
    BigComplex end = last(parse(found.text())).centre();
    assertThat(Math.hypot(end.re().doubleValue() + 0.75, end.im().doubleValue() - 0.1))
        .isLessThan(0.5 / 20);
  }

  @Test
  void anUprightVideoOpensOnTheWholeSet() {
    Found found = discover("formula=burning-ship\nsize=1080x1920", wish(8, 1, DiveStyle.MIXED), 2);
    Film film =
        new Film(
            Presets.parse(
                found.text(),
                "a",
                List.of("size=54x96", "interior=#ff00ff", "iterations=12", "bloom=0", "fade.in=0")),
            new Samplers());
    int[] first = Films.render(film, 0)[0];
    assertThat(IntStream.range(0, first.length).filter(i -> first[i] == INSIDE))
        .isNotEmpty()
        .allMatch(i -> i % 54 > 1 && i % 54 < 52);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mandelbrot^3", "burning-ship"})
  void anotherFormulaIsDivedInto(String formula) {
    Found found = discover("formula = " + formula, wish(12, 1, DiveStyle.MIXED), 2);

    assertThat(last(parse(found.text())).log2Zoom() / Log2.OF_TEN).isCloseTo(12, within(1.2));
    assertDetailAllTheWay(found.text());
  }

  @ParameterizedTest
  @CsvSource({
    "SPIRALS, 1, ''",
    "BRANCHES, 2, look = paper",
    "BRANCHES, 3, look = glow; imaginary = up; rotation = 30",
    "BRANCHES, 4, palette = ember; look = silk; transfer = sqrt; re = 0; im = 1; zoom = 1e5"
  })
  void aLoopsLastKeyframeShowsItsFirstPicture(DiveStyle style, int seed, String lines) {
    String text;
    try (Job job = new Job(parse(Films.text(lines)), 2, Progress.SILENT)) {
      text =
          new Discovery(job)
              .loop(new Wish(OptionalDouble.empty(), seed, style), share -> {})
              .text();
    }

    try (Job job =
        new Job(
            Presets.parse(text, "loop", List.of("size=64x36", "antialias=8")),
            2,
            Progress.SILENT)) {
      Film film = job.film();
      int[] first = Films.rgb(Stills.frame(job, 0));
      assertThat(
              Films.psnr(
                  first,
                  Films.rgb(
                      Stills.still(
                          job, film.camera().reaching(film.camera().route().keyframe(1))))))
          .isGreaterThan(35);
      // The step across the seam is like any other, so no frame shows twice.
      assertThat(Films.psnr(first, Films.rgb(Stills.frame(job, film.frames() - 1))))
          .isCloseTo(Films.psnr(first, Films.rgb(Stills.frame(job, 1))), within(1.5))
          .isLessThan(35);
    }
  }

  @Test
  void aHopelessStartIsAnErrorThatNamesItsLine() {
    String text = Films.text("keyframe.1.re=3; keyframe.1.zoom=100; keyframe.2.zoom=1e5");

    assertThatThrownBy(() -> discover(text, wish(30, 1, DiveStyle.MIXED), 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("dive:2:", "without detail");
  }

  @Test
  void aGoalAboveTheStartsMinibrotsIsAnErrorThatNamesADeeperOne() {
    assertThatThrownBy(() -> discover("re=0\nim=1\nzoom=1e20", wish(25, 1, DiveStyle.MIXED), 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--zoom 1e4");
  }

  private static void assertDetailAllTheWay(String text) {
    for (int[] picture : pictures(text, 16)) {
      double[] outside =
          Arrays.stream(picture)
              .filter(rgb -> rgb != INSIDE)
              .mapToDouble(Films::luma)
              .sorted()
              .toArray();
      assertThat(outside.length).as("not mostly black").isGreaterThan(picture.length / 3);
      assertThat(outside[outside.length * 99 / 100] - outside[outside.length / 100])
          .as("not blank")
          .isGreaterThan(30);
      // In noise, neighbors differ as much as any two pixels do.
      assertThat(meanDifference(picture, 1))
          .as("not noise")
          .isLessThan(0.9 * meanDifference(picture, 20 * WIDTH + 31));
    }
  }

  private static double meanDifference(int[] picture, int apart) {
    return IntStream.range(apart, picture.length)
        .mapToDouble(i -> Math.abs(Films.luma(picture[i]) - Films.luma(picture[i - apart])))
        .average()
        .orElseThrow();
  }

  /** Small frames at even times. The last is the video's last. */
  private static List<int[]> pictures(String text, int count) {
    List<String> small = List.of("size=" + WIDTH + "x" + HEIGHT, "interior=#ff00ff", "bloom=0");
    try (Job job = new Job(Presets.parse(text, "dive", small), 2, Progress.SILENT)) {
      List<int[]> pictures = new ArrayList<>();
      for (int i = 1; i <= count; i++) {
        pictures.add(Films.rgb(Stills.frame(job, (job.film().frames() - 1) * i / count)));
      }
      return pictures;
    }
  }

  private static List<Warning> warnings(String text) {
    try (Job job = new Job(parse(text), 2, Progress.SILENT)) {
      return PathCheck.of(job, new FrameRange(0, job.film().frames()));
    }
  }

  private static Found discover(String text, Wish wish, int threads) {
    try (Job job = new Job(parse(text), threads, Progress.SILENT)) {
      return new Discovery(job).dive(wish, share -> assertThat(share).isBetween(0.0, 1.0));
    }
  }

  private static Wish wish(int exponent, int seed, DiveStyle style) {
    return new Wish(OptionalDouble.of(exponent * Log2.OF_TEN), seed, style);
  }

  private static Preset parse(String text) {
    return Presets.parse(text, "dive", List.of());
  }

  private static Keyframe last(Preset preset) {
    return preset.keyframes().get(preset.keyframes().size() - 1);
  }
}
