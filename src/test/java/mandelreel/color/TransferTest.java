package mandelreel.color;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TransferTest {
  @Property(tries = 200, seed = "6")
  void transfersAreTheCurvesThatTheyName(@ForAll @IntRange(min = -4000, max = 3000) int exponent) {
    double value = Math.pow(10, exponent / 1000.0);
    Map.of(
            Transfer.SQRT,
            Math.sqrt(value),
            Transfer.CBRT,
            Math.cbrt(value),
            Transfer.LOG,
            Math.log1p(31 * value) / Math.log(32))
        .forEach(
            (transfer, expected) -> {
              float[] values = {(float) value, -1};
              transfer.bend(values, 2);
              assertThat((double) values[0]).isCloseTo(expected, within(1e-3 * expected + 1e-4));
              assertThat(values[1]).isCloseTo(0, within(1e-3f));
            });
  }
}
