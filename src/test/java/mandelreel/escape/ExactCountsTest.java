package mandelreel.escape;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mandelreel.number.BigComplex;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Tolerance;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares with {@link Exact} on both sides of each change: to perturbation at exponent -34 (-20
 * for Julia sets), to offsets with an exponent at -300, to a negligible dc at -950, and past
 * doubles at -1022 and -1074.
 */
class ExactCountsTest {
  private static final BigComplex I = BigComplex.of("0", "1");
  private static final int SIDE = 8;

  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void randomPlacesAreExactAroundTheChangeToPerturbation(@ForAll long seed) {
    dive(new Random(seed), wholeSet(null), 6, List.of(-8, -30, -34, -35, -44, -64));
  }

  @Property(tries = 2, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void randomPlacesAreExactAroundEachChangeOfNumberType(@ForAll long seed) {
    Random random = new Random(seed);
    for (int exponent : List.of(-296, -310, -950, -951, -1020, -1080)) {
      Grid start = Grid.of(I, null, exponent + 8, 2 * SIDE, 200 - exponent);
      dive(random, start, 2, List.of(exponent));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "-0.123, 0.745", "-1, 0", "0.4, 0.3", "-0.8, 0.156"})
  void juliaSetsAreExactAtDepth(String re, String im) {
    dive(new Random(3), wholeSet(BigComplex.of(re, im)), 3, List.of(-4, -20, -21, -50, -120));
  }

  @ParameterizedTest
  @ValueSource(ints = {-20, -21, -30, -150, -250, -600})
  void aJuliaSetIsExactWhereItPassesZero(int exponent) {
    assertExact(Grid.of(BigComplex.ZERO, I, exponent, 4, 3000), 16);
    // The square of this point is -i, so its next term is zero.
    BigDecimal root = new BigDecimal("0.5").sqrt(new MathContext(400));
    assertExact(Grid.of(new BigComplex(root, root.negate()), I, exponent, 4, 3000), 4);
  }

  @Test
  void aJuliaOrbitThatComesBackIsCountedAtItsFirstEscape() {
    BigComplex constant = BigComplex.of("-3", "0");
    assertExact(Grid.of(BigComplex.ZERO, constant, -2, 20, 50), 400);
    assertExact(Grid.of(BigComplex.of("-2", "0"), constant, -90, 4, 500), 16);
    assertExact(Grid.of(BigComplex.of("1", "0"), constant, -90, 4, 500), 16);
  }

  @ParameterizedTest
  @ValueSource(ints = {-48, -58, -1001, -1034, -1101})
  void theDendriteHasNoBlocksAtAnyDepth(int exponent) {
    Grid grid = Grid.of(I, null, exponent, 16, 5000);
    assertExact(grid, 12);
    assertThat(Arrays.stream(grid.wholeCounts()).distinct().count()).isGreaterThan(5);
  }

  @ParameterizedTest
  @CsvSource({"0, -20", "0, -100", "0, -1100", "1e-20, -100", "-1e-20, -100", "1e-200, -800"})
  void theTipIsExactThoughItGrazesTheEscapeCircle(BigDecimal fromTip, int exponent) {
    BigComplex centre = new BigComplex(fromTip.subtract(BigDecimal.valueOf(2)), BigDecimal.ZERO);
    assertExact(Grid.of(centre, null, exponent, 5, 1500), 25);
  }

  @Test
  void theOriginMayEscapeEarlyFarFromTheSamples() {
    int exponent = -60;
    double distance = 0x1p32;
    BigComplex origin = new Exact(Grid.of(I, null, exponent, 1, 1).region()).point(-distance, 0);
    Region region =
        new Region(origin, exponent, null, exponent, distance + 8, 1000).with(Tolerance.EXACT);
    SampleBuffer samples = new SampleBuffer(40);
    IntStream.range(0, 40).forEach(i -> samples.add(distance + i % 8 - 3.5, i * 0.2 - 4));

    new Samplers().of(region).count(samples);

    assertExact(region, samples, 40);
  }

  @Test
  void theOriginMayLieOutsideTheEscapeCircle() {
    assertExact(Grid.of(BigComplex.of("3", "-1e30"), null, -100, 3, 10), 9);
    assertExact(Grid.of(BigComplex.of("0.5", "1"), null, -2000, 3, 10), 9);
    assertExact(Grid.of(BigComplex.of("5", "0"), I, -100, 3, 10), 9);
  }

  @Test
  void theDeepestZoomRepeatsAShallowerOne() {
    // The set around i looks the same, two iterations later, when magnified by 4 + 4i. Eight such
    // steps make 2^20 and no turn.
    int repeats = 16_600;
    int[] shallow = Grid.of(I, null, -200, 7, 1000).wholeCounts();
    int[] deep = Grid.of(I, null, -200 - 20 * repeats, 7, 300_000).wholeCounts();

    assertThat(deep).isEqualTo(Arrays.stream(shallow).map(n -> n + 16 * repeats).toArray());
  }

  private static Grid wholeSet(@Nullable BigComplex julia) {
    return Grid.of(BigComplex.of(julia == null ? "-0.7" : "0", "0.01"), julia, -2, 2 * SIDE, 60);
  }

  /**
   * Zooms in on points next to the set, chosen at random, and checks the view at each of the
   * exponents.
   */
  private static void dive(Random random, Grid start, int checks, List<Integer> exponents) {
    BigComplex centre = start.region().origin();
    BigComplex julia = start.region().julia();
    int exponent = start.region().exponent();
    int limit = start.region().limit();
    for (int target : exponents) {
      while (exponent > target) {
        Grid grid = Grid.of(centre, julia, exponent, 2 * SIDE, limit);
        SampleBuffer view =
            grid.count(new Samplers(), new SampleBuffer(4 * SIDE * SIDE, Channel.WITH_DISTANCE));
        List<Integer> nearest =
            IntStream.range(0, view.size())
                .filter(i -> view.count[i] >= 0)
                .boxed()
                .sorted(
                    Comparator.comparingDouble(
                        i ->
                            Math.hypot(
                                view.channel(Channel.DISTANCE_X)[i],
                                view.channel(Channel.DISTANCE_Y)[i])))
                .toList();
        int pick = nearest.get(random.nextInt(3));
        centre = new Exact(grid.region()).point(view.x[pick], view.y[pick]);
        limit = Math.max(limit, view.count[pick] + 50);
        exponent = Math.max(target, exponent - 2);
      }
      Grid grid = Grid.of(centre, julia, exponent, 2 * SIDE, 2 * limit);
      assertThat(Arrays.stream(grid.wholeCounts()).distinct().count()).isGreaterThan(1);
      assertExact(grid, checks);
    }
  }

  private static void assertExact(Grid grid, int checks) {
    assertExact(grid.region(), grid.count(), checks);
  }

  /** Exactly so many points must agree. One that does not is passed over only if it is unstable. */
  private static void assertExact(Region region, SampleBuffer samples, int checks) {
    Exact exact = new Exact(region);
    int agreed = 0;
    for (int tried = 0; tried < samples.size() && agreed < checks; tried++) {
      int i = (tried * 37 + 11) % samples.size();
      if (Math.max(samples.count[i], -1) == exact.count(samples.x[i], samples.y[i])) {
        agreed++;
      } else {
        assertThat(exact.isStable(samples.x[i], samples.y[i]))
            .as("%d at (%s, %s) of %s", samples.count[i], samples.x[i], samples.y[i], region)
            .isFalse();
      }
    }
    assertThat(agreed).as("points that were compared in %s", region).isEqualTo(checks);
  }
}
