package mandelreel.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  @Property(tries = 50, seed = "1")
  void fixedPointSquaresAsDecimalsDo(
      @ForAll @DoubleRange(min = -2, max = 2) double x,
      @ForAll @DoubleRange(min = -2, max = 2) double y) {
    BigDecimal re = BigDecimal.valueOf(x);
    BigDecimal im = BigDecimal.valueOf(y);
    FixedComplex z = FixedComplex.of(new BigComplex(re, im), 400);

    assertThat(z.squarePlus(z).toDecimal(115))
        .isEqualTo(
            new BigComplex(re.pow(2).subtract(im.pow(2)).add(re), re.add(re).multiply(im).add(im)));
  }

  @Test
  void fixedPointDividesByANumberWithOtherBits() {
    FixedComplex top = FixedComplex.of(BigComplex.of("1", "2"), 200);

    assertThat(top.over(FixedComplex.of(BigComplex.of("3e9", "-4e9"), 7)).toDecimal(50))
        .isEqualTo(BigComplex.of("-2e-10", "4e-10"));
  }

  @Test
  void theMarginToFourSurvivesCancellation() {
    BigDecimal almostTwo = BigDecimal.valueOf(2).subtract(new BigDecimal("1e-500"));
    FixedComplex z = FixedComplex.of(new BigComplex(almostTwo, BigDecimal.ZERO), 2000);

    assertThat(z.normBelowFour().log2()).isCloseTo(2 - 500 * Log2.OF_TEN, within(1e-9));
  }

  @Property(tries = 50, seed = "2")
  void wideNumbersAreDoublesAtAnyDepth(
      @ForAll @DoubleRange(min = -9, max = 9) double x,
      @ForAll @DoubleRange(min = -9, max = 9) double y,
      @ForAll @IntRange(min = -400_000, max = 400_000) int depth) {
    FloatExpComplex z = FloatExpComplex.of(x, y, depth);
    FloatExpComplex result =
        z.timesPlus(z, FloatExpComplex.of(0.5, -3, 2 * depth)).scaled(-2 * depth);

    assertThat(result.x()).isCloseTo(x * x - y * y + 0.5, within(1e-13));
    assertThat(result.y()).isCloseTo(2 * x * y - 3, within(1e-13));
  }

  @Test
  void zeroNeverSwampsATinyNumber() {
    FloatExpComplex tiny = FloatExpComplex.of(3, -1, -700_000);

    assertThat(FloatExpComplex.ZERO.plus(tiny)).isEqualTo(tiny);
    assertThat(tiny.minus(tiny)).isEqualTo(FloatExpComplex.ZERO);
  }
}
