package mandelreel.number;

import java.math.BigDecimal;

/** A point of the plane with every digit that was typed. Equal values are equal records. */
public record BigComplex(BigDecimal re, BigDecimal im) {
  public static final BigComplex ZERO = new BigComplex(BigDecimal.ZERO, BigDecimal.ZERO);

  /** Parses two plain decimal numbers. */
  public static BigComplex of(String re, String im) {
    return new BigComplex(new BigDecimal(re), new BigDecimal(im));
  }

  public BigComplex plus(BigComplex other) {
    return new BigComplex(re.add(other.re), im.add(other.im));
  }

  public BigComplex minus(BigComplex other) {
    return new BigComplex(re.subtract(other.re), im.subtract(other.im));
  }

  @Override
  public boolean equals(Object other) {
    return other == this
        || (other instanceof BigComplex that
            && re.compareTo(that.re) == 0
            && im.compareTo(that.im) == 0);
  }

  /** Coarse on purpose: it must not depend on trailing zeros, and stripping them is quadratic. */
  @Override
  public int hashCode() {
    return 3 * re.signum() + im.signum();
  }
}
