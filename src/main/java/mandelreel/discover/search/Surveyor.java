package mandelreel.discover.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mandelreel.camera.Anchor;
import mandelreel.camera.AutoStretch;
import mandelreel.discover.search.Survey.Spot;
import mandelreel.escape.Samplers;
import mandelreel.formula.Formula;
import mandelreel.number.BigComplex;
import mandelreel.number.Stretch;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;

/**
 * Takes {@link Survey}s. It judges by distance estimates, which see filaments that are far thinner
 * than the gaps between its samples, and mean the same for every formula. Safe for any number of
 * threads.
 */
public final class Surveyor {
  private static final int POINTS = 1024;
  private static final double RADIUS = 0.72;
  private static final double MIDDLE = 0.42;
  private static final double RIM = 0.52;

  /** In a view of the whole set, spots may lie this far out, where the thin antennas are. */
  private static final double WHOLE_SET = 0.62;

  /** Every view along a dive has detail at its very centre, which therefore tells nothing. */
  private static final double CORE = 0.12;

  /** Distances from the set below which a sample is a spot, is detail, and is noise. */
  private static final double SPOT = 1 / 64.0;

  private static final double DETAIL = 1 / 256.0;
  private static final double NOISE = 1 / 8192.0;

  /** A spot with a dark sample this close is ashore. */
  private static final double SHORE = 0.14;

  /** The shorter side has at least 2^this units, which sets how exact the samples are. */
  private static final int SIDE_BITS = 7;

  /** The limit is this many times the median count, so that slow points hold nothing up. */
  private static final int HEADROOM = 8;

  private static final int LEAST_LIMIT = 500;

  /** The samples lie as a sunflower's seeds do, evenly and in no rows, from the centre outwards. */
  private final double[] x = new double[POINTS];

  private final double[] y = new double[POINTS];
  private final Samplers samplers;
  private final Formula formula;
  private final Map<Anchor, AutoStretch> stretches = new ConcurrentHashMap<>();

  public Surveyor(Samplers samplers, Formula formula) {
    this.formula = formula;
    this.samplers = samplers;
    for (int i = 0; i < POINTS; i++) {
      double angle = i * Math.PI * (3 - Math.sqrt(5));
      x[i] = radius(i) * StrictMath.cos(angle);
      y[i] = radius(i) * StrictMath.sin(angle);
    }
  }

  private static double radius(int sample) {
    return RADIUS * Math.sqrt((sample + 0.5) / POINTS);
  }

  public Formula formula() {
    return formula;
  }

  public Survey survey(BigComplex centre, double depth, int expectedCount) {
    return survey(Anchor.of(centre, depth), depth, expectedCount);
  }

  /** Surveys around one anchor share a reference orbit. */
  public Survey survey(Anchor anchor, double depth, int expectedCount) {
    int exponent = (int) Math.floor(-depth) - SIDE_BITS;
    double side = StrictMath.pow(2, -depth - exponent);
    SampleBuffer samples = new SampleBuffer(POINTS, Channel.WITH_DISTANCE);
    for (int i = 0; i < POINTS; i++) {
      samples.add(x[i] * side, y[i] * side);
    }
    Stretch stretch =
        formula.keepsAngles()
            ? Stretch.NONE
            : stretches.computeIfAbsent(anchor, key -> new AutoStretch(formula, key)).at(depth);
    long limit = LEAST_LIMIT + (long) HEADROOM * expectedCount;
    samplers.of(region(anchor, exponent, side, limit).with(stretch)).count(samples);
    // Counts that crowd towards the limit were higher than expected. One raise is all they get.
    if (median(samples) > limit / 4) {
      samplers.of(region(anchor, exponent, side, 4 * limit).with(stretch)).count(samples);
    }
    return summary(anchor.point(), depth, stretch, samples, side, median(samples));
  }

  private Region region(Anchor anchor, int exponent, double radius, long limit) {
    int capped = (int) Math.min(limit, Integer.MAX_VALUE / 2);
    return new Region(anchor.point(), anchor.diveExponent(), null, exponent, radius, capped)
        .with(formula);
  }

  /** Of some views around a depth, the one that a figure fills best. */
  Survey bestFigure(Anchor anchor, double depth, int expectedCount) {
    return DoubleStream.of(-0.2, 0.2, 0.6)
        .mapToObj(further -> survey(anchor, depth + further, expectedCount))
        .max(Comparator.comparingDouble(Survey::shape))
        .orElseThrow();
  }

