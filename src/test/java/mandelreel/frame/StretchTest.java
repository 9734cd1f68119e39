package mandelreel.frame;

import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.film.Film;
import mandelreel.number.Stretch;
import mandelreel.pyramid.LevelPlanner;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import mandelreel.testing.Films;
import mandelreel.video.Motion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other formulas and their stretch, from the preset to the picture. */
class StretchTest {

  private static final String SHIP =
      "formula=burning-ship; re=0.6069067082288089885445847718173;"
          + " im=-0.9475591311697115001002487448527; ";

  @ParameterizedTest
  @ValueSource(strings = {"ship-stretched", "hybrid-1e50"})
  void countsAreThoseOfPlainIteration(String name, @TempDir Path folder)
      throws IOException, URISyntaxException {
    Path preset =
        Path.of(
            getClass().getResource("/mandelreel/escape/formulas/" + name + ".properties").toURI());
    Path csv = folder.resolve("counts.csv");

    run("preview", preset, "-o", csv).succeeded();

    String[] counts = cells(csv);
    String[] expected = cells(preset.resolveSibling(name + ".csv"));
    assertThat(counts).hasSameSizeAs(expected);
    for (int i = 0; i < counts.length; i++) {
      counts[i] = expected[i].equals("?") ? "?" : counts[i];
    }
    assertThat(counts).isEqualTo(expected);
  }

  private static String[] cells(Path csv) throws IOException {
    return Files.readString(csv).strip().split("[,\\s]+", -1);
  }

  @Test
  void autoMakesStreaksRound() {
    assertThat(streakiness(Films.of(SHIP + "zoom=1e7; stretch=1"))).isGreaterThan(0.8);
    assertThat(streakiness(Films.of(SHIP + "zoom=1e7"))).isLessThan(0.2);
  }

  /** From 0 where the edges in the last view run every way, to 1 where all are parallel. */
  private static double streakiness(Film film) {
    View view = film.view(film.frames() - 1);
    int exponent = Projection.exponentFor(view, 40);
    Projection projection = Projection.of(view, 40, 40, false, exponent);
    SampleBuffer samples = new SampleBuffer(1600, Channel.WITH_DISTANCE);
    for (int i = 0; i < 1600; i++) {
      int row = i / 40;
      samples.add(projection.re(i % 40, row), projection.im(i % 40, row));
    }
    film.samplers().of(view.region(exponent, projection.reach(40, 40), 20000)).count(samples);
    double cosines = 0;
    double sines = 0;
    int outside = 0;
    for (int i = 0; i < 1600; i++) {
      if (samples.count[i] >= 0) {
        double angle =
            Math.atan2(
                samples.channel(Channel.DISTANCE_Y)[i], samples.channel(Channel.DISTANCE_X)[i]);
        cosines += Math.cos(2 * angle);
        sines += Math.sin(2 * angle);
        outside++;
      }
    }
    return Math.hypot(cosines, sines) / outside;
  }

  @Test
  void autoStartsFromNoneAndChangesWithoutAJolt() {
    Film film = Films.of(SHIP + "zoom=1e16");
    assertThat(film.view(0).stretch().isNone()).isTrue();
    assertThat(film.view(film.frames() - 1).stretch().factor()).isGreaterThan(10);
    for (int frame = 1; frame < film.frames() - 1; frame++) {
      Stretch now = film.view(frame).stretch();
      Stretch before = film.view(frame - 1).stretch();
      Stretch after = film.view(frame + 1).stretch();
      assertThat(before.factorTo(now)).as("frame %d", frame).isLessThan(1.03);
      assertThat(before.towards(after, 0.5).factorTo(now)).as("frame %d", frame).isLessThan(1.0005);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"formula=mandelbrot^3", "formula=tricorn", "formula=celtic; julia.re=-0.8"})
  void autoIsNoneWhereAnglesAreKept(String set) {
    Film film = Films.of(set + "; re=0.31; im=0.52; zoom=1e9");
    assertThat(film.view(film.frames() - 1).stretch().isNone()).isTrue();
  }

  @Test
  void sharedSamplesFollowAChangingStretch() {
    String dive =
        Films.SEA
            + "size=256x144; duration=2; k1.zoom=100; k1.stretch=1; k2.zoom=200; k2.stretch=3; k2.stretch.angle=25; k2.rotation=10; slope=0.5";
    Film film = Films.of(dive);
    int[] frames = {12, 25, 38, 59};
    int[][] shared = Films.render(film, frames);
    int[][] alone = Films.render(Films.of(dive, "reuse=false"), frames);
    int[][] fine = Films.render(Films.of(dive, "reuse=false", "antialias=5"), frames);

    for (int i = 0; i < frames.length; i++) {
      assertThat(new LevelPlanner(film).pays(frames[i])).isTrue();
      assertThat(Films.psnr(shared[i], fine[i])).isGreaterThan(Films.psnr(alone[i], fine[i]) - 2);
    }
  }

  @Test
  void motionHintsFollowTheStretch() {
    Film film = Films.of("size=200x100; duration=1; k1.stretch=2; k2.stretch=4");
    Motion motion = film.motion(film.view(film.frames() - 1), film.view(0));
    assertThat(motion.x(110, 60)).isCloseTo(120, within(1e-9));
    assertThat(motion.y(110, 60)).isCloseTo(55, within(1e-9));
    assertThat(motion.inverse().y(120, 55)).isCloseTo(60, within(1e-9));
    assertThat(motion.then(motion).x(110, 60)).isCloseTo(140, within(1e-9));
  }

  @Test
  void aPanIsMeasuredOnTheScreen() {
    // Half a picture along the stretch, though 500 times 1 / zoom.
    Film film = Films.of("stretch=1000; zoom=1e6; k1.re=0; k2.re=0.0005");
    assertThat(film.camera().route().length()).isCloseTo(1, within(0.1));
  }

  @Test
  void halfwayBetweenTwoStretchesIsEquallyFarFromBoth() {
    Random random = new Random(16);
    for (int i = 0; i < 200; i++) {
      double degrees = 360 * random.nextDouble();
      Stretch one = Stretch.of(Math.exp(3 * random.nextGaussian()), degrees);
      Stretch other =
          Stretch.of(
              one.factor() * (1 + random.nextDouble()),
              one.degrees() + random.nextGaussian() / one.factor());
      double half = Math.sqrt(one.factorTo(other));
      assertThat(one.factorTo(one.towards(other, 0.5)) / half).isCloseTo(1, within(1e-4));
      assertThat(other.factorTo(one.towards(other, 0.5)) / half).isCloseTo(1, within(1e-4));
    }
  }
}
