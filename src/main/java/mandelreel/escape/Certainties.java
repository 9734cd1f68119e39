package mandelreel.escape;

import java.math.BigDecimal;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import mandelreel.sample.Region;

/**
 * Popular points that never escape, although no cycle attracts them.
 *
 * @param real whether samples with y = 0 lie on the real axis of the Mandelbrot set
 * @param cyclic whether the origin's orbit is one of whole numbers that repeats, as that of i does
 */
record Certainties(boolean real, boolean cyclic) {
  /** More than the whole numbers of magnitude 2 or less, so an orbit this long has repeated. */
  private static final int TERMS = 14;

  private static final double ROUNDING = 0x1p-48;

  static Certainties of(Region region) {
    BigComplex origin = region.origin();
    BigComplex julia = region.julia();
    return new Certainties(
        julia == null && origin.im().signum() == 0,
        repeats(origin, julia == null ? origin : julia));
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

  boolean inside(Plane plane, double x, double y) {
    return y == 0
        && ((cyclic && x == 0)
            || (real && plane.cx(x) > ROUNDING - 2 && plane.cx(x) < 0.25 - ROUNDING));
  }
}
