package mandelreel.escape.series;

import mandelreel.escape.direct.DirectLoop;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.direct.Points;
import mandelreel.escape.perturbation.DeltaKernels;
import mandelreel.escape.perturbation.OrbitPosition;
import mandelreel.escape.perturbation.PerturbationLoop;
import mandelreel.escape.step.Extras;
import mandelreel.escape.step.Lanes;
import mandelreel.formula.Formula;
import mandelreel.machine.Vectorization;
import mandelreel.number.FloatExpComplex;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.StripeAverage;
import org.jspecify.annotations.Nullable;

/**
 * Spares neighbours the iterations that they have in common. One series serves a rectangle of
 * points until it would be wrong. Then each quarter gets a series of its own, while that pays. At
 * last the series is evaluated at the points, which go on alone. Other formulas than z² + c get no
 * further than term 0, which is linear.
 */
public final class SeriesApproximation {
  /** Fewer points are quicker to iterate than a ring. */
  private static final int FEWEST_POINTS = 24;

  /** Splitting pays if it spares so many iterations in all, and so many for each point. */
  private static final double SPLIT_COST = 30_000;

  private static final double SPLIT_COST_PER_POINT = 50;

  /** In iterations, what it costs a point at least to go on by perturbation. */
  private static final double PERTURBATION_COST = 200;

  /** A rectangle of positions, in units. */
  private record Box(double centreX, double centreY, double halfWidth, double halfHeight) {
    Box quarter(int right, int down) {
      return new Box(
          centreX + (right - 0.5) * halfWidth,
          centreY + (down - 0.5) * halfHeight,
          halfWidth / 2,
          halfHeight / 2);
    }

    double radius() {
      return Math.sqrt(halfWidth * halfWidth + halfHeight * halfHeight);
    }
  }

  private final SeriesKernel kernel;
  private final Points points;
  private final Plane plane;
  private final Ring ring;
  private final DirectLoop direct;
  private final @Nullable PerturbationLoop perturbation;
  private final Lanes released;

  /**
   * The kernels for the points, and those for a ring. Its derivatives are not needed, and its
   * arrays have no room for whole vectors.
   */
  public record Kernels(SeriesKernel points, SeriesKernel ring, DeltaKernels ringOffsets) {
    public Kernels(Formula formula, Extras extras, Vectorization vectors) {
      this(
          new SeriesKernel(vectors),
          new SeriesKernel(Vectorization.forced(1)),
          new DeltaKernels(formula, new Extras(0, extras.stripeDensity()), vectors));
    }
  }

  /** The perturbation loop is null for a region without a reference orbit. */
  public SeriesApproximation(
      Kernels kernels,
      Points points,
      Plane plane,
      @Nullable PerturbationLoop perturbation,
      DirectLoop direct) {
    kernel = kernels.points();
    this.points = points;
    this.plane = plane;
    released = points.scratch.take();

    this.direct = direct;
    this.perturbation = perturbation;

    ring =
        new Ring(
            kernels.ring(),
            plane,
            perturbation == null ? null : perturbation.newBatch(kernels.ringOffsets()),
            points.extras().stripes());
  }

  /** Starts the first points of a list, which it reorders. */
  public void run(int[] samples, int count) {
    OrbitPosition start = perturbation == null ? null : perturbation.start();
    Polynomial first =
        start == null
            ? Polynomial.linear(plane.originX(), plane.originY(), plane.unit())
            : Polynomial.linear(
                0, 0, FloatExpComplex.powerOfTwo(plane.exponent() - start.exponent()));
    Series series = new Series(first, Polynomial.linear(StripeAverage.START, 0, 0), start, 0);
    if (count < FEWEST_POINTS || plane.orbitsReturn() || !plane.formula().isMandelbrot()) {
      release(series, samples, 0, count);
    } else {
      descend(series, bounds(samples, count), samples, 0, count, 0, 0);
    }
  }

