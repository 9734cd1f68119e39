package mandelreel.escape;

import java.math.BigDecimal;
import mandelreel.escape.direct.Plane;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;

/**
 * Points that are known never to escape: those in the main cardioid and the largest bulb, and
 * boundary points such as c = i, whose orbits stay bounded but are repelling, so that periodicity
 * checking cannot prove it.
 *
 * @param real whether samples with y = 0 lie on the real axis of the Mandelbrot set
 * @param largeComponents whether the region comes near the main cardioid or the largest bulb
 * @param cyclic whether the origin's orbit is one of whole numbers that repeats, as that of i does
 */
record KnownInterior(boolean real, boolean cyclic, boolean largeComponents) {
  /** More than the whole numbers of magnitude 2 or less, so an orbit this long has repeated. */
  private static final int TERMS = 14;

  private static final double ROUNDING = 0x1p-48;

  static KnownInterior of(Region region, Plane plane) {
    if (!region.formula().isMandelbrot()) {
      return new KnownInterior(false, false, false);
    }
    BigComplex origin = region.origin();
    BigComplex julia = region.julia();
    return new KnownInterior(
        julia == null && origin.im().signum() == 0,
        repeats(origin, julia == null ? origin : julia),
        julia == null
            && nearLargeComponents(
                plane, Math.scalb(region.radius() * region.stretch().factor(), region.exponent())));
  }

  /** A region that is large, or whose origin is in one of the two, is worth testing. */
  private static boolean nearLargeComponents(Plane plane, double radius) {
    return radius > 0x1p-10 || inCardioidOrBulb(plane.originX(), plane.originY());
  }

  private static boolean repeats(BigComplex start, BigComplex constant) {
    if (!(isSmallWhole(start.re()) && isSmallWhole(start.im()))
        || !(isSmallWhole(constant.re()) && isSmallWhole(constant.im()))) {
      return false;
    }
    FixedComplex c = FixedComplex.of(constant, 0);
    FixedComplex z = FixedComplex.of(start, 0);
    for (int term = 0; term < TERMS; term++) {
      if (z.normBelowFour().re() < 0) {
        return false;
      }
      z = z.squarePlus(c);
    }
    return true;
  }

  private static boolean isSmallWhole(BigDecimal value) {
    BigDecimal size = value.abs();
    return size.signum() == 0
        || size.compareTo(BigDecimal.ONE) == 0
        || size.compareTo(BigDecimal.valueOf(2)) == 0;
  }

  /** Marks the known points, starts the others at term 0, lists them, and returns their number. */
  int sift(SampleBuffer samples, Plane plane, int[] open) {
    int count = 0;
    for (int i = 0; i < samples.size(); i++) {
      double x = samples.x[i];
      double y = samples.y[i];
      if ((y == 0 && isOnBoundary(plane, x))
          || (largeComponents && inCardioidOrBulb(plane.cx(x), plane.cy(y)))) {
        samples.count[i] = SampleBuffer.INSIDE;
      } else {
        samples.count[i] = 0;
        open[count++] = i;
      }
    }
    return count;
  }

  private static boolean inCardioidOrBulb(double x, double y) {
    double fromCusp = x - 0.25;
    double q = fromCusp * fromCusp + y * y;
    return q * (q + fromCusp) < 0.25 * y * y - ROUNDING
        || (x + 1) * (x + 1) + y * y < 0.0625 - ROUNDING;
  }

  private boolean isOnBoundary(Plane plane, double x) {
    return (cyclic && x == 0)
        || (real && plane.cx(x) > ROUNDING - 2 && plane.cx(x) < 0.25 - ROUNDING);
  }
}
