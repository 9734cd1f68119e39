package mandelreel.frame;

import static org.assertj.core.api.Assertions.assertThat;

import mandelreel.film.Film;
import mandelreel.testing.Films;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FingerprintsTest {
  private static final String PATH =
      "size=192x108; re=-0.7463; im=0.1102; k1.zoom=1; k2.zoom=1e3; k2.time=10; k3.zoom=1e4;"
          + "k3.time=14";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "size=192x110",
        "fps=31",
        "palette=gray",
        "interior=red",
        "smooth=false",
        "antialias=3",
        "coarseness=2",
        "imaginary=up",
        "reuse=false",
        "shutter=360",
        "ease=linear",
        "re=-0.74630000000000000000000001",
        "rotation=1",
        "iterations=500",
        "sensitivity=50",
        "baseline=1",
        "phase=0.1",
        "slope=0.1",
        "edges=0.1",
        "overlay={time}",
        "julia.re=0.3"
      })
  void changeWithAnythingThatChangesPixels(String change) {
    assertThat(new Fingerprints(Films.of(PATH, change)).of(60, 120))
        .isNotEqualTo(new Fingerprints(Films.of(PATH)).of(60, 120));
  }

  @Test
  void stayWithThePixelsWhenOnlyTheEndIsEdited() {
    Film before = Films.of(PATH);
    Film after = Films.of(PATH, "keyframe.3.zoom=1e6", "keyframe.3.re=-0.7462", "title=New");

    assertThat(new Fingerprints(after).of(0, 120)).isEqualTo(new Fingerprints(before).of(0, 120));
    assertThat(Films.render(after, 119)).isEqualTo(Films.render(before, 119));
    assertThat(new Fingerprints(after).of(300, 360))
        .isNotEqualTo(new Fingerprints(before).of(300, 360));
  }
}