  private void descend(
      Series from, Box box, int[] samples, int first, int end, double iterated, double doublings) {
    Ring.Result result = ring.advance(from, box.centreX, box.centreY, box.radius());
    Series series = result.series();
    if (result.stop() == Ring.Stop.PERIODIC || result.stop() == Ring.Stop.LIMIT) {
      int mark = result.stop() == Ring.Stop.LIMIT ? SampleBuffer.UNDECIDED : SampleBuffer.INSIDE;
      for (int i = first; i < end; i++) {
        points.samples().count[samples[i]] = mark;
      }
      return;
    }
    // A quarter's series holds for about one more doubling.
    double allIterated = iterated + result.iterated();
    double allDoublings = doublings + result.doublings();
    double spared =
        allIterated / Math.max(1, allDoublings)
            + (series.position() == null ? 0 : PERTURBATION_COST);
    if (result.stop() == Ring.Stop.ESCAPING
        || (spared - SPLIT_COST_PER_POINT) * (end - first) < SPLIT_COST
        || box.radius() < 1) {
      release(series, samples, first, end);
      return;
    }
    SampleBuffer buffer = points.samples();
    int middle = partition(samples, first, end, buffer.y, box.centreY);
    int[] cuts = {
      first,
      partition(samples, first, middle, buffer.x, box.centreX),
      middle,
      partition(samples, middle, end, buffer.x, box.centreX),
      end
    };
    for (int i = 0; i < 4; i++) {
      if (cuts[i + 1] - cuts[i] < FEWEST_POINTS) {
        release(series, samples, cuts[i], cuts[i + 1]);
      } else {
        descend(
            series,
            box.quarter(i % 2, i / 2),
            samples,
            cuts[i],
            cuts[i + 1],
            allIterated,
            allDoublings);
      }
    }
  }

  /** Moves the samples whose coordinate is below the border to the front, without branches. */
  private static int partition(
      int[] samples, int first, int end, double[] coordinate, double border) {
    int below = first;
    for (int i = first; i < end; i++) {
      int sample = samples[i];
      samples[i] = samples[below];
      samples[below] = sample;
      below += (int) (Double.doubleToRawLongBits(coordinate[sample] - border) >>> 63);
    }
    return below;
  }

  private Box bounds(int[] samples, int count) {
    double[] x = points.samples().x;
    double[] y = points.samples().y;
    double left = x[samples[0]];
    double right = left;
    double top = y[samples[0]];
    double bottom = top;
    for (int i = 1; i < count; i++) {
      // Math.min and Math.max are several times slower, for the sake of NaN.
      int sample = samples[i];
      if (x[sample] < left) {
        left = x[sample];
      } else if (x[sample] > right) {
        right = x[sample];
      }
      if (y[sample] < top) {
        top = y[sample];
      } else if (y[sample] > bottom) {
        bottom = y[sample];
      }
    }
    return new Box(
        (left + right) / 2, (top + bottom) / 2, (right - left + 1) / 2, (bottom - top + 1) / 2);
  }

  private void release(Series series, int[] samples, int first, int end) {
    SampleBuffer buffer = points.samples();
    Polynomial slope = points.extras().tangents() > 0 ? series.polynomial().derivative() : null;
    OrbitPosition position = series.position();
    for (int from = first; from < end; from += Lanes.CAPACITY) {
      int size = Math.min(Lanes.CAPACITY, end - from);
      for (int lane = 0; lane < size; lane++) {
        released.cx[lane] = buffer.x[samples[from + lane]];
        released.cy[lane] = buffer.y[samples[from + lane]];
      }
      if (points.extras().stripes()) {
        kernel.evaluate(
            series.stripes(), released.cx, released.cy, size, released.stripe, released.y);
      }
      kernel.evaluate(series.polynomial(), released.cx, released.cy, size, released.x, released.y);
      if (slope != null) {
        kernel.evaluate(slope, released.cx, released.cy, size, released.dx, released.dy);
      }
      for (int lane = 0; points.extras().tangents() > 1 && lane < size; lane++) {
        released.ex[lane] = -released.dy[lane];
        released.ey[lane] = released.dx[lane];
      }
      if (position != null && perturbation != null) {
        perturbation.follow(samples, from, size, released, position, series.term());
      } else {
        direct.add(samples, from, size, released, series.term());
      }
    }
  }
}
