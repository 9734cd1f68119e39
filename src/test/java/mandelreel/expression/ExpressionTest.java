package mandelreel.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  /** A text, how tightly it binds, and its value by arithmetic that the parser has no part in. */
  private record Tree(String text, int binding, DoubleUnaryOperator value) {
    String atLeast(int wanted) {
      return binding >= wanted ? text : "(" + text + ")";
    }

    double at(double t) {
      return value.applyAsDouble(t);
    }
  }

  private static final int ATOM = 5;

  private static double value(String text, double t) {
    return new Curve(
            Expression.parse(text, Expression.Use.VALUE), (variable, seconds) -> seconds, 60)
        .at(t);
  }

  @Property(seed = "1", tries = 1500)
  void randomExpressionHasTheValueOfItsTree(@ForAll long seed) {
    Random random = new Random(seed);
    Tree tree = tree(random, 5);
    double t = 10 * random.nextDouble();
    double expected = Double.isFinite(tree.at(t)) ? tree.at(t) : 0;
    assertThat(value(tree.text(), t)).as(tree.text()).isEqualTo(expected);
    assertThat(value("x = " + tree.text() + "; x = x; x", t)).isEqualTo(expected);
  }

  private static Tree tree(Random random, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      double number = random.nextInt(400) / 100.0;
      return random.nextBoolean()
          ? new Tree("t", ATOM, t -> t)
          : new Tree("" + number, ATOM, t -> number);
    }
    Tree a = tree(random, depth - 1);
    Tree b = tree(random, depth - 1);
    return switch (random.nextInt(16)) {
      case 0 -> infix(a, " < ", b, 0, (x, y) -> x < y ? 1 : 0);
      case 1 -> infix(a, ">", b, 0, (x, y) -> x > y ? 1 : 0);
      case 2 -> infix(a, "+", b, 1, Double::sum);
      case 3 -> infix(a, " - ", b, 1, (x, y) -> x - y);
      case 4 -> infix(a, "*", b, 2, (x, y) -> x * y);
      case 5 -> infix(a, " / ", b, 2, (x, y) -> x / y);
      case 6 -> new Tree("-" + a.atLeast(3), 3, t -> -a.at(t));
      case 7 ->
          new Tree(a.atLeast(ATOM) + "^" + b.atLeast(3), 4, t -> StrictMath.pow(a.at(t), b.at(t)));
      case 8 -> call("sin", a, StrictMath::sin);
      case 9 -> call("COS", a, StrictMath::cos);
      case 10 -> call("abs", a, Math::abs);
      case 11 -> call("sqrt", a, Math::sqrt);
      case 12 -> call("log", a, StrictMath::log);
      case 13 -> call("exp", a, StrictMath::exp);
      case 14 -> call("floor", a, Math::floor);
      default ->
          new Tree(
              "min(" + a.text() + ", " + b.text() + ")", ATOM, t -> Math.min(a.at(t), b.at(t)));
    };
  }

  private static Tree infix(Tree a, String sign, Tree b, int binding, DoubleBinaryOperator how) {
    return new Tree(
        a.atLeast(binding) + sign + b.atLeast(binding + 1),
        binding,
        t -> how.applyAsDouble(a.at(t), b.at(t)));
  }

  private static Tree call(String name, Tree a, DoubleUnaryOperator how) {
    return new Tree(name + "(" + a.text() + ")", ATOM, t -> how.applyAsDouble(a.at(t)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      fract(-0.25) => 0.75
      max(2, 3) + clamp(7, 0, 1) + clamp(-7, 0, 1) => 4
      mix(10, 20, 0.25) => 12.5
      step(1, 1) + 2 * step(1, 0.9) => 1
      smoothstep(2, 4, 2.5) + smoothstep(2, 4, 9) => 1.15625
      cos(pi) => -1
      1 / 0 => 0
      sqrt(-1) => 0
      2^3^2 => 512
      -2^2 => -4
      """)
  void functionsMeanWhatTheyDoInGlsl(String text, double expected) {
    assertThat(value(text, 0)).isEqualTo(expected);
  }

  @Test
  void sumIsTheIntegral() {
    for (double t : new double[] {0, 0.3, 7.77, 59}) {
      assertThat(value("sum(cos(t))", t)).isCloseTo(Math.sin(t), within(1e-4));
      assertThat(value("sum(sum(2))", t)).isCloseTo(t * t, within(1e-4));
      assertThat(value("sum(1 / (t > 2))", t)).isCloseTo(Math.max(0, t - 2), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      1 + => 3 => but found the end
      2 t => 2 => expected an operator
      0,5 => 1 => write decimals with a point
      1 + sin(1, 2) => 4 => takes 1 value, not 2
      tan(t) => 0 => is not a function
      sin + 1 => 0 => is a function
      a = 1 => 5 => and then the result
      1; 2 => 3 => the result has been given
      t $ 2 => 2 => '$'
      """)
  void mistakeIsNamedWhereItIs(String text, int index, String cause) {
    SyntaxException mistake = assertThrows(SyntaxException.class, () -> value(text, 0));
    assertThat(mistake).hasMessageContaining(cause);
    assertThat(mistake.index()).isEqualTo(index);
  }

  @Test
  void nothingWithinTheLimitsOverflowsTheStackOrTakesLong() {
    assertThat(value("(".repeat(50) + "1" + ")".repeat(50), 0)).isOne();
    assertThat(value("-".repeat(3999) + "1", 0)).isEqualTo(-1);
    assertThat(value("1^".repeat(1999) + "t", 1)).isOne();
    assertThat(value("a=t;" + "a=a+a;".repeat(600) + "a", 1)).isEqualTo(Math.pow(2, 600));
    assertThat(value("a=0;" + "a=sum(a);".repeat(400) + "a", 60)).isZero();
    assertThatThrownBy(() -> value("(".repeat(51) + "1" + ")".repeat(51), 0))
        .hasMessageContaining("50 levels");
    assertThatThrownBy(() -> value(" ".repeat(4000) + "1", 0)).hasMessageContaining("4,000");
  }
}