  private static int median(SampleBuffer samples) {
    int[] counts = Arrays.stream(samples.count).filter(count -> count >= 0).sorted().toArray();
    return counts.length == 0 ? 0 : counts[counts.length / 2];
  }

  private Survey summary(
      BigComplex centre,
      double depth,
      Stretch stretch,
      SampleBuffer samples,
      double side,
      int median) {
    Mean detail = new Mean();
    Mean noise = new Mean();
    Mean dark = new Mean();
    Mean middle = new Mean();
    Mean rim = new Mean();
    Mean level = new Mean();
    Mean slanted = new Mean();
    Mean core = new Mean();
    Mean along = new Mean();
    Mean across = new Mean();
    IntStream.Builder open = IntStream.builder();
    List<Spot> spots = new ArrayList<>();
    for (int i = 0; i < POINTS; i++) {
      boolean escaped = samples.count[i] >= 0;
      double awayX = samples.channel(Channel.DISTANCE_X)[i] / side;
      double awayY = samples.channel(Channel.DISTANCE_Y)[i] / side;
      double distance = escaped ? Math.sqrt(awayX * awayX + awayY * awayY) : 1;
      double radius = radius(i);
      dark.add(escaped ? 0 : 1);
      noise.add(distance < NOISE ? 1 : 0);
      detail.add(distance < DETAIL ? 1 : 0);
      if (radius > RIM || radius < MIDDLE) {
        (radius > RIM ? rim : radius > CORE ? middle : core).add(distance < DETAIL ? 1 : 0);
      }
      if (distance < DETAIL && radius > CORE && radius < RIM) {
        // The cosine and sine of twice the angle, which cancel for a ring and not for a tree.
        along.add((x[i] * x[i] - y[i] * y[i]) / (radius * radius));
        across.add(2 * x[i] * y[i] / (radius * radius));
      }
      if (distance < SPOT && distance > 0) {
        level.add((awayX * awayX - awayY * awayY) / (distance * distance));
        slanted.add(2 * awayX * awayY / (distance * distance));
      }
      if (escaped && distance >= DETAIL) {
        open.add(samples.count[i]);
      }
      if (distance < SPOT && radius < (depth < 0 ? WHOLE_SET : MIDDLE)) {
        spots.add(spot(x[i] - awayX, y[i] - awayY, samples.count[i], samples.count));
      }
    }
    double elongation = StrictMath.hypot(along.value(), across.value());
    spots.sort(Comparator.comparingInt(Spot::count));
    return new Survey(
        centre,
        depth,
        stretch,
        detail.value(),
        noise.value(),
        dark.value(),
        (middle.value() - 1.3 * rim.value())
            * (0.8 + 1.5 * elongation)
            * (0.4 + 0.6 * core.value()),
        StrictMath.hypot(level.value(), slanted.value()),
        spread(open.build().sorted().toArray()),
        median,
        spots);
  }

  private static double spread(int[] rising) {
    return rising.length == 0 ? 1 : 1 + rising[rising.length * 19 / 20] - rising[rising.length / 4];
  }

  private Spot spot(double spotX, double spotY, int count, int[] counts) {
    boolean ashore = false;
    int dark = 0;
    double towardsX = 0;
    double towardsY = 0;
    for (int i = 0; i < POINTS; i++) {
      if (counts[i] < 0) {
        double gapX = x[i] - spotX;
        double gapY = y[i] - spotY;
        double gap = Math.sqrt(gapX * gapX + gapY * gapY);
        if (gap < SHORE && gap > 0) {
          ashore = true;
          dark++;
          towardsX += gapX / gap;
          towardsY += gapY / gap;
        }
      }
    }
    // The directions to the dark samples cancel in a valley, and add up on a straight shore.
    double valley = dark - 1.5 * Math.sqrt(towardsX * towardsX + towardsY * towardsY);
    return new Spot(spotX, spotY, count, ashore, valley);
  }

  private static final class Mean {
    private double sum;
    private int count;

    void add(double value) {
      sum += value;
      count++;
    }

    double value() {
      return sum / Math.max(1, count);
    }
  }
}
