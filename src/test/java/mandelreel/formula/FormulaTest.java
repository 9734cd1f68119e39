package mandelreel.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import mandelreel.BadInputException;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mandelbrot | pow2",
        "Burning Ship | absx absy pow2",
        "burning-ship^3 | absx absy pow3",
        "mandelbar ^ 16 | negy pow16",
        "celtic,buffalo | pow2 absx, pow2 absx absy",
        "rot30.0  pow2 negx | rot30 pow2 negx",
        "tricorn, pow2, tricorn, mandelbrot | negy pow2, pow2"
      })
  void namesAreSpelledOut(String text, String words) {
    assertThat(Formula.parse(text)).hasToString(words).isEqualTo(Formula.parse(words));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "burning-chip | unknown word \"burning-chip\"",
        "mandelbrot^17 | from 2 to 16",
        "mandelbrot^2.5 | from 2 to 16",
        "pow1 | from 2 to 16",
        "pow4 pow5 | more than 16",
        "absx absy | without a power",
        "mandelbrot, | empty step",
        "rot pow2 | unknown word \"rot\""
      })
  void faultsAreNamed(String text, String message) {
    assertThatThrownBy(() -> Formula.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void sixtyFourStepsAreTheMost() {
    assertThat(Formula.parse("celtic" + ",pow2".repeat(63)).steps()).hasSize(64);
    assertThatThrownBy(() -> Formula.parse("celtic" + ",pow2".repeat(64)))
        .hasMessageContaining("65 steps");
  }

  @Test
  void turnsHaveEveryDigit() {
    MathContext digits = new MathContext(320);
    BigComplex expected =
        new BigComplex(new BigDecimal("0.75").sqrt(digits).negate(), new BigDecimal("-0.5"));

    FixedComplex turn = FixedComplex.onUnitCircle(new BigDecimal(-150), 1000);

    assertThat(turn.minus(FixedComplex.of(expected, 1000)).toFloatExp().log2()).isLessThan(-997);
  }
}
