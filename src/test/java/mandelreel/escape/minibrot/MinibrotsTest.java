package mandelreel.escape.minibrot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import mandelreel.escape.Exact;
import mandelreel.number.BigComplex;
import mandelreel.number.Log2;
import mandelreel.sample.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinibrotsTest {
  @Test
  void findsThePeriodThreeMinibrot() {
    Minibrot found = Minibrots.nearest(BigComplex.of("-1.77", "0.01"), 4, 1, 100).orElseThrow();

    assertThat(found.period()).isEqualTo(3);
    assertThat(found.nucleus().re().doubleValue()).isCloseTo(-1.7548776662466927, within(1e-13));
    assertThat(found.nucleus().im()).isZero();
    assertThat(found.rotation()).isCloseTo(0, within(1e-6));
  }

  @Test
  void findsTheSeahorseMinibrotOfTheReferences() {
    BigComplex near = BigComplex.of("-0.743643887037151", "0.131825904205330");
    Minibrot found = Minibrots.nearest(near, 44, 1, 20_000).orElseThrow();

    assertThat(found.period()).isEqualTo(998);
    assertThat(found.nucleus().re())
        .isCloseTo(
            new BigDecimal("-0.74364388703715887077806454"), within(new BigDecimal("1e-25")));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 20",
    "0, 1, 600",
    "-0.8, 0, -1.5",
    "-0.1, 0.97, 5",
    "-1.9, 0.007, 6.5",
    "0.28, 0.01, 7"
  })
  void theFindHasTheShapeSizeAndTurnOfTheWholeSet(String re, String im, double log2Zoom) {
    BigComplex centre = BigComplex.of(re, im);
    Minibrot found = Minibrots.nearest(centre, log2Zoom, 1, 5000).orElseThrow();

    BigComplex offset = found.nucleus().minus(centre);
    assertThat(
            Math.hypot(Log2.toDouble(offset.re(), log2Zoom), Log2.toDouble(offset.im(), log2Zoom)))
        .isLessThanOrEqualTo(1);
    assertThat(countAt(found, -1, 0)).isEqualTo(-1);
    assertThat(countAt(found, 0, 0.5)).isEqualTo(-1);
    assertThat(countAt(found, 0.5, 0.1)).isNotNegative();
    assertThat(countAt(found, -0.8, -0.5)).isNotNegative();
  }

  /** The exact count at the place in the minibrot that matches x + iy in the whole set. */
  private static int countAt(Minibrot minibrot, double x, double y) {
    double log2Size = -2 - minibrot.log2Zoom();
    int exponent = (int) Math.floor(log2Size);
    double cos = Math.pow(2, log2Size - exponent) * Math.cos(Math.toRadians(-minibrot.rotation()));
    double sin = Math.pow(2, log2Size - exponent) * Math.sin(Math.toRadians(-minibrot.rotation()));
    return new Exact(
            new Region(minibrot.nucleus(), exponent, null, exponent, 4, 16 * minibrot.period()))
        .count(x * cos - y * sin, x * sin + y * cos);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 3", "-0.1, 0.1, 4", "-1, 0, 4", "0.5, 0.5, 300", "0, 0, 200", "1e50, 0, 0"})
  void thereIsNoneOutsideTheSetOrInsideItsBody(String re, String im, double log2Zoom) {
    assertThat(Minibrots.nearest(BigComplex.of(re, im), log2Zoom, 1, 2000)).isEmpty();
  }
}
