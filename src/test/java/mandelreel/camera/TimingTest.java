package mandelreel.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import mandelreel.film.Film;
import mandelreel.testing.Films;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingTest {
  private static final String LEGS = "k1.zoom=1; k2.zoom=16; k3.zoom=256; k4.zoom=4096; ";

  private static double zoomRate(Camera camera, double seconds) {
    return (camera.view(camera.at(seconds + 0.01)).log2Zoom()
            - camera.view(camera.at(seconds)).log2Zoom())
        / 0.01;
  }

  @ParameterizedTest
  @CsvSource({
    "k2.hold=0, 4, 8, 12",
    "k3.travel=1, 4, 5, 9",
    "k3.travel=1; k2.hold=2, 4, 7, 11",
    "k3.pace=0.5, 4, 12, 16",
    "k3.pace=0.5; duration=8, 2, 6, 8",
    "k2.travel=1; k4.time=21, 1, 11, 21"
  })
  void legsTakeTheirTime(String keys, double second, double third, double fourth) {
    Camera camera = Films.of(LEGS + "ease=linear; fps=1000; " + keys).camera();
    assertThat(new double[] {camera.arrival(1), camera.arrival(2), camera.arrival(3)})
        .containsExactly(new double[] {second, third, fourth}, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"smooth, false, false", "linear, true, true", "in, false, true", "out, true, false"})
  void aLegStartsAndEndsAsItsEaseSays(String ease, boolean leaves, boolean arrives) {
    Camera camera = Films.of(LEGS + "k2.hold=1; k3.hold=1; k3.ease=" + ease).camera();
    assertThat(zoomRate(camera, camera.arrival(1) + 1) > 0.5).isEqualTo(leaves);
    assertThat(zoomRate(camera, camera.arrival(2) - 0.011) > 0.5).isEqualTo(arrives);
  }

  @Test
  void continuousNeitherStartsNorStops() {
    Camera camera = Films.of(LEGS + "ease=continuous").camera();
    assertThat(zoomRate(camera, 0)).isCloseTo(1, within(0.01));
    assertThat(zoomRate(camera, camera.arrival(3) - 0.011)).isCloseTo(1, within(0.01));
  }

  @Test
  void aTurnKeepsItsSpeedWhereTheZoomStops() {
    Film film =
        Films.of("k1.zoom=0.35; k2.zoom=2; k2.rotation=50; k2.time=5; k3.rotation=100; k3.time=10");
    for (int frame = 60; frame < 240; frame++) {
      assertThat(30 * (film.view(frame + 1).rotation() - film.view(frame).rotation()))
          .isBetween(10.0, 12.5);
    }
  }

  @Test
  void anAddedTurnIsSteadyThroughHoldsAndLeavesTheZoomAlone() {
    Film plain = Films.of(LEGS + "k2.hold=2");
    Film turning = Films.of(LEGS + "k2.hold=2; rotation.add=5 * t");
    for (int frame = 0; frame < plain.frames(); frame++) {
      assertThat(turning.view(frame).rotation()).isCloseTo(frame / 6.0, within(1e-9));
      assertThat(turning.view(frame).log2Zoom()).isEqualTo(plain.view(frame).log2Zoom());
    }
  }

  @Test
  void anAddedPaceMovesTimeAlongThePathAndKeepsGivenTimes() {
    Film film =
        Films.of(LEGS + "ease=linear; k3.time=8; duration=12; pace.add=2 * (t > 2) * (t < 5)");
    Camera camera = film.camera();
    assertThat(film.frames()).isEqualTo(360);
    assertThat(camera.arrival(2)).isEqualTo(8);
    assertThat(zoomRate(camera, 3) / zoomRate(camera, 1)).isCloseTo(3, within(0.01));
    assertThat(zoomRate(camera, 7) / zoomRate(camera, 1)).isCloseTo(1, within(0.01));
  }

  @Test
  void thePaceIsNeverBelowATwentieth() {
    Camera camera =
        Films.of("k1.zoom=1; k2.zoom=1024; ease=linear; pace.add=-9 * (t < 5)").camera();
    assertThat(zoomRate(camera, 1) / zoomRate(camera, 7)).isCloseTo(0.05, within(1e-6));
  }

  @Test
  void inALoopProgressReachesOneAFrameAfterTheEnd() {
    String turn = "zoom=0.35; duration=1; fps=10; rotation.add=360 * progress";
    assertThat(Films.of(turn).view(9).rotation()).isCloseTo(360, within(1e-9));
    assertThat(Films.of(turn, "loop=true").view(9).rotation()).isCloseTo(324, within(1e-9));
  }
}
