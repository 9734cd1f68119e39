package mandelreel.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Tolerance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected counts come from plain iteration in MPFR; {@code ?} marks an unstable one. */
class DeepReferenceTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dendrite-1e100", "dendrite-1e310", "dendrite-1e1000", "eleven-dimensions", "julia-1e30",
        "kf-1e14", "kf-1e50", "minibrot-mid", "minibrot-off-centre", "minibrot-past-double",
        "minibrot-shallow", "seahorse-1e13", "seahorse-1e25"
      })
  void countsMatchPlainIteration(String name) {
    assertMatches("deep/" + name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "celtic-1e30",
        "cubic-1e60",
        "hybrid-1e50",
        "ship-1e330",
        "ship-1e40",
        "ship-1e5",
        "tricorn-1e30"
      })
  void countsOfOtherFormulasMatchPlainIteration(String name) {
    assertMatches("formulas/" + name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dendrite-1e310", "minibrot-mid-1e40", "minibrot-past-double-1e420"})
  void stripesMatchPlainIteration(String name) {
    String[] expected = Grid.cells("stripes/" + name);
    SampleBuffer samples =
        new SampleBuffer(expected.length, Set.of(Channel.FRACTION, Channel.STRIPES));
    Grid.load("stripes/" + name).with(Tolerance.PICTURE).count(new Samplers(), samples);

    int compared = 0;
    for (int i = 0; i < expected.length; i++) {
      if (!expected[i].equals("?")) {
        double average = samples.count[i] < 0 ? -1 : samples.channel(Channel.STRIPES)[i];
        assertThat(average)
            .as("cell %d", i)
            .isCloseTo(Double.parseDouble(expected[i]), within(0.002));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(expected.length / 4);
  }

  private static void assertMatches(String name) {
    String[] expected = Grid.cells(name);
    int[] counts = Grid.load(name).wholeCounts();

    assertThat(counts).hasSameSizeAs(expected);
    int stable = 0;
    int right = 0;
    for (int i = 0; i < counts.length; i++) {
      if (!expected[i].equals("?")) {
        stable++;
        right += Integer.parseInt(expected[i]) == counts[i] ? 1 : 0;
      }
    }
    assertThat(right).isEqualTo(stable).isGreaterThan(counts.length / 4);
  }
}
