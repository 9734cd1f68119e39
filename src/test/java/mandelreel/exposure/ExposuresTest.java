package mandelreel.exposure;

import static mandelreel.testing.Films.SEA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import mandelreel.camera.Position;
import mandelreel.color.Look;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.WorkerPool;
import mandelreel.testing.Films;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExposuresTest {
  private static final String DIVE = "re=-1.7480271785; im=0.0000087174; k1.zoom=1; k2.zoom=1e9; ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        DIVE,
        "tour",
        SEA + "k1.zoom=1; k2.zoom=1e12",
        "re=0; im=1; k1.zoom=1e300; k2.zoom=1e310",
        "re=0.25; im=0; zoom=1e4",
        "julia.re=-0.8; julia.im=0.156; re=0.1; im=0.1; zoom=1e4",
        // Into a minibrot, where counts climb steeply.
        "re=3.5447713168193284204452983895161583977987e-31;"
            + "im=0.99999999999999999999999999999893943253612891835613289393475833210656086;"
            + "k1.zoom=1e52; k2.zoom=1e59"
      })
  void automaticValuesMeetTheStandards(String path) {
    Standards worst = Standards.of(Films.of(path, "size=192x108", "fps=30", "palette=ember"), 61);

    assertThat(worst.falselyBlack()).isLessThanOrEqualTo(0.005);
    assertThat(worst.span()).isGreaterThanOrEqualTo(80);
    assertThat(worst.darkest()).isLessThan(70);
    assertThat(worst.flicker()).isLessThan(2);
    // The limit also serves spots far smaller than the 0.5% that it is compared with here.
    assertThat(worst.surplus()).isLessThan(20);
  }

  @Test
  void valuesDependOnTheAspectRatioButNotOnSizeOrFrameRate() {
    Shot full = atMiddle(Films.of(DIVE, "size=4k", "fps=60"));

    assertThat(atMiddle(Films.of(DIVE, "size=854x480", "fps=7"))).isEqualTo(full);
    assertThat(atMiddle(Films.of(DIVE, "size=480x854"))).isNotEqualTo(full);
  }

  @Test
  void aFastDiveIsProbedOnlyNearItsFrames() {
    Film film = Films.of("re=0; im=1; zoom=1e300; duration=3; fps=1");
    try (WorkerPool workers = new WorkerPool(2)) {
      // Of 2,000 probe sites, a frame depends on at most twelve.
      assertThat(film.survey(0, film.frames(), workers).count()).isBetween(3, 36);
    }
  }

  @Test
  void valuesDoNotDependOnWhatWasAskedBefore() {
    Film inOrder = Films.of(DIVE);
    for (int frame = 0; frame < 500; frame += 20) {
      inOrder.shot(frame);
    }

    assertThat(inOrder.shot(500)).isEqualTo(Films.of(DIVE).shot(500));
  }

  @Test
  void givenValuesAreMetExactlyAndSmoothlyBetweenAutomaticOnes() {
    Film film =
        Films.of(
            SEA
                + "k1.zoom=1; k2.zoom=1e3; k2.time=10; k2.iterations=777; k2.sensitivity=333;"
                + "k2.baseline=11; k3.zoom=1e6; k3.iterations=auto; k3.sensitivity=auto;"
                + "k3.baseline=auto");

    assertThat(film.shot(300).iterations()).isEqualTo(777);
    assertThat(film.shot(300).look().sensitivity()).isEqualTo(333);
    assertThat(film.shot(300).look().baseline()).isEqualTo(11);
    for (int frame = 1; frame < film.frames(); frame++) {
      double step =
          film.shot(frame).look().sensitivity() / film.shot(frame - 1).look().sensitivity();
      assertThat(step).isBetween(0.9, 1.1);
    }
  }

  @Test
  void aCyclicPaletteStaysOnTheStructure() {
    Film film = Films.of("re=0; im=1; k1.zoom=1e3; k2.zoom=1e12; palette=bands");
    for (int frame = 1; frame < film.frames(); frame++) {
      // On this dendrite, counts rise by 0.8 for each doubling.
      double inView = 0.8 * film.view(frame).log2Zoom() + 4;
      Look before = film.shot(frame - 1).look();
      double cycles = film.shot(frame).look().place(inView) - before.place(inView);

      assertThat(30 * (cycles - Math.rint(cycles))).isCloseTo(0, within(0.1));
    }
  }

  private static Shot atMiddle(Film film) {
    return film.still(new Position(0, 0.47));
  }
}
