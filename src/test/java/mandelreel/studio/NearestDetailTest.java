package mandelreel.studio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import mandelreel.escape.Samplers;
import mandelreel.export.plan.Warning;
import mandelreel.number.BigComplex;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.studio.edit.Locations;
import mandelreel.studio.edit.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestDetailTest {
  private final Samplers samplers = new Samplers();

  /**
   * The distances to the set's edge are known: its tip is at -2, and c = 0 gives the unit circle.
   */
  @ParameterizedTest
  @CsvSource({
    "re=-2.001 im=0 zoom=1e9, BLANK, 0.001",
    "re=-2.00000000000000000000000000000001 im=0 zoom=1e400, BLANK, 1e-32",
    "re=-1 im=0 zoom=1e6, INSIDE, 0.25",
    "re=0.99 im=0 zoom=1e5 julia.re=0 julia.im=0, INSIDE, 0.01",
    "re=1.0001 im=0 zoom=1e7 julia.re=0 julia.im=0, BLANK, 0.0001"
  })
  void movesJustToTheEdge(String view, Warning.Kind why, double distance) {
    Preset empty = location(view);
    assertThat(NearestDetail.whyEmpty(empty, samplers)).contains(why);

    Preset found = Locations.of(NearestDetail.from(empty, samplers), empty.settings());
    Keyframe there = Locations.keyframe(found);
    BigComplex step = there.centre().minus(Locations.keyframe(empty).centre());

    assertThat(NearestDetail.whyEmpty(found, samplers)).isEmpty();
    assertThat(Math.hypot(step.re().doubleValue(), step.im().doubleValue()))
        .isBetween(0.7 * distance, 1.4 * distance);
    assertThat(Math.pow(2, -there.log2Zoom())).isBetween(distance / 4, 8 * distance);
  }

  @Test
  void aViewThatALowLimitBlacksOutStaysWhereItIs() {
    Preset black = location("re=-0.743643887 im=0.131825904 zoom=1e6 iterations=20");
    assertThat(NearestDetail.whyEmpty(black, samplers)).contains(Warning.Kind.LIMIT_TOO_LOW);

    assertThat(NearestDetail.from(black, samplers).named())
        .containsEntry("re", "-0.743643887")
        .containsEntry("iterations", "auto");
  }

  @Test
  void fromFarAwayItLeadsToTheWholeSet() {
    Place place = NearestDetail.from(location("re=9 im=9 zoom=100"), samplers);

    assertThat(place.named()).containsEntry("re", "-0.8").containsEntry("zoom", "0.35");
  }

  private static Preset location(String view) {
    return Presets.parse("duration=1\n" + view.replace(' ', '\n'), "view", List.of());
  }
}
