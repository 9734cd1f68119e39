package mandelreel.escape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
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
  void countsMatchPlainIteration(String name) throws IOException {
    String[] expected;
    try (InputStream in = Grid.resource("deep/" + name + ".csv")) {
      expected = new String(in.readAllBytes(), UTF_8).strip().split("[,\\s]+", -1);
    }
    int[] counts = Grid.load("deep/" + name).wholeCounts();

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
