package mandelreel.escape;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import mandelreel.formula.Operation;
import mandelreel.formula.Step;
import mandelreel.number.BigComplex;
import mandelreel.sample.Region;

/** Plain iteration in {@link BigDecimal}: slow, and independent of the kernels. */
public final class Exact {
  private static final BigDecimal FOUR = BigDecimal.valueOf(4);
  private static final BigDecimal BAILOUT = new BigDecimal("1e20");
  private static final double NUDGE = 2e-4;

  private final Region region;
  private final MathContext digits;
  private final BigDecimal rootOfThreeQuarters;

  public Exact(Region region) {
    this.region = region;
    int depth =
        Math.max(0, -region.exponent())
            * (region.julia() == null ? 1 : region.formula().highestDegree());
    digits = new MathContext(depth * 31 / 100 + 25);
    rootOfThreeQuarters = new BigDecimal("0.75").sqrt(digits);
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
      z = next(z, c, count);
    }
    return -1;
  }

  /** The continuous count of a point that escapes, up to a constant. */
  double smooth(double x, double y) {
    BigComplex z = point(x, y);
    BigComplex c = region.julia() == null ? z : region.julia();
    int count = 0;
    for (; norm(z).compareTo(BAILOUT) < 0; count++) {
      z = next(z, c, count);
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

  /** The logarithm of the potential of a point that escapes, up to a constant. */
  double logPotential(double x, double y) {
    BigComplex z = point(x, y);
    BigComplex c = region.julia() == null ? z : region.julia();
    double degrees = 0;
    for (int term = 0; norm(z).doubleValue() < 1e16; term++) {
      z = next(z, c, term);
      degrees += Math.log(step(term).degree());
    }
    return Math.log(Math.log(norm(z).doubleValue())) - degrees;
  }

  /** The stripe average of a point that escapes, word for word as the manual defines it. */
  double stripes(double x, double y) {
    BigComplex z = point(x, y);
    BigComplex c = region.julia() == null ? z : region.julia();
    double average = 0.5;
    for (int term = 0; ; term++) {
      double before = average;
      BigDecimal size = z.re().abs().max(z.im().abs());
      double angle =
          Math.atan2(
              z.im().divide(size, digits).doubleValue(), z.re().divide(size, digits).doubleValue());
      average = 0.9 * average + 0.1 * (1 + Math.sin(region.stripeDensity() * angle)) / 2;
      double log = Math.log(norm(z).doubleValue()) / 2;
      if (log > Math.log(1e4)) {
        double share = 1 - Math.log(log / Math.log(1e4)) / Math.log(step(term - 1).degree());
        return before + share * (average - before);
      }
      z = next(z, c, term);
    }
  }

  private Step step(int term) {
    List<Step> steps = region.formula().steps();
    return steps.get((term + (region.julia() == null ? 1 : 0)) % steps.size());
  }

  private BigComplex next(BigComplex from, BigComplex c, int term) {
    BigComplex z = from;
    for (Operation operation : step(term).operations()) {
      z = apply(operation.toString(), z);
    }
    return new BigComplex(z.re().add(c.re(), digits), z.im().add(c.im(), digits));
  }

  private BigComplex apply(String word, BigComplex z) {
    return switch (word) {
      case "absx" -> new BigComplex(z.re().abs(), z.im());
      case "absy" -> new BigComplex(z.re(), z.im().abs());
      case "negx" -> new BigComplex(z.re().negate(), z.im());
      case "negy" -> new BigComplex(z.re(), z.im().negate());
      case "rot30" -> times(z, new BigComplex(rootOfThreeQuarters, new BigDecimal("0.5")));
      case "rot-90" -> new BigComplex(z.im(), z.re().negate());
      default -> {
        BigComplex power = z;
        for (int k = Integer.parseInt(word.substring("pow".length())); k > 1; k--) {
          power = times(power, z);
        }
        yield power;
      }
    };
  }

  private BigComplex times(BigComplex a, BigComplex b) {
    return new BigComplex(
        a.re().multiply(b.re()).subtract(a.im().multiply(b.im()), digits),
        a.re().multiply(b.im()).add(a.im().multiply(b.re()), digits));
  }
}
