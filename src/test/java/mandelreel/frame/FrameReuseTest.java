package mandelreel.frame;

import static mandelreel.testing.Films.SEA;
import static mandelreel.testing.Films.psnr;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mandelreel.film.Film;
import mandelreel.machine.WorkerPool;
import mandelreel.pyramid.LevelPlanner;
import mandelreel.pyramid.Shades;
import mandelreel.pyramid.paint.ShadedTile;
import mandelreel.testing.Films;
import mandelreel.video.Motion;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameReuseTest {
  private static final int WIDTH = 192;
  private static final int HEIGHT = 108;
  private static final String SMALL = "size=192x108; fps=60; ease=linear; ";
  private static final String MORPH = "re=0; k1.julia.re=-0.8; k1.julia.im=0.156; k2.julia.im=0.2";
  private static final String SPIRAL = SMALL + "re=-0.7463; im=0.1102; k1.zoom=400; k2.zoom=1600; ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        SPIRAL,
        SPIRAL + "slope=1; k2.rotation=100; smooth=false; palette=copper",
        SMALL + SEA + "k1.zoom=1e4; k2.zoom=4e4; slope=0.7; edges=0.7",
        SPIRAL + "palette=bands; smooth=false; imaginary=up; k2.rotation=-170",
        SPIRAL + "edges=0.9",
        SPIRAL + "look=glow",
        SPIRAL + "look=neon; bloom=0",
        SPIRAL + "look=pearl; k2.rotation=30",
        SPIRAL + "look=waves; transfer=histogram; palette=jewel",
        SPIRAL + "shader=hsv(4 * count + t, 1, fract(3 * angle) > 0.5)",
        SPIRAL + "shader=sin(60 * stripes) * palette(v * 7.5); palette=ocean",
        SPIRAL + "palette=black 0%, red 30%, white 30%, navy 90%",
        SPIRAL + "transfer=histogram; palette=ocean",
        SPIRAL + "transfer=histogram; look=paper; smooth=false",
        SPIRAL + "look=silk; palette=dusk",
        SPIRAL + "look=marble; k2.rotation=30",
        SPIRAL + "look=lacquer; terraces=1; transfer=sqrt",
        SPIRAL + "palette=navy, gold, white; k2.phase=2",
        // A whole cycle in a span of blended frames, whose ends therefore look alike.
        SPIRAL + "palette=navy, gold, white; duration=2; k2.phase=7.4375",
        SPIRAL + "slope=1; k2.light=2000",
        SPIRAL + "k1.iterations=40; k2.iterations=160; interior=red",
        SMALL + "re=-0.7463; im=0.1102; zoom=400; k1.rotation=90; k2.re=-0.7443; duration=3",
        SMALL + "re=-1.7480271785; im=0.0000087174; k1.zoom=4e6; k2.zoom=1e6",
        SMALL + "julia.re=-0.8; julia.im=0.156; re=0; k1.zoom=1; k2.zoom=4"
      })
  void framesAndTheirChangesAreHalfADecibelCloserToTheTruthThanWhenComputedAlone(String preset) {
    assertThat(gains(preset, 1, 10, 55, 100)).allMatch(gain -> gain > 0.5);
  }

  /** A few faint filaments, where either way is right to within a level, and rounding decides. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "k1.zoom=1e320; k2.zoom=4e320",
        "k1.zoom=1e400; k2.zoom=4e400; k2.slope=1; k2.edges=1; imaginary=up"
      })
  void nearlyEmptyFramesAreAboutAsClose(String path) {
    assertThat(gains(SMALL + "re=0; im=1; " + path, 1, 10, 55, 100)).allMatch(gain -> gain > -1);
  }

  @Test
  void aShadersHairlinesAreAboutAsClose() {
    assertThat(gains(SPIRAL + "look=sketch", 1, 10, 55, 100)).allMatch(gain -> gain > -1);
  }

  /** Only in a large picture are tiles small enough to get coarser towards the edge. */
  @Test
  void thatHoldsForLargePicturesToo() {
    assertThat(gains(SPIRAL.replace("192x108", "1280x720") + "k2.rotation=20", 7, 20, 50))
        .allMatch(gain -> gain > 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"antialias=1", "antialias=3", "antialias=4; k2.rotation=50"})
  void otherQualitiesKeepUpWithFramesComputedAlone(String quality) {
    assertThat(gains(SPIRAL + quality, 1, 55)).allMatch(gain -> gain > 0);
  }

  /**
   * The decibels by which shared samples beat those computed alone, against 64 samples to a pixel:
   * for each of some frames, and for the change from the first to its successor. Looks at every
   * {@code stride}-th row and column.
   */
  private static List<Double> gains(String preset, int stride, int... some) {
    assertThat(IntStream.of(some)).allMatch(new LevelPlanner(Films.of(preset))::pays);
    return anyGains(preset, stride, some);
  }

  private static List<Double> anyGains(String preset, int stride, int... some) {
    int[] frames = IntStream.concat(IntStream.of(some[0] + 1), IntStream.of(some)).toArray();
    Film film = Films.of(preset);
    String sparse = "coarseness=" + stride;
    int[][] reused = Films.render(film, frames);
    int[][] alone = Films.render(Films.of(preset, "reuse=false", sparse), frames);
    int[][] truth = Films.render(Films.of(preset, "reuse=false", sparse, "antialias=8"), frames);
    int width = film.settings().size().width();
    int[] looked =
        IntStream.range(0, truth[0].length)
            .filter(i -> i % width % stride == 0 && i / width % stride == 0)
            .toArray();
    List<Double> gains = new ArrayList<>();
    for (int i = 1; i < frames.length; i++) {
      gains.add(decibels(errors(alone[i], truth[i], looked), errors(reused[i], truth[i], looked)));
    }
    gains.add(decibels(flicker(alone, truth, looked), flicker(reused, truth, looked)));
    return gains;
  }

  /** Of red, green and blue at each of some pixels. */
  private static int[] errors(int[] frame, int[] truth, int[] pixels) {
    return IntStream.of(pixels)
        .flatMap(
            i ->
                IntStream.of(0, 8, 16)
                    .map(shift -> (frame[i] >> shift & 0xff) - (truth[i] >> shift & 0xff)))
        .toArray();
  }

  /** The errors of the difference between the first two frames. */
  private static int[] flicker(int[][] frames, int[][] truth, int[] pixels) {
    int[] first = errors(frames[0], truth[0], pixels);
    int[] second = errors(frames[1], truth[1], pixels);
    return IntStream.range(0, first.length).map(i -> first[i] - second[i]).toArray();
  }

  private static double decibels(int[] errors, int[] smaller) {
    return 10
        * Math.log10(
            IntStream.of(errors).mapToDouble(e -> e * e).sum()
                / IntStream.of(smaller).mapToDouble(e -> e * e).sum());
  }

  @Test
  void sharpnessHasNoPulseAtADoubling() {
    int[] frames = IntStream.range(0, 120).toArray();
    double[] sharpness =
        Arrays.stream(Films.render(Films.of(SPIRAL, "size=384x216"), frames))
            .mapToDouble(pixels -> contrast(pixels, 384))
            .toArray();

    for (int frame = 1; frame < frames.length; frame++) {
      assertThat(sharpness[frame] / sharpness[frame - 1]).isBetween(0.97, 1.03);
    }
  }

  @Test
  void aFrameDependsOnNeitherThreadsNorOrderNorCache() {
    Film film = Films.of("tour", "size=192x108");
    int[][] inOrder = Films.render(film, IntStream.range(540, 560).toArray());
    try (WorkerPool workers = new WorkerPool(5)) {
      FrameRenderer forgetful = new FrameRenderer(Films.of("tour", "size=192x108"), 0, workers);
      for (int frame = 559; frame >= 540; frame -= 6) {
        int[] pixels = Films.rgb(Films.frame(film, forgetful, frame, new Shades(0)));

        assertThat(pixels).isEqualTo(inOrder[frame - 540]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "look=lacquer; k2.phase=1; k2.rotation=40",
        "transfer=histogram; antialias=3",
        "shutter=180"
      })
  void keptShadesChangeNoPixel(String keys) {
    Film film = Films.of(SPIRAL + keys);
    int[][] inOrder = Films.render(film, IntStream.range(0, 70).toArray());
    try (WorkerPool workers = new WorkerPool(3)) {
      FrameRenderer renderer = new FrameRenderer(film, 1L << 26, workers);
      Shades few = new Shades(3L * ShadedTile.BYTES);
      for (int frame : new int[] {69, 15, 16, 17, 33, 31, 32, 48, 2}) {
        renderer.forgetBefore(frame);
        assertThat(Films.rgb(Films.frame(film, renderer, frame, few)))
            .as("frame %d", frame)
            .isEqualTo(inOrder[frame]);
      }
    }
  }

  @Property(tries = 60, seed = "5")
  void everyPixelIsPaintedAtAnyAngle(
      @ForAll @IntRange(min = -24, max = 24) int turn, @ForAll @IntRange(max = 119) int frame) {
    String inside = SMALL + "re=-0.1; k1.zoom=50; k2.zoom=200; iterations=9; sensitivity=9; ";
    Film film = Films.of(inside + "interior=#123456; rotation=" + 15 * turn);

    assertThat(Films.render(film, frame)[0]).containsOnly(0x123456);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SEA + "k1.zoom=1; k2.zoom=1e6; duration=0.2",
        MORPH,
        MORPH + "; transfer=histogram; palette=dusk; rotation=20",
        MORPH + "; look=lacquer; imaginary=up",
        MORPH + "; look=marble; antialias=3; stretch=2"
      })
  void framesThatShareNoTilesAreAsCloseToTheTruthAsExactOnes(String path) {
    assertThat(new LevelPlanner(Films.of(SMALL + path)).pays(5)).isFalse();
    assertThat(anyGains(SMALL + path, 1, 5)).allMatch(gain -> gain > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void anOpenShutterAveragesTheMomentsAroundAFrame(String reuse) {
    String pan =
        SMALL
            + "iterations=300; sensitivity=200; im=0.1102; zoom=400; k1.re=-0.7463; k2.re=-0.7453;";
    int[] blurred =
        Films.render(Films.of(pan, "fps=20", "duration=0.55", "shutter=360", "reuse=" + reuse), 5)[
            0];
    // The same pan in nine times as many steps, of which nine fall within that frame.
    int[][] moments =
        Films.render(
            Films.of(pan, "fps=100", "duration=0.91", "reuse=false"),
            IntStream.rangeClosed(41, 49).toArray());
    int[] mean = new int[blurred.length];
    Arrays.setAll(mean, i -> Films.mean(Arrays.stream(moments).mapToInt(m -> m[i])));

    assertThat(psnr(blurred, mean)).isGreaterThan(psnr(moments[4], mean) + 6);
  }

  @Test
  void anOpenShutterMayReachIntoAMuchFasterLeg() {
    String path =
        SMALL + SEA + "shutter=360; k1.zoom=1; k2.zoom=1.1; k2.time=0.5; k3.zoom=1e12; k3.time=0.6";
    assertThat(
            psnr(
                Films.render(Films.of(path), 30)[0],
                Films.render(Films.of(path, "reuse=false"), 30)[0]))
        .isGreaterThan(35);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"k2.zoom=1e5", "k2.rotation=900", "k2.im=0.15", "k2.zoom=1e5; antialias=3"})
  void smearedPicturesAreCloseToTheMeanOfTheirMoments(String move) {
    String path =
        SMALL + "re=-0.7463; im=0.1102; zoom=200; shutter=300; duration=1; palette=dusk; " + move;
    int[] truth = Films.render(Films.of(path, "reuse=false", "antialias=4"), 40)[0];
    double sharp = psnr(Films.render(Films.of(path, "shutter=0"), 40)[0], truth);

    assertThat(psnr(Films.render(Films.of(path), 40)[0], truth)).isGreaterThan(sharp + 3);
  }

  @Test
  void theFramesOfAHoldAreTheSameUntilSomethingChanges() {
    String hold = SMALL + SEA + "duration=6; k1.zoom=100; k2.zoom=200; k2.hold=4; ";
    try (WorkerPool workers = new WorkerPool(1)) {
      Map.of(
              "",
              true,
              "transfer=histogram; shutter=180",
              true,
              "fade=3",
              false,
              "reuse=false",
              true)
          .forEach(
              (keys, same) -> {
                Film film = Films.of(hold + keys);
                FrameRenderer renderer = new FrameRenderer(film, 1L << 26, workers);
                assertThat(renderer.same(10, 11)).isFalse();
                assertThat(renderer.same(180, 300)).as(keys).isEqualTo(same);
                assertThat(
                        Arrays.equals(
                            Films.frame(film, renderer, 180, new Shades(0)).pixels(),
                            Films.frame(film, renderer, 300, new Shades(0)).pixels()))
                    .isEqualTo(same);
              });
    }
  }

  @Test
  void theMotionHintLeadsToWhereAPixelWas() {
    Film film = Films.of(SMALL + "k1.zoom=1; k2.zoom=2; k2.rotation=90");
    Motion motion = film.motion(film.view(film.frames() - 1), film.view(0));

    // After a quarter turn clockwise and a doubling, 20 below the centre was 10 to its right.
    assertThat(Math.round(motion.x(96, 74))).isEqualTo(106);
    assertThat(Math.round(motion.y(96, 74))).isEqualTo(54);
  }

  private static double contrast(int[] pixels, int width) {
    return IntStream.range(width, pixels.length)
        .mapToDouble(i -> Math.abs(Films.luma(pixels[i]) - Films.luma(pixels[i - width])))
        .sum();
  }
}
