package mandelreel.escape;

import java.math.BigDecimal;
import java.math.MathContext;
import mandelreel.number.BigComplex;
import mandelreel.sample.Region;

/** Plain iteration in {@link BigDecimal}: slow, and independent of the kernels. */
public final class Exact {
  private static final BigDecimal FOUR = BigDecimal.valueOf(4);
  private static final BigDecimal BAILOUT = new BigDecimal("1e20");
  private static final double NUDGE = 2e-4;

  private final Region region;
  private final MathContext digits;

  public Exact(Region region) {
    this.region = region;
    int depth = Math.max(0, -region.exponent()) * (region.julia() == null ? 1 : 2);
    digits = new MathContext(depth * 31 / 100 + 25);
  }

  BigComplex point(double x, double y) {
    BigDecimal unit = BigDecimal.valueOf(2).pow(region.exponent(), digits);
    return new BigComplex(
        region.origin().re().add(unit.multiply(new BigDecimal(x)), digits),
        region.origin().im().add(unit.multiply(new BigDecimal(y)), digits));
  }

  public int count(double x, double y) {
    BigComplex z = point(x, y);
    BigComplex c = region.julia() == null ? z : region.julia();
    for (int count = 0; count < region.limit(); count++) {
      if (norm(z).compareTo(FOUR) > 0) {
        return count;
      }
      z = next(z, c);
    }
    return -1;
  }

  /** The continuous count of a point that escapes, up to a constant. */
  double smooth(double x, double y) {
    BigComplex z = point(x, y);
    BigComplex c = region.julia() == null ? z : region.julia();
    int count = 0;
    for (; norm(z).compareTo(BAILOUT) < 0; count++) {
      z = next(z, c);
    }
    return count - Math.log(Math.log(norm(z).doubleValue()) / Math.log(2)) / Math.log(2);
  }

  /** Whether the true count is the same within a tiny fraction of a unit around a point. */
  boolean isStable(double x, double y) {
    int exact = count(x, y);
    return count(x + NUDGE, y) == exact
        && count(x - NUDGE, y) == exact
        && count(x, y + NUDGE) == exact
        && count(x, y - NUDGE) == exact;
  }

  private BigDecimal norm(BigComplex z) {
    return z.re().multiply(z.re()).add(z.im().multiply(z.im()), digits);
  }

  private BigComplex next(BigComplex z, BigComplex c) {
    return new BigComplex(
        z.re().add(z.im(), digits).multiply(z.re().subtract(z.im(), digits)).add(c.re(), digits),
        z.re().add(z.re()).multiply(z.im()).add(c.im(), digits));
  }
}
