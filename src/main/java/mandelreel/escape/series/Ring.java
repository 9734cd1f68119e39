package mandelreel.escape.series;

import java.util.Objects;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.orbit.Block;
import mandelreel.escape.perturbation.DeltaBatch;
import mandelreel.escape.perturbation.OrbitPosition;
import mandelreel.machine.Interruption;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;
import mandelreel.sample.StripeAverage;
import org.jspecify.annotations.Nullable;

/**
 * Carries a {@link Series} forward by iterating eight points on the rim of its disc.
 *
 * <p>A term is an analytic function of the position, so its values on the rim determine it inside,
 * and the Fourier transform of eight of them is its Taylor series. That costs less than iterating
 * the coefficients, and drops nothing on the way. The error is largest on the rim (the maximum
 * principle), so a minibrot inside cannot hide: it shows in the last coefficients.
 */
final class Ring {
  private static final int POINTS = Polynomial.TERMS;

  /** Iterations between checks, once the ring has left the reference orbit. */
  private static final int BLOCK = 8;

  /** Of a unit: a ring that comes back so closely is periodic. */
  private static final double PERIODIC = 0x1p-20;

  private static final double STRIPE_TOLERANCE = 2e-4;
  private static final double ROUNDING = 0x1p-50;

  /** Why the series went no further. */
  enum Stop {
    /** It would be wrong, and one for a smaller disc may go on. */
    BENT,
    /** The points are at the escape circle, where each must be looked at. */
    ESCAPING,
    PERIODIC,
    LIMIT
  }

  /**
   * The last series that held.
   *
   * @param iterated how many terms were not skipped on the way to it
   * @param doublings by how much the disc was magnified on those
   */
  record Result(Series series, Stop stop, int iterated, double doublings) {}

  private final SeriesKernel kernel;
  private final Plane plane;
  private final @Nullable DeltaBatch offsets;
  private final double[] positionX = new double[POINTS];
  private final double[] positionY = new double[POINTS];
  private final double[] x = new double[POINTS];
  private final double[] y = new double[POINTS];
  private final double[] savedX = new double[POINTS];
  private final double[] savedY = new double[POINTS];
  private final double[] stripe = new double[POINTS];
  private final double[] zeros = new double[POINTS];
  private final Polynomial waves = Polynomial.zero(0, 0, 1);
  private final boolean stripes;
  private @Nullable OrbitPosition position;
  private @Nullable OrbitPosition savedPosition;
  private long term;

  /** The batch is null for a region without a reference orbit. */
  Ring(SeriesKernel kernel, Plane plane, @Nullable DeltaBatch offsets, boolean stripes) {
    this.stripes = stripes;
    this.kernel = kernel;
    this.plane = plane;
    this.offsets = offsets;
  }

  /** Goes on from a series, for a disc within its own. */
  Result advance(Series from, double centreX, double centreY, double radius) {
    begin(from, centreX, centreY, radius);
    // These are overwritten in each move, since a frame takes many thousand.
    Polynomial fit = Polynomial.zero(centreX, centreY, radius);
    Polynomial kept = Polynomial.zero(centreX, centreY, radius);
    Polynomial averages = stripes ? Polynomial.zero(centreX, centreY, radius) : from.stripes();
    Series held = from;
    int iterated = 0;
    double doublings = 0;
    double slope = 0;
    for (int moves = 1; ; moves++) {
      Interruption.check();
      int steps = move();
      if (steps == 0 && term >= plane.limit()) {
        return new Result(held, Stop.LIMIT, iterated, doublings);
      }
      fit.passThrough(x, y);
      Stop stop = steps < 0 ? Stop.ESCAPING : judge(fit, moves > 1);
      if (stop != null) {
        return new Result(held, stop, iterated, doublings);
      }
      if (!stripes || fitStripes(averages.coefficients())) {
        System.arraycopy(fit.coefficients(), 0, kept.coefficients(), 0, 2 * POINTS);
        held = new Series(kept, averages, position, (int) term);
      }
      double nextSlope = Log2.rough(fit.size(1));
      if (steps > 1 && moves > 1) {
        iterated += steps;
        doublings += nextSlope - slope;
      }
      slope = nextSlope;
      if ((moves & (moves - 1)) == 0) {
        System.arraycopy(x, 0, savedX, 0, POINTS);
        System.arraycopy(y, 0, savedY, 0, POINTS);
        savedPosition = position;
      }
    }
  }

  /**
   * Stripe averages are not analytic, so only a plane is fitted to them. Writes nothing and returns
   * false if that is too rough, which may pass, since the average forgets.
   */
  private boolean fitStripes(double[] flat) {
    waves.passThrough(stripe, zeros);
    if (waves.size(2) + waves.size(3) + waves.size(4) > STRIPE_TOLERANCE) {
      return false;
    }
    double[] a = waves.coefficients();
    flat[0] = a[0];
    flat[2] = 2 * a[2];
    flat[3] = 2 * a[3];
    return true;
  }

