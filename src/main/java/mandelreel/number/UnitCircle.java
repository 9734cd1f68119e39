package mandelreel.number;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Sines and cosines in many digits. */
final class UnitCircle {
  private static final int GUARD_BITS = 64;
  private static final BigDecimal QUARTER = BigDecimal.valueOf(90);

  private UnitCircle() {}

  /** Quarter turns are exact. */
  static FixedComplex at(BigDecimal degrees, int bits) {
    BigDecimal[] quarters = degrees.divideAndRemainder(QUARTER);
    int fine = bits + GUARD_BITS;
    BigInteger angle =
        new BigDecimal(pi(fine))
            .multiply(quarters[1])
            .toBigInteger()
            .divide(BigInteger.valueOf(180));
    // The Taylor series of exp(i angle). Multiplying by i moves each term to the next part.
    BigInteger[] parts = {BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO};
    int first = Math.floorMod(quarters[0].intValue(), 4);
    BigInteger term = BigInteger.ONE.shiftLeft(fine);
    for (int n = 0; term.signum() != 0; n++) {
      parts[(first + n) % 4] = parts[(first + n) % 4].add(term);
      term = term.multiply(angle).shiftRight(fine).divide(BigInteger.valueOf(n + 1L));
    }
    return new FixedComplex(parts[0].subtract(parts[2]), parts[1].subtract(parts[3]), fine)
        .withBits(bits);
  }

  /** By Machin's formula. */
  private static BigInteger pi(int bits) {
    return arcCotangent(5, bits).shiftLeft(4).subtract(arcCotangent(239, bits).shiftLeft(2));
  }

  private static BigInteger arcCotangent(long x, int bits) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger power = BigInteger.ONE.shiftLeft(bits).divide(BigInteger.valueOf(x));
    for (long n = 1; power.signum() != 0; n += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(n)));
      power = power.divide(BigInteger.valueOf(-x * x));
    }
    return sum;
  }
}
