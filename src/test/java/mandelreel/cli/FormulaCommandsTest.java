package mandelreel.cli;

import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mandelreel.film.Film;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Presets;
import mandelreel.testing.Films;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The key {@code formula}, through the commands. */
class FormulaCommandsTest {
  @TempDir Path folder;

  private Path preset(String lines) throws IOException {
    return Files.writeString(folder.resolve("p.properties"), Films.text(lines));
  }

  @ParameterizedTest
  @CsvSource({"ship, unknown word", "celtic^17, from 2 to 16", "absx, without a power"})
  void aWrongFormulaIsBlamedOnItsLine(String formula, String cause) throws IOException {
    assertThat(run("plan", preset("fps=30;formula=" + formula)).refusal())
        .contains("p.properties:2: formula ", cause);
    assertThat(run("orbit", "0", "0", "--formula", formula).refusal()).contains(cause);
  }

  @Test
  void orbitTakesTheStepsInTurn() {
    // (1 + i)² + c = 1 + i, and (1 + i)³ + c = -1 + i.
    assertThat(run("orbit", "1", "-1", "--formula", "pow3, burning-ship").succeeded().out())
        .startsWith("S(c) = (1, -1, 1.41), (1, 1, 1.41), (-1, 1, 1.41), (1, 1, 1.41), ")
        .contains("bounded so far");
  }

  @ParameterizedTest
  @ValueSource(strings = {"burning-ship", "tricorn", "pow16", "absy pow3 rot40, celtic"})
  void theHomeViewHoldsTheWholeSetAndIsFilledByIt(String formula) throws IOException {
    List<String> rows = counts(preset("size=64x36; iterations=50; formula=" + formula));
    assertThat(List.of(rows.get(0), rows.get(35))).noneMatch(row -> row.contains("-1"));
    assertThat(rows).noneMatch(row -> row.startsWith("-1") || row.endsWith("-1"));
    assertThat(rows).filteredOn(row -> row.contains("-1")).hasSizeGreaterThan(12);
  }

  private List<String> counts(Path preset) throws IOException {
    Path csv = folder.resolve("counts.csv");
    run("preview", preset, "-o", csv).succeeded();
    return Files.readAllLines(csv);
  }

  @Test
  void findFramesAStretchedShipAndKeepsTheWayThere() throws IOException {
    Path start =
        preset(
            "formula=burning-ship; size=64x36; re=0.606906708228809; im=-0.947559131169712; zoom=1e12");
    Path found = folder.resolve("found.properties");

    assertThat(run("find", start, "-o", found).succeeded().out()).startsWith("period = 198");

    List<Keyframe> keyframes = Presets.load(found, List.of()).keyframes();
    Keyframe home = Presets.load(start, List.of()).keyframes().get(0);
    assertThat(keyframes.get(0).centre()).isEqualTo(home.centre());
    assertThat(keyframes.get(0).log2Zoom()).isEqualTo(home.log2Zoom());
    BigDecimal x = BigDecimal.ZERO;
    BigDecimal y = BigDecimal.ZERO;
    MathContext digits = new MathContext(60);
    for (int step = 0; step < 198; step++) {
      BigDecimal product = x.multiply(y, digits).abs();
      x = x.pow(2).subtract(y.pow(2), digits).add(keyframes.get(2).centre().re());
      y = product.add(product).add(keyframes.get(2).centre().im());
    }
    assertThat(x.abs().add(y.abs()).doubleValue()).isLessThan(1e-18);
    List<String> rows = counts(found);
    assertThat(rows.get(18).split(",", -1)[32]).isEqualTo("-1");
    assertThat(rows.get(0).split(",", -1)).filteredOn("-1"::equals).hasSizeLessThan(16);
  }

  @Test
  void chaosDoesNotDriveTheAutomaticLimitUp() {
    Film film = Films.of("formula=burning-ship; re=-0.5; im=-0.5; zoom=3");
    assertThat(film.shot(film.frames() - 1).iterations()).isBetween(1000, 50_000);
  }

  @Test
  void partsOfAStretchedDiveJoinToTheWholeVideo() throws IOException {
    Path preset =
        preset(
            "formula=burning-ship; size=128x72; duration=6; iterations=400; re=0.6069067; im=-0.9475591; zoom=2000");
    byte[] whole = Renders.render(preset, folder.resolve("whole.mp4"));
    Renders.render(preset, folder.resolve("1.mp4"), "--part", "1/2");
    Renders.render(preset, folder.resolve("2.mp4"), "--part", "2/2");
    Path joined = folder.resolve("joined.mp4");

    run("join", folder.resolve("1.mp4"), folder.resolve("2.mp4"), "-o", joined).succeeded();

    assertThat(joined).hasBinaryContent(whole);
  }
}
