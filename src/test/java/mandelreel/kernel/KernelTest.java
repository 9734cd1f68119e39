package mandelreel.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import mandelreel.machine.Vectorization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiled kernels do what the same arithmetic does in Java, on vectors of any width. */
class KernelTest {
  private static final int SIZE = 2 * Kernel.PADDING;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8})
  void aPassWorksInPlace(int width) {
    Kernel kernel =
        Kernel.of(
            "test pass",
            width,
            recipe -> {
              Value x = recipe.input(0);
              Value y = recipe.input(1);
              Value scale = recipe.number().abs().sqrt();
              recipe.store(0, y.fma(scale, x.negated()).over(x.abs().plus(Value.ONE)));
              recipe.store(1, x.times(y.sign()).minus(recipe.number()));
              recipe.store(2, x.log2());
            });
    double[] x =
        random.doubles(SIZE).map(u -> Math.scalb(u - 0.5, random.nextInt(200) - 100)).toArray();
    double[] y = random.doubles(SIZE, -1, 1).toArray();
    double[][] rows = {x.clone(), y.clone(), new double[SIZE]};

    kernel.pass(rows, rows, SIZE, -3, 0.25);

    for (int i = 0; i < SIZE; i++) {
      assertThat(rows[0][i]).isEqualTo(Math.fma(y[i], Math.sqrt(3), -x[i]) / (Math.abs(x[i]) + 1));
      assertThat(rows[1][i]).isEqualTo(x[i] * Math.signum(y[i]) - 0.25);
      assertThat(rows[2][i]).isCloseTo(Math.log(Math.abs(x[i])) / Math.log(2), within(3e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8})
  void eachRoundHasItsOwnNumbers(int width) {
    Kernel horner =
        Kernel.of(
            "test rounds",
            width,
            recipe -> {
              Value sum = recipe.carried(recipe.number());
              recipe.carry(sum, sum.fma(recipe.input(0), recipe.roundNumber()));
              recipe.store(0, sum);
            });
    double[] x = random.ints(SIZE, -9, 9).asDoubleStream().toArray();
    double[] out = new double[SIZE];

    horner.run(
        new double[][] {x},
        new double[][] {out},
        Kernel.PADDING,
        SIZE,
        new double[] {2, 3, 5, 7},
        3);

    for (int i = 0; i < SIZE; i++) {
      double cubic = 2 * x[i] * x[i] * x[i] + 3 * x[i] * x[i] + 5 * x[i] + 7;
      assertThat(out[i]).isEqualTo(i < Kernel.PADDING ? 0 : cubic);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8})
  void lanesStopOneByOne(int width) {
    Kernel doubling =
        Kernel.of(
            "test stop",
            width,
            recipe -> {
              Value x = recipe.carried(recipe.input(0));
              Value.Condition small = x.atMost(Value.of(1000));
              recipe.carry(x, small.select(x.twice(), x));
              recipe.whileAny(small);
              recipe.store(0, x);
              recipe.count(small.and(Value.ONE.atMost(x)));
            });
    double[] expected = random.doubles(SIZE).map(u -> Math.pow(2, 24 * u - 12)).toArray();
    double[][] rows = {expected.clone()};
    for (int round = 0; round < 9; round++) {
      Arrays.setAll(expected, i -> expected[i] <= 1000 ? 2 * expected[i] : expected[i]);
    }

    int counted = doubling.run(rows, rows, 0, SIZE, new double[0], 9);

    assertThat(rows[0]).isEqualTo(expected);
    assertThat(counted)
        .isPositive()
        .isEqualTo(Arrays.stream(expected).filter(x -> 1 <= x && x <= 1000).count());
  }

  @Test
  void aDeferredKernelChangesToVectorsAndLosesNoRound() {
    Vectorization vectors = Vectorization.forced(4);
    vectors.startPlain();
    Kernel kernel =
        Kernel.of(
            "test deferred",
            vectors,
            recipe -> {
              Value sum = recipe.carried(recipe.input(0));
              recipe.carry(sum, sum.plus(Value.ONE));
              recipe.store(0, sum);
            });
    double[][] rows = {new double[SIZE]};
    kernel.run(rows, rows, 0, SIZE, new double[0], 16);
    assertThat(vectors.width()).isOne();

    vectors.ranPlain("another", Long.MAX_VALUE);
    vectors.progress(0);
    int runs = 1;
    for (; vectors.defers("test deferred") && runs < 10_000_000; runs++) {
      kernel.run(rows, rows, 0, SIZE, new double[0], 16);
    }
    assertThat(vectors.defers("test deferred")).isFalse();
    assertThat(rows[0]).containsOnly(16.0 * runs);
  }
}
