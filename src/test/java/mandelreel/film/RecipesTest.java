package mandelreel.film;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mandelreel.color.Dial;
import mandelreel.escape.Samplers;
import mandelreel.export.plan.IdleKeys;
import mandelreel.image.Placement;
import mandelreel.preset.Presets;
import mandelreel.testing.Films;
import mandelreel.testing.Needs;
import org.junit.jupiter.api.Test;

/** Adds each recipe of the manual to a preset, and checks that it does what it says. */
class RecipesTest {
  private static final String DIVE =
      Films.text(
          Films.SEA + "size=64x36; fps=10; palette=dusk; k1.zoom=1; k2.zoom=64; k3.zoom=4096");

  private final Film plain = film("");

  private static Film film(String lines) {
    return new Film(Presets.parse(DIVE + lines, "recipe", List.of()), new Samplers());
  }

  private static Film recipe(String title) throws IOException {
    String page = Files.readString(Path.of("docs/timeline.md"));
    int start = page.indexOf("# " + title);
    String lines = page.substring(start, page.indexOf("```", start));
    assertThat(lines.lines().skip(1)).hasSizeLessThanOrEqualTo(3);
    Film film = film(lines);
    assertThat(IdleKeys.of(film)).isEmpty();
    return film;
  }

  @Test
  void colorsChangeAndFlow() throws IOException {
    Film changing = recipe("Change the palette");
    assertThat(Films.render(changing, 99)).isEqualTo(Films.render(plain, 99));
    assertThat(changing.shot(110).look().style().palette())
        .isEqualTo(Films.of("palette=ocean").settings().style().palette());
    assertThat(changing.view(110)).isEqualTo(plain.view(110));
    assertThat(recipe("Let the colours").shot(50).look().style().get(Dial.PHASE)).isEqualTo(0.5);
  }

  @Test
  void thePictureTurnsAndTheLightCircles() throws IOException {
    assertThat(recipe("Turn steadily").view(60).rotation()).isEqualTo(30);
    Film circling = recipe("Circle the light");
    assertThat(circling.view(40)).isEqualTo(circling.view(0));
    assertThat(circling.shot(20).look().style().get(Dial.LIGHT)).isEqualTo(135 + 180);
  }

  @Test
  void aPauseAndASlowLegShiftWhatFollows() throws IOException {
    assertThat(recipe("Pause").frames()).isEqualTo(plain.frames() + 30);
    assertThat(recipe("Make one leg").frames()).isEqualTo(plain.frames() + 60);
  }

  @Test
  void theTitleLastsFourSeconds() throws IOException {
    Needs.fonts();
    Film titled = recipe("Show a title");
    assertThat(titled.shot(39).texts())
        .singleElement()
        .matches(text -> text.style().placement() == Placement.CENTER);
    assertThat(titled.shot(40).texts()).isEmpty();
  }
}
