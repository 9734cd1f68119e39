package mandelreel.camera;

import static mandelreel.testing.Films.SEA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import mandelreel.BadInputException;
import mandelreel.film.Film;
import mandelreel.number.BigComplex;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import mandelreel.testing.Films;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CameraTest {
  @ParameterizedTest
  @CsvSource({
    "k1.zoom=1; k2.zoom=1024, 300",
    "k1.zoom=1; k2.zoom=1024; speed=2; fps=60, 300",
    "k1.zoom=1; k1.hold=2; k2.zoom=1024; k2.hold=1, 390",
    "k1.zoom=1; k2.zoom=1024; k2.time=4, 120",
    "k1.zoom=1; k2.zoom=1024; k2.time=4; duration=6, 180",
    "k1.zoom=1; k2.zoom=1024; duration=10.01; fps=29.97, 300",
    "zoom=0.35, 150",
    "zoom=0.7, 30"
  })
  void countsFrames(String preset, int frames) {
    assertThat(Films.of(preset).frames()).isEqualTo(frames);
  }

  @Test
  void refusesTooManyFramesByLine() {
    assertThatThrownBy(() -> Films.of("zoom=1e1000; speed=0.001"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(":2: ", "10^7 frames");
  }

  @Test
  void linearZoomIsGeometricFromTheFirstFrameToTheLast() {
    double[] zoom =
        zooms(Films.of(SEA + "k1.zoom=1; k2.zoom=1024; ease=linear; duration=1; fps=11"));

    for (int frame = 0; frame <= 10; frame++) {
      assertThat(zoom[frame]).isCloseTo(frame, within(1e-9));
    }
  }

  @Test
  void zoomStrictlyRisesOnADiveAndStartsGently() {
    double[] zoom = zooms(Films.of(SEA + "k1.zoom=1; k2.zoom=1e6"));

    assertThat(zoom).isSorted().doesNotHaveDuplicates();
    assertThat(zoom[1] - zoom[0]).isLessThan((zoom[301] - zoom[300]) / 100);
  }

  @Test
  void untimedKeyframesArePassedAtOneSpeed() {
    double[] zoom = zooms(Films.of("classic"));

    for (int frame = 100; frame < 1700; frame++) {
      assertThat(zoom[frame + 1] - zoom[frame]).isCloseTo(zoom[901] - zoom[900], within(1e-9));
    }
  }

  @Test
  void standsStillBetweenEqualKeyframes() {
    Film film =
        Films.of(
            "k1.zoom=1; k2.zoom=1e10; k2.time=10; k3.zoom=1e10; k3.time=12; k4.zoom=1e20;"
                + "k4.time=22");

    assertThat(zooms(film)).isSorted();
    for (int frame = 300; frame <= 360; frame++) {
      assertThat(film.view(frame).log2Zoom()).isCloseTo(10 * Log2.OF_TEN, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e12", "1e100", "1e3000"})
  void aTargetInViewStaysInViewAndGlidesToTheCentre(String zoom) {
    Film film = Films.of("k1.re=-0.5; k2.re=0; k2.im=1; k2.zoom=" + zoom + "; duration=20");
    double before = 0.5;
    for (int frame = 0; frame < film.frames(); frame++) {
      double[] target = onScreen(film.view(frame), BigComplex.of("0", "1"));
      double distance = Math.hypot(target[0], target[1]);

      assertThat(distance).isLessThanOrEqualTo(before);
      before = distance;
    }
    assertThat(before).isZero();
    assertThat(zooms(film)).isSorted();
  }

  @Test
  void pullsOutBetweenFarPlacesUntilBothAreInView() {
    Film film = Films.of("k1.re=0; k1.im=1; k1.zoom=1e400; k2.re=-2; k2.im=0; speed=100; fps=1000");
    double[] zoom = zooms(film);
    int widest =
        IntStream.range(0, zoom.length).reduce((a, b) -> zoom[b] < zoom[a] ? b : a).orElseThrow();

    assertThat(Math.pow(2, -zoom[widest])).isCloseTo(Math.sqrt(5), within(0.01));
    assertThat(onScreen(film.view(widest / 2), BigComplex.of("0", "1")))
        .containsExactly(new double[] {0, 0}, within(1e-9));
  }

  @Test
  void aPanWithinThePictureKeepsItsZoom() {
    Film film = Films.of("zoom=1000; k1.re=-0.75; k2.re=-0.7494; ease=linear; duration=1; fps=3");

    assertThat(film.view(1).log2Zoom()).isEqualTo(film.view(0).log2Zoom());
    assertThat(film.view(1).centre().re().doubleValue()).isCloseTo(-0.7497, within(1e-12));
  }

  @Test
  void changingTheLastOfTimedKeyframesLeavesTheEarlierLegAlone() {
    String start = SEA + "k1.zoom=1; k2.zoom=1e3; k2.time=10; k3.time=15; ";
    Film one = Films.of(start + "k3.zoom=1e5");
    Film other = Films.of(start + "k3.zoom=1e9; k3.rotation=30");

    for (int frame = 0; frame < 250; frame++) {
      assertThat(one.view(frame)).isEqualTo(other.view(frame));
    }
  }

  @Property(tries = 150, seed = "20261221")
  void anyPathMeetsItsKeyframesWithoutAJoltOrAnOvershoot(@ForAll long seed) {
    Film film = Films.of(randomPath(new Random(seed)));
    Camera camera = film.camera();
    for (int i = 0; i < film.preset().keyframes().size(); i++) {
      Keyframe keyframe = film.preset().keyframes().get(i);
      double time = camera.arrival(i);
      View at = camera.view(camera.at(time));

      assertThat(at.centre()).isEqualTo(keyframe.centre());
      assertThat(at.log2Zoom()).isEqualTo(keyframe.log2Zoom());
      assertThat(at.rotation()).isEqualTo(keyframe.rotation());
      assertThat(velocity(camera, time - 1e-5, time, at))
          .containsExactly(velocity(camera, time, time + 1e-5, at), within(0.02));
    }
    for (int frame = 0; frame < film.frames(); frame++) {
      Keyframe from = film.preset().keyframes().get(film.position(frame).leg());
      Keyframe to = film.preset().keyframes().get(film.position(frame).leg() + 1);
      View view = film.view(frame);

      assertThat(view.log2Zoom()).isLessThan(Math.max(from.log2Zoom(), to.log2Zoom()) + 1e-9);
      assertThat((view.rotation() - from.rotation()) * (view.rotation() - to.rotation()))
          .isLessThan(1e-9);
      for (int axis = 0; axis < 2; axis++) {
        assertThat(onScreen(view, from.centre())[axis] * onScreen(view, to.centre())[axis])
            .isLessThan(1e-9);
      }
    }
  }

  private static String randomPath(Random random) {
    StringBuilder text = new StringBuilder("fps=2;");
    boolean timed = random.nextBoolean();
    double[] centre = {-0.5, 0};
    double log2Zoom = 0;
    for (int i = 1; i <= 5; i++) {
      double reach = Math.pow(2, -log2Zoom) * new double[] {0, 0.3, 1.5, 40}[random.nextInt(4)];
      centre[0] += Math.min(2, reach) * (random.nextDouble() - 0.5);
      centre[1] += Math.min(2, reach) * (random.nextDouble() - 0.5);
      log2Zoom = Math.max(0, log2Zoom + 2 * random.nextInt(-2, 5));
      text.append(
          String.format(
              Locale.ROOT,
              "k%1$d.re=%2$s; k%1$d.im=%3$s; k%1$d.zoom=%4$.0f; k%1$d.rotation=%5$d;",
              i,
              centre[0],
              centre[1],
              Math.pow(2, log2Zoom),
              45 * random.nextInt(3) + i));
      text.append(timed ? "k" + i + ".time=" + (8 * i + random.nextInt(5)) + ";" : "");
    }
    return text.append("k5.hold=1").toString();
  }

  /** Zoom, pan and rotation per second, where the pan is in units of one view. */
  private static double[] velocity(Camera camera, double from, double to, View unit) {
    View a = camera.view(camera.at(from));
    View b = camera.view(camera.at(to));
    double[] start = onScreen(unit, a.centre());
    double[] end = onScreen(unit, b.centre());
    double seconds = to - from;
    return new double[] {
      (b.log2Zoom() - a.log2Zoom()) / seconds,
      (end[0] - start[0]) / seconds,
      (end[1] - start[1]) / seconds,
      (b.rotation() - a.rotation()) / 90 / seconds
    };
  }

  /** From the centre to a point, in shorter sides. */
  private static double[] onScreen(View view, BigComplex point) {
    BigComplex gap = point.minus(view.centre());
    BigDecimal zoom = Log2.toDecimal(1, view.log2Zoom());
    return new double[] {
      gap.re().multiply(zoom, MathContext.DECIMAL64).doubleValue(),
      gap.im().multiply(zoom, MathContext.DECIMAL64).doubleValue()
    };
  }

  private static double[] zooms(Film film) {
    return IntStream.range(0, film.frames()).mapToDouble(i -> film.view(i).log2Zoom()).toArray();
  }
}
