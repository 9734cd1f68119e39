package mandelreel.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import mandelreel.number.BigComplex;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistanceTest {
  private static final BigComplex I = BigComplex.of("0", "1");

  static Stream<Grid> views() {
    return Stream.of(
        Grid.of(BigComplex.of("-0.7", "0"), null, -2, 15, 300),
        Grid.of(BigComplex.of("-0.743643887", "0.131825904"), null, -16, 9, 3000),
        Grid.of(BigComplex.ZERO, I, -2, 9, 300),
        Grid.of(BigComplex.ZERO, BigComplex.of("-3", "1"), -1, 9, 300),
        Grid.of(BigComplex.ZERO, I, -220, 9, 1000),
        Grid.of(I, null, -1100, 3, 3000),
        Grid.load("deep/kf-1e14"),
        Grid.load("deep/minibrot-mid"));
  }

  /** The continuous count falls by 1 / (d ln 2) for each unit away from the set. */
  @ParameterizedTest
  @MethodSource("views")
  void theEstimateMatchesTheSlopeOfTheExactCount(Grid grid) {
    SampleBuffer samples =
        grid.count(
            new Samplers(), new SampleBuffer(grid.width() * grid.height(), Channel.WITH_DISTANCE));
    Exact exact = new Exact(grid.region());

    int checked = 0;
    for (int i = 0; i < samples.size(); i += samples.size() / 7 + 1) {
      double distance =
          Math.hypot(
              samples.channel(Channel.DISTANCE_X)[i], samples.channel(Channel.DISTANCE_Y)[i]);
      if (samples.count[i] >= 0 && distance > 0.01) {
        double step = distance * 1e-5;
        double here = exact.smooth(samples.x[i], samples.y[i]);
        double fallX = here - exact.smooth(samples.x[i] + step, samples.y[i]);
        double fallY = here - exact.smooth(samples.x[i], samples.y[i] + step);
        double scale = Math.log(2) * distance / step;
        assertThat(samples.channel(Channel.DISTANCE_X)[i] / distance)
            .isCloseTo(fallX * scale, within(0.005));
        assertThat(samples.channel(Channel.DISTANCE_Y)[i] / distance)
            .isCloseTo(fallY * scale, within(0.005));
        checked++;
      }
    }
    assertThat(checked).isGreaterThanOrEqualTo(2);
  }

  @Test
  void aDistanceBeyondTheRangeOfFloatsIsLargeAndPointsAway() {
    SampleBuffer samples =
        Grid.of(BigComplex.of("0", "1.5"), null, -3000, 1, 100)
            .count(new Samplers(), new SampleBuffer(1, Channel.WITH_DISTANCE));

    assertThat(samples.channel(Channel.DISTANCE_Y)[0]).isFinite().isGreaterThan(1e20f);
  }
}
