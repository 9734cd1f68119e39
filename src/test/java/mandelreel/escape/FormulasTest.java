package mandelreel.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import mandelreel.formula.Formula;
import mandelreel.machine.Vectorization;
import mandelreel.number.BigComplex;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Tolerance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds seeded random formulas, at places on random dives, to plain iteration in many digits. */
class FormulasTest {
  private static final int SIDE = 16;
  private static final int CHECKS = 4;
  private static final Set<Channel> ALL = Set.of(Channel.values());
  private static final List<String> WORDS =
      List.of("absx", "absy", "negx", "negy", "rot30", "rot-90");

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("formulas", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomFormulasAreExactAtDepth(int seed) {
    Random random = new Random(seed * 104_729L);
    List<String> steps = new ArrayList<>();
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      int power = random.nextInt(4) > 0 ? 2 + random.nextInt(2) : 4 + random.nextInt(13);
      steps.add(words(random) + " pow" + power + " " + words(random));
    }
    BigComplex julia = seed % 4 == 3 ? BigComplex.of("-0.4", "0.3") : null;
    dive(Formula.parse(String.join(",", steps)), julia, random, -12, -40, -90);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mandelbrot", "burning-ship", "mandelbrot^5", "tricorn, celtic^3"})
  void offsetsTooSmallForDoublesAreExact(String formula) {
    dive(Formula.parse(formula), null, new Random(1), -60, -330);
  }

  @ParameterizedTest
  @CsvSource({
    "burning-ship, -2, -100",
    "burning-ship, -2, -1100",
    "celtic, -2, -400",
    "burning-ship, -1.5436890126920763615708559718017479865252032976509839352, -120"
  })
  void anOrbitThatStaysOnAFoldIsExact(String formula, String re, int exponent) {
    Grid grid =
        Grid.of(BigComplex.of(re, "0"), null, exponent, 5, 2000).with(Formula.parse(formula));
    check(grid, new Random(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"burning-ship", "mandelbrot^3", "tricorn, mandelbrot^8"})
  void theInsideIsFoundWithoutReachingAHugeLimit(String formula) {
    for (int exponent : new int[] {-12, -70, -1500}) {
      Grid grid = Grid.of(BigComplex.of("-0.1", "0.05"), null, exponent, 4, 2_000_000_000);
      assertThat(grid.with(Formula.parse(formula)).count().count).containsOnly(SampleBuffer.INSIDE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mandelbrot^3", "mandelbrot^16", "burning-ship, mandelbrot^4, tricorn^3"})
  void theSmoothCountHasNoSeams(String formula) {
    // A line far outside the set, along which whole counts change several times.
    SampleBuffer line = new SampleBuffer(2000);
    IntStream.range(0, 2000).forEach(i -> line.add(1100 + i, 500));
    new Samplers()
        .of(new Region(BigComplex.ZERO, -10, null, -10, 3200, 100).with(Formula.parse(formula)))
        .count(line);

    assertThat(Arrays.stream(line.count).distinct().count()).isGreaterThan(1);
    for (int i = 1; i < 2000; i++) {
      assertThat(smooth(line, i)).isCloseTo(smooth(line, i - 1), within(0.01));
    }
  }

  /** The last formula is too long for a vector kernel, so both kinds work on one batch. */
  @ParameterizedTest
  @CsvSource({
    "burning-ship, 2",
    "'mandelbrot, tricorn', 4",
    "rot9 rot9 rot9 rot9 rot9 rot9 rot9 absx rot9 rot9 rot9 rot9 rot9 rot9 pow9, 4"
  })
  void everyWidthGivesTheSameBits(String formula, int width) {
    Formula steps = Formula.parse(formula);
    Grid grid = Grid.of(BigComplex.ZERO, null, -2, SIDE, 60).with(steps);
    // Halves the way between a point that is inside and one that is not.
    BigDecimal inside = BigDecimal.ZERO;
    BigComplex edge = BigComplex.ZERO;
    for (int bit = 0; bit > -46; bit--) {
      BigDecimal re = inside.add(new BigDecimal(Math.scalb(1.0, bit)));
      edge = new BigComplex(re, re.divide(BigDecimal.TEN));
      grid = Grid.of(edge, null, bit - 2, 7, 60).with(steps);
      SampleBuffer middle = new SampleBuffer(1);
      middle.add(0, 0);
      new Samplers().of(grid.region()).count(middle);
      inside = middle.count[0] < 0 ? re : inside;
    }
    List<SampleBuffer> results = new ArrayList<>();
    for (int each : new int[] {1, width}) {
      Samplers samplers = new Samplers((done, wanted) -> {}, 1L << 30, Vectorization.forced(each));
      results.add(grid.with(Tolerance.PICTURE).count(samplers, new SampleBuffer(49, ALL)));
    }

    assertThat(Arrays.stream(results.get(0).count).max().orElseThrow()).isPositive();
    assertThat(results.get(1).count).isEqualTo(results.get(0).count);
    for (int i = 0; i < 49; i++) {
      for (Channel channel : results.get(0).count[i] < 0 ? Set.<Channel>of() : ALL) {
        assertThat(results.get(1).channel(channel)[i])
            .isEqualTo(results.get(0).channel(channel)[i]);
      }
    }
  }

  private static String words(Random random) {
    return random
        .ints(random.nextInt(3), 0, WORDS.size())
        .mapToObj(WORDS::get)
        .reduce("", (a, b) -> a + " " + b);
  }

  private static double smooth(SampleBuffer samples, int i) {
    return (double) samples.count[i] + samples.channel(Channel.FRACTION)[i];
  }

  /** Zooms in on quick points next to the set, and checks the view at each of the exponents. */
  private static void dive(Formula formula, BigComplex julia, Random random, int... exponents) {
    Grid grid = Grid.of(BigComplex.of("0.013", "0.021"), julia, -2, SIDE, 60).with(formula);
    for (int target : exponents) {
      while (grid.region().exponent() > target) {
        SampleBuffer view = grid.count(new Samplers(), new SampleBuffer(SIDE * SIDE, ALL));
        float[] x = view.channel(Channel.DISTANCE_X);
        float[] y = view.channel(Channel.DISTANCE_Y);
        int pick =
            IntStream.range(0, view.size())
                .filter(i -> view.count[i] >= 0)
                .boxed()
                .sorted(
                    Comparator.comparingDouble(
                        i -> Math.max(0.3, Math.hypot(x[i], y[i])) + 1e-6 * view.count[i]))
                .skip(random.nextInt(3))
                .findFirst()
                .orElseThrow();
        BigComplex centre = new Exact(grid.region()).point(view.x[pick], view.y[pick]);
        int limit = Math.max(grid.region().limit(), view.count[pick] + 60);
        grid = Grid.of(centre, julia, grid.region().exponent() - 2, SIDE, limit).with(formula);
      }
      check(grid, random);
    }
  }

  private static void check(Grid grid, Random random) {
    int size = grid.width() * grid.height();
    SampleBuffer samples = grid.count(new Samplers(), new SampleBuffer(size, ALL));
    SampleBuffer scalar =
        grid.count(
            new Samplers((done, wanted) -> {}, 1L << 30, Vectorization.forced(1)),
            new SampleBuffer(size, ALL));
    assertThat(scalar.count).isEqualTo(samples.count);
    for (Channel channel : ALL) {
      assertThat(scalar.channel(channel)).isEqualTo(samples.channel(channel));
    }
    int[] plain = grid.count().count;
    Exact exact = new Exact(grid.region());
    int agreed = 0;
    for (int tried = 0; tried < size && agreed < CHECKS; tried++) {
      int i = random.nextInt(size);
      double x = samples.x[i];
      double y = samples.y[i];
      int expected = exact.count(x, y);
      if (Math.max(samples.count[i], -1) != expected || Math.max(plain[i], -1) != expected) {
        assertThat(exact.isStable(x, y))
            .as("%d for %d at (%s, %s) of %s", samples.count[i], expected, x, y, grid)
            .isFalse();
        continue;
      }
      agreed++;
      double distance =
          Math.hypot(
              samples.channel(Channel.DISTANCE_X)[i], samples.channel(Channel.DISTANCE_Y)[i]);
      if (expected >= 0
          && distance > 0.05
          && distance < 1000
          && Math.abs(samples.channel(Channel.FRACTION)[i]) < 5) {
        assertThat((double) samples.channel(Channel.STRIPES)[i])
            .as("%s", grid)
            .isCloseTo(exact.stripes(x, y), within(0.002));
        checkDistance(grid, samples, i, distance);
      }
    }
    assertThat(agreed).as("points that were compared in %s", grid).isEqualTo(CHECKS);
  }

  /** A small share of the way along the distance vector, the potential is higher by that share. */
  private static void checkDistance(Grid grid, SampleBuffer samples, int i, double distance) {
    double share = 1e-6 / Math.max(1, distance);
    double x = samples.x[i] + share * samples.channel(Channel.DISTANCE_X)[i];
    double y = samples.y[i] + share * samples.channel(Channel.DISTANCE_Y)[i];
    Exact exact = new Exact(grid.region());
    double rise = exact.logPotential(x, y) - exact.logPotential(samples.x[i], samples.y[i]);
    assertThat(rise / share).as("%s", grid).isCloseTo(1, within(0.02));
  }
}
