package mandelreel.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.escape.orbit.ReferenceOrbit;
import mandelreel.machine.Vectorization;
import mandelreel.number.BigComplex;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplersTest {
  private static final BigComplex I = BigComplex.of("0", "1");
  private static final BigComplex RABBIT = BigComplex.of("-0.123", "0.745");
  private static final BigComplex SEAHORSE =
      BigComplex.of("-0.743643887037158704752191506114774", "0.131825904205311970493132056385139");

  static Stream<Grid> views() {
    return Stream.of(
        Grid.of(BigComplex.of("-0.7", "0"), null, -4, 45, 300),
        Grid.of(BigComplex.ZERO, RABBIT, -4, 33, 100),
        Grid.of(SEAHORSE, null, -30, 23, 3000),
        Grid.load("deep/minibrot-shallow"),
        Grid.load("deep/minibrot-past-double"),
        Grid.load("deep/julia-1e30"));
  }

  /** Counts, and the fractions of the points that escaped, bit for bit. */
  private static List<String> results(SampleBuffer samples) {
    return IntStream.range(0, samples.size()).mapToObj(i -> result(samples, i)).toList();
  }

  private static String result(SampleBuffer samples, int i) {
    return samples.count[i]
        + (samples.count[i] < 0 ? "" : " " + samples.channel(Channel.FRACTION)[i]);
  }

  @ParameterizedTest
  @MethodSource("views")
  void theScalarTwinGivesTheSameResults(Grid grid) {
    SampleBuffer scalar = new SampleBuffer(grid.width() * grid.height(), Channel.WITH_DISTANCE);

    SampleBuffer vector =
        grid.count(new Samplers(), new SampleBuffer(scalar.x.length, Channel.WITH_DISTANCE));

    assertThat(
            results(
                grid.count(
                    new Samplers((done, wanted) -> {}, 1L << 30, Vectorization.forced(1)), scalar)))
        .isEqualTo(results(vector));
    for (int i = 0; i < vector.size(); i++) {
      if (vector.count[i] >= 0) {
        assertThat(scalar.channel(Channel.DISTANCE_X)[i])
            .isEqualTo(vector.channel(Channel.DISTANCE_X)[i]);
        assertThat(scalar.channel(Channel.DISTANCE_Y)[i])
            .isEqualTo(vector.channel(Channel.DISTANCE_Y)[i]);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("views")
  void askingForDistancesChangesNoCount(Grid grid) {
    SampleBuffer with =
        grid.count(
            new Samplers(), new SampleBuffer(grid.width() * grid.height(), Channel.WITH_DISTANCE));

    assertThat(results(with)).isEqualTo(results(grid.count()));
  }

  @ParameterizedTest
  @MethodSource("views")
  void aBatchDependsOnNeitherTheThreadsNorWhatCameBefore(Grid grid) {
    Samplers used = new Samplers();
    int size = grid.width() * grid.height();
    grid.withLimit(4 * grid.region().limit())
        .count(used, new SampleBuffer(2 * size, Channel.WITH_DISTANCE));

    List<List<String>> repeats =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(i -> results(grid.count(used, new SampleBuffer(size))))
            .toList();

    assertThat(repeats).hasSize(4).containsOnly(results(grid.count()));
  }

  @ParameterizedTest
  @MethodSource("views")
  void aLowerLimitOnlyLeavesPointsUndecided(Grid grid) {
    Samplers samplers = new Samplers();
    SampleBuffer high = grid.count();
    int[] escaped = Arrays.stream(high.count).filter(count -> count >= 0).sorted().toArray();
    int limit = escaped[escaped.length * 3 / 4];

    SampleBuffer low = grid.withLimit(limit).count(samplers, new SampleBuffer(high.size()));

    // The limit changes which points go together, and so the rounding of a few chaotic ones.
    long changed =
        IntStream.range(0, high.size())
            .filter(
                i ->
                    Math.max(low.count[i], -1)
                        != (high.count[i] < limit ? Math.max(high.count[i], -1) : -1))
            .count();
    assertThat(changed).isLessThanOrEqualTo(high.size() / 200);
    assertThat(Arrays.stream(low.count).max().orElseThrow()).isLessThan(limit);
    assertThat(results(grid.count(samplers, new SampleBuffer(high.size()))))
        .isEqualTo(results(high));
  }

  @ParameterizedTest
  @ValueSource(strings = {"minibrot-shallow", "minibrot-mid", "minibrot-past-double"})
  void theInsideOfADeepMinibrotIsFoundWithoutReachingAHugeLimit(String name) {
    Grid grid = Grid.load("deep/" + name);
    int[] counts = grid.withLimit(1000 * grid.region().limit()).count().count;

    assertThat(counts).contains(SampleBuffer.INSIDE).doesNotContain(SampleBuffer.UNDECIDED);
    assertThat(grid.withLimit(2_000_000_000).count().count).isEqualTo(counts);
  }

  @ParameterizedTest
  @CsvSource({"-1.7548776662466927, 0", "-0.12, 0.75", "-1, 0", "0, 0", "0.1, 0.2"})
  void pointsOfComponentsAndTheirJuliaSetsAreInside(String re, String im) {
    BigComplex c = BigComplex.of(re, im);
    for (int exponent : new int[] {-12, -70, -1500}) {
      assertThat(Grid.of(c, null, exponent, 4, 5000).count().count)
          .containsOnly(SampleBuffer.INSIDE);
      assertThat(Grid.of(BigComplex.ZERO, c, exponent, 4, 5000).count().count)
          .containsOnly(SampleBuffer.INSIDE);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "-2, 0", "-1.9, 0"})
  void anOriginThatNeitherEscapesNorSettlesCostsNothingAtAHugeLimit(String re, String im) {
    for (int exponent : new int[] {-20, -80}) {
      SampleBuffer samples = new SampleBuffer(2);
      samples.add(0, 0);
      samples.add(0.3, 1);
      Region region = new Region(BigComplex.of(re, im), exponent, null, exponent, 2, 2_000_000_000);

      new Samplers((done, wanted) -> {}, 1_000_000).of(region).count(samples);

      assertThat(samples.count[0]).isEqualTo(SampleBuffer.INSIDE);
      assertThat(samples.count[1]).isEqualTo(new Exact(region).count(0.3, 1));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.2500000001, 0, 314157", "-0.75, 0.00001, 314159"})
  void aSlowPassageIsNotTakenForTheInside(String re, String im, int aboutPi) {
    for (int exponent : new int[] {-36, -60}) {
      SampleBuffer samples = new SampleBuffer(1);
      samples.add(0, 0);

      new Samplers()
          .of(new Region(BigComplex.of(re, im), exponent, null, exponent, 1, 1_000_000))
          .count(samples);

      assertThat(samples.count[0]).isCloseTo(aboutPi, within(3));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-0.5, 0.9, -5",
    "-2, 0.001, -12",
    "-2, 0, -200",
    "30, 5000, 8",
    "0, 1, -36",
    "0, 1, -37",
    "0, 1, -420"
  })
  void theContinuousCountFollowsThePotential(String re, String im, int exponent) {
    Grid grid = Grid.of(BigComplex.of(re, im), null, exponent, 7, 1000);
    SampleBuffer samples = grid.count();
    Exact exact = new Exact(grid.region());

    assertThat(samples.count[0]).isNotNegative();
    for (int i = 0; i < samples.size(); i++) {
      if (samples.count[i] >= 0) {
        assertThat(samples.count[i] + (double) samples.channel(Channel.FRACTION)[i])
            .isCloseTo(exact.smooth(samples.x[i], samples.y[i]) + 1.375, within(0.002));
      }
    }
  }

  @Test
  void fractionsAverageAboutZero() {
    SampleBuffer samples = Grid.of(SEAHORSE, null, -24, 40, 5000).count();

    assertThat(
            IntStream.range(0, samples.size())
                .filter(i -> samples.count[i] >= 0)
                .mapToDouble(i -> samples.channel(Channel.FRACTION)[i])
                .average()
                .orElseThrow())
        .isCloseTo(0, within(0.25));
  }

  @Test
  void anOrbitThatOutgrowsTheHeapIsRefused() {
    Grid grid = Grid.load("deep/seahorse-1e25");
    Samplers cramped = new Samplers((done, wanted) -> {}, 100_000);

    assertThatThrownBy(() -> grid.count(cramped, new SampleBuffer(grid.width() * grid.height())))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("reference orbit", "iterations", "-Xmx");
  }

  @Test
  void aDiveSharesOneOrbitAndOldOrbitsAreForgotten() {
    Samplers samplers = new Samplers();
    ReferenceOrbit first = orbit(samplers, new Region(I, -500, null, -60, 10, 100));

    assertThat(orbit(samplers, new Region(I, -500, null, -520, 999, 7))).isSameAs(first);
    for (int i = 2; i < 100; i++) {
      orbit(samplers, new Region(BigComplex.of("0", "0." + i), -500, null, -60, 10, 100));
    }
    assertThat(orbit(samplers, new Region(I, -500, null, -60, 10, 100))).isNotSameAs(first);
  }

  private static ReferenceOrbit orbit(Samplers samplers, Region region) {
    return samplers.reference(region).first();
  }

  @Test
  void aLongOrbitReportsProgressAndCanBeInterrupted() {
    List<Long> reports = new ArrayList<>();
    Samplers samplers =
        new Samplers(
            (done, wanted) -> {
              reports.addAll(List.of(done, wanted));
              Thread.currentThread().interrupt();
            });
    BigDecimal chaotic = new BigDecimal(-13).divide(new BigDecimal(7), new MathContext(50));
    Grid grid = Grid.of(new BigComplex(chaotic, BigDecimal.ZERO), null, -300_000, 2, 1_000_000);

    assertThatThrownBy(() -> grid.count(samplers, new SampleBuffer(4)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(reports.get(0)).isBetween(1L, 999_999L);
    assertThat(reports.get(1)).isEqualTo(1_000_000);
  }
}