  private void begin(Series from, double centreX, double centreY, double radius) {
    for (int k = 0; k < POINTS; k++) {
      positionX[k] = centreX + radius * Polynomial.rootX(k);
      positionY[k] = centreY + radius * Polynomial.rootY(k);
    }
    if (stripes) {
      kernel.evaluate(from.stripes(), positionX, positionY, POINTS, stripe, y);
    }
    kernel.evaluate(from.polynomial(), positionX, positionY, POINTS, x, y);
    position = from.position();
    term = from.term();
    if (offsets != null && position != null) {
      System.arraycopy(positionX, 0, offsets.now.cx, 0, POINTS);
      System.arraycopy(positionY, 0, offsets.now.cy, 0, POINTS);
      System.arraycopy(x, 0, offsets.now.x, 0, POINTS);
      System.arraycopy(y, 0, offsets.now.y, 0, POINTS);
      System.arraycopy(stripe, 0, offsets.now.stripe, 0, POINTS);
      offsets.begin(POINTS, position, term);
    }
  }

  /** Makes one move. Returns how many terms it iterated, or -1 if the ring cannot go on. */
  private int move() {
    if (offsets == null || position == null) {
      return iterateDirectly();
    }
    offsets.skip(plane.limit());
    Block block = offsets.block();
    boolean skipped = offsets.term() > term;
    if (!skipped) {
      if (block.kind() == Block.Kind.GRAZING) {
        return -1;
      } else if (block.kind() == Block.Kind.LAST_DIP
          || (block.kind() == Block.Kind.DIP && offsets.mustRebase())) {
        offsets.rebase();
      } else if (block.kind() == Block.Kind.DIP) {
        offsets.step();
      } else if (block.kind() == Block.Kind.LAST
          || offsets.log2Largest() > offsets.log2HandOver()) {
        leaveReference(position);
        return iterateDirectly();
      } else {
        offsets.iterate();
      }
    }
    System.arraycopy(offsets.now.x, 0, x, 0, POINTS);
    System.arraycopy(offsets.now.y, 0, y, 0, POINTS);
    System.arraycopy(offsets.now.stripe, 0, stripe, 0, POINTS);
    position = offsets.position();
    term = offsets.term();
    return skipped ? 0 : block.length();
  }

  private void leaveReference(OrbitPosition from) {
    double scale = FloatExpComplex.powerOfTwo(from.exponent());
    for (int k = 0; k < POINTS; k++) {
      x[k] = from.block().first().x() + x[k] * scale;
      y[k] = from.block().first().y() + y[k] * scale;
    }
    position = null;
  }

  private int iterateDirectly() {
    for (int k = 0; k < POINTS; k++) {
      double cx = plane.cx(positionX[k]);
      double cy = plane.cy(positionY[k]);
      double zx = x[k];
      double zy = y[k];
      for (int step = 0; step < BLOCK; step++) {
        if (stripes) {
          stripe[k] = StripeAverage.next(stripe[k], zx, zy, plane.stripeDensity());
        }
        double nextX = zx * zx - Math.fma(zy, zy, -cx);
        zy = Math.fma(zx + zx, zy, cy);
        zx = nextX;
      }
      x[k] = zx;
      y[k] = zy;
    }
    term += BLOCK;
    return BLOCK;
  }

  /** Null if the polynomial may stand in for the points, and there is more to do. */
  private @Nullable Stop judge(Polynomial fit, boolean anySaved) {
    double spread = fit.size(1);
    double leastSlope = fit.size(1);
    for (int k = 2; k < POINTS; k++) {
      double size = fit.size(k);
      spread += size;
      leastSlope -= k * size;
    }
    // The last terms stand for those that are missing. Over the slope, they are a distance.
    double error = fit.size(POINTS - 1) + fit.size(POINTS - 2) / 8;
    double perUnit = leastSlope / fit.radius();
    boolean accurate = error + ROUNDING * fit.size(0) < plane.tolerance().perSeries() * perUnit;
    if (!accurate) {
      return Stop.BENT;
    }
    if (!isWithinEscapeCircle(fit, spread)) {
      return Stop.ESCAPING;
    }
    if (term >= plane.limit()) {
      return Stop.LIMIT;
    }
    return anySaved && hasComeBack(PERIODIC * perUnit + ROUNDING * fit.size(0))
        ? Stop.PERIODIC
        : null;
  }

  /** An orbit that has escaped stays outside, so this holds for the earlier terms too. */
  private boolean isWithinEscapeCircle(Polynomial fit, double spread) {
    double scale = position == null ? 1 : FloatExpComplex.powerOfTwo(position.exponent());
    double centreX =
        fit.coefficients()[0] * scale + (position == null ? 0 : position.block().first().x());
    double centreY =
        fit.coefficients()[1] * scale + (position == null ? 0 : position.block().first().y());
    return Math.sqrt(centreX * centreX + centreY * centreY) + spread * scale
        < 2 - Block.GRAZING / 4;
  }

  private boolean hasComeBack(double tolerance) {
    for (int k = 0; k < POINTS; k++) {
      if (Math.abs(x[k] - savedX[k]) + Math.abs(y[k] - savedY[k]) > tolerance) {
        return false;
      }
    }
    return Objects.equals(position, savedPosition);
  }
}
