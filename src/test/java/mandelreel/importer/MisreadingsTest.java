package mandelreel.importer;

import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are easily read wrongly, or refused for the wrong reason. A tilde is a line end. */
class MisreadingsTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  private List<String> counts(Path file, String size) throws IOException {
    Path csv = folder.resolve("counts.csv");
    assertThat(
            run("preview", file, "--quiet", "--set", "size=" + size, "-o", csv).succeeded().err())
        .doesNotContain("shows nothing");
    return Files.readAllLines(csv);
  }

  /** With an exact turn of 30 degrees, every count here is the same. */
  @Test
  void fraktaler3TurnsByFloats() throws IOException {
    Path file =
        file(
            "t.f3.toml",
            "location.real = '0.500000013461174'~location.imag = '0.866025411556251'~location.zoom = '4e10'~[[formula]]~opcodes = 'sqr rot{30} add'");
    assertThat(new HashSet<>(counts(file, "32x18"))).hasSizeGreaterThan(9);
    assertThat(run("import", file).succeeded().out())
        .contains("pow2 times0.866025388240814208984375+0.5i");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "center-mag=-0.5/0/0.5/0.75 viewwindows=1/0.5625/yes/0/0",
        "center-mag=-0.5/0/0.5/0.75/ viewwindows=//no/1920/1080",
        "center-mag=-0.5/0/0.5/1.33333 viewwindows=2/1",
        "center-mag=-0.5//0.5//0/",
        "corners=-2.5/1.5/-2/2/-2.5/-2 viewwindows=2/1"
      })
  void aFractintPictureOfAnyShapeIsUndistorted(String keys) throws IOException {
    Renders.Result result = run("import", file("w.par", "a { " + keys + " }")).succeeded();
    assertThat(result.out()).contains("re = -0.5", "zoom = 0.25").doesNotContain("stretch");
    assertThat(result.err()).isEmpty();
  }

  @Test
  void theShipOfIteratedDynamicsNegatesTheImaginaryPartOfC() throws IOException {
    Path upright =
        file("s.par", "s { type=burning-ship center-mag=-1.76/0.03/20 params=0/0/2 maxiter=60 }");
    Path plain =
        file(
            "s.properties",
            "formula=burning-ship~re=-1.76~im=-0.03~zoom=10~iterations=60~stretch=1");
    assertThat(counts(upright, "32x18")).isEqualTo(counts(plain, "32x18"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "z^2+c | sin(c) | 2: usrformInit",
        "z^2+z+c | 0 | 1: the formula",
        "z^2-c | 0 | 1: the formula",
        "z^2.5+c | 0 | 1: the formula",
        "2*z^2+c | 0 | 1: the formula",
        "z*abs(z)+c | 0 | 1: the formula",
        "((z^2+c | 0 | 1: the formula"
      })
  void aRefusalOfXaosNamesTheCulprit(String formula, String start, String cause)
      throws IOException {
    Path file =
        file(
            "x.xpf",
            "(formula 'user)(usrform \"" + formula + "\")~(usrformInit \"" + start + "\")");
    assertThat(run("import", file).refusal()).contains("x.xpf:" + cause);
  }

  @Test
  void entriesOfOneNameCanBeToldApart() throws IOException {
    Path file = file("v.par", "v { maxiter=500 }~w { maxiter=7 }~v { maxiter=900 }");
    assertThat(run("import", file, "--entry", "v").succeeded().err())
        .contains("2 entries", "v#1 to #2");
    Renders.Result second = run("import", file, "--entry", "v#2").succeeded();
    assertThat(second.out()).contains("iterations = 900");
    assertThat(second.err()).isEmpty();
    assertThat(run("import", file, "--entry", "v#3").refusal()).contains("no entry");
  }

  @ParameterizedTest
  @CsvSource({"-0.1, black", "1, one flat colour"})
  void anEmptyViewIsSuspect(String re, String sight) throws IOException {
    Path file = file("e.kfr", "Re: " + re + "~Im: 0~Zoom: 1e6~Iterations: 500");
    assertThat(run("import", file).succeeded().err())
        .contains("e.kfr: warning", "shows nothing but " + sight);
    assertThat(
            run("preview", file, "--set=size=32x18", "-o", folder.resolve("p.png"))
                .succeeded()
                .err())
        .contains("shows nothing but " + sight);
  }
}
