package mandelreel.escape;

import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.escape.minibrot.Minibrots;
import mandelreel.number.BigComplex;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;
import mandelreel.sample.Tolerance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds whole batches, in which series and skips do most of the work, to their tolerance. The
 * places are on seeded random dives that pass close by minibrots and end beside one.
 *
 * <p>An error in the smooth count, times the distance to the set, is how far a sample was in effect
 * moved. Every point is first compared with itself counted alone, without a series. The points that
 * differ most, and some others, are then compared with plain iteration in many digits.
 */
class ToleranceTest {
  private static final int DIVES = Integer.getInteger("dives", 16);
  private static final int SIDE = 48;
  private static final int HIGHEST_LIMIT = 60_000;

  /** Nearer to the set than this many units, a small move changes a count beyond comparing. */
  private static final double NEAREST = 0.05;

  static IntStream seeds() {
    return IntStream.range(0, DIVES);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void samplesMoveLessThanTheirTolerance(int seed) {
    Random random = new Random(seed * 7919L);
    int compared = 0;
    List<Grid> places = dive(random);
    for (Grid place : places) {
      compared += check(place, random);
    }
    assertThat(compared).isGreaterThanOrEqualTo(3 * places.size()).isPositive();
  }

  /** Returns how many points were compared with plain iteration. */
  private static int check(Grid place, Random random) {
    // Patches far from the origin too, where a linear skip moves samples most.
    double shift = random.nextBoolean() ? 0 : 1500 * random.nextDouble();
    Samplers samplers = new Samplers();
    SampleBuffer picture = count(samplers, place, Tolerance.PICTURE, shift);
    SampleBuffer exact = count(samplers, place, Tolerance.EXACT, shift);
    Sampler sampler = samplers.of(place.region());
    SampleBuffer one = new SampleBuffer(1, Channel.WITH_DISTANCE);
    double[] distance = new double[picture.size()];
    double[] moved = new double[picture.size()];
    List<Integer> clear = new ArrayList<>();
    for (int i = 0; i < picture.size(); i += 5) {
      one.clear();
      one.add(picture.x[i], picture.y[i]);
      sampler.count(one);
      distance[i] =
          Math.hypot(one.channel(Channel.DISTANCE_X)[0], one.channel(Channel.DISTANCE_Y)[0]);
      if (one.count[0] == SampleBuffer.INSIDE) {
        assertThat(exact.count[i]).as("%s", place).isNegative();
      } else if (one.count[0] >= 0
          && distance[i] > NEAREST
          && one.count[0] < place.region().limit() - 5) {
        moved[i] = moved(smooth(picture, i) - smooth(one, 0), distance[i]);
        assertThat(moved[i]).as("point %d of %s", i, place).isLessThan(0.01);
        clear.add(i);
      }
    }
    if (clear.isEmpty()) {
      return 0;
    }
    Exact truth = new Exact(place.region());
    List<Integer> chosen =
        new ArrayList<>(List.of(Collections.max(clear, comparingDouble(i -> moved[i]))));
    chosen.add(Collections.min(clear, comparingDouble(i -> distance[i])));
    random.ints(2, 0, clear.size()).forEach(i -> chosen.add(clear.get(i)));
    for (int i : chosen) {
      double expected = truth.smooth(picture.x[i], picture.y[i]) + 1.375;
      assertThat(moved(smooth(picture, i) - expected, distance[i]))
          .as("%s", place)
          .isLessThan(0.01);
      assertThat(moved(smooth(exact, i) - expected, distance[i])).as("%s", place).isLessThan(2e-4);
    }
    return chosen.size();
  }

  /** The smooth count's own error, from its finite bailout, does not count. */
  private static double moved(double countError, double distance) {
    return Math.max(0, Math.abs(countError) - 5e-4) * distance * Math.log(2);
  }

  private static double smooth(SampleBuffer samples, int i) {
    return (double) samples.count[i] + samples.channel(Channel.FRACTION)[i];
  }

  private static SampleBuffer count(
      Samplers samplers, Grid place, Tolerance tolerance, double shift) {
    SampleBuffer samples = place.addRows(new SampleBuffer(SIDE * SIDE), 0, SIDE);
    Arrays.setAll(samples.x, i -> samples.x[i] + shift);
    samplers.of(place.region().with(tolerance)).count(samples);
    return samples;
  }

  /** Views on the way to a minibrot, past it or beside it, and on to the next. */
  private static List<Grid> dive(Random random) {
    List<Grid> places = new ArrayList<>();
    Grid view = Grid.of(BigComplex.of("-0.7", "0.01"), null, -4, SIDE, 200);
    for (int passed = 0; passed < 3 && view.region().limit() < HIGHEST_LIMIT / 8; passed++) {
      for (int step = 2 + random.nextInt(4); step > 0; step--) {
        view = towardsDetail(view, random);
      }
      places.add(view);
      Region region = view.region();
      Optional<Minibrot> found =
          Minibrots.nearest(region.origin(), -region.exponent(), SIDE, region.limit());
      if (found.isPresent() && found.get().log2Zoom() > -region.exponent()) {
        Minibrot minibrot = found.get();
        int arrival = (int) -minibrot.log2Zoom() - 6;
        int limit = Math.min(HIGHEST_LIMIT, region.limit() + 40 * minibrot.period());
        places.add(Grid.of(minibrot.nucleus(), null, arrival - random.nextInt(3), SIDE, limit));
        // At half and at three quarters of the way, the picture is doubled and fourfold.
        double share = random.nextInt(4) == 0 ? 1 : 0.4 + 0.5 * random.nextDouble();
        int exponent = (int) (region.exponent() + share * (arrival - region.exponent()));
        limit = Math.min(limit, region.limit() + (share < 1 ? 5 : 40) * minibrot.period());
        view = Grid.of(minibrot.nucleus(), null, exponent, SIDE, limit);
        places.add(view);
      }
    }
    return places;
  }

  private static Grid towardsDetail(Grid grid, Random random) {
    SampleBuffer view =
        grid.count(new Samplers(), new SampleBuffer(SIDE * SIDE, Channel.WITH_DISTANCE));
    float[] x = view.channel(Channel.DISTANCE_X);
    float[] y = view.channel(Channel.DISTANCE_Y);
    List<Integer> near =
        IntStream.range(0, view.size())
            .filter(i -> view.count[i] >= 0 && Math.hypot(x[i], y[i]) < 0.5)
            .boxed()
            .sorted(Comparator.comparingInt(i -> view.count[i]))
            .toList();
    if (near.isEmpty()) {
      return grid;
    }
    int pick = near.get(random.nextInt(1 + near.size() / 2));
    Region region = grid.region();
    BigComplex centre = new Exact(region).point(view.x[pick], view.y[pick]);
    int limit = Math.max(region.limit(), view.count[pick] * 3 / 2 + 100);
    return Grid.of(centre, null, region.exponent() - 4, SIDE, limit);
  }
}
