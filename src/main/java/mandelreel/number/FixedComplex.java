package mandelreel.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** The number {@code (re + i im) / 2^bits}. Unless said, operands have the same number of bits. */
public record FixedComplex(BigInteger re, BigInteger im, int bits) {
  private static final int KEPT_BITS = 62;

  public static FixedComplex of(BigComplex value, int bits) {
    return new FixedComplex(toFixed(value.re(), bits), toFixed(value.im(), bits), bits);
  }

  private static BigInteger toFixed(BigDecimal value, int bits) {
    long digits = (long) (bits / Log2.OF_TEN) + 3 + value.precision() - value.scale();
    if (digits <= 0) {
      return BigInteger.ZERO;
    }
    BigDecimal rounded = value.round(new MathContext((int) digits));
    BigInteger scaled = rounded.unscaledValue().shiftLeft(bits);
    BigInteger tens = BigInteger.TEN.pow(Math.abs(rounded.scale()));
    return rounded.scale() > 0 ? scaled.divide(tens) : scaled.multiply(tens);
  }

  /** The point at so many degrees from 1, towards i. */
  public static FixedComplex onUnitCircle(BigDecimal degrees, int bits) {
    return UnitCircle.at(degrees, bits);
  }

  public FixedComplex squarePlus(FixedComplex c) {
    return square().plus(c);
  }

  /** In three squarings, which BigInteger does faster than two products. */
  public FixedComplex square() {
    BigInteger xx = square(re);
    BigInteger yy = square(im);
    BigInteger twiceXy = square(re.add(im)).subtract(xx).subtract(yy);
    return new FixedComplex(xx.subtract(yy), twiceXy, bits);
  }

  /** The exact product, of operands with any numbers of bits. */
  public FixedComplex times(FixedComplex other) {
    BigInteger reals = re.multiply(other.re);
    BigInteger imaginaries = im.multiply(other.im);
    BigInteger all = re.add(im).multiply(other.re.add(other.im));
    return new FixedComplex(
        reals.subtract(imaginaries), all.subtract(reals).subtract(imaginaries), bits + other.bits);
  }

  /** The quotient, with the bits of this number. The divisor may have any number of bits. */
  public FixedComplex over(FixedComplex divisor) {
    FixedComplex top = times(new FixedComplex(divisor.re, divisor.im.negate(), divisor.bits));
    BigInteger norm = divisor.re.pow(2).add(divisor.im.pow(2));
    return new FixedComplex(
        top.re.shiftLeft(divisor.bits).divide(norm),
        top.im.shiftLeft(divisor.bits).divide(norm),
        bits);
  }

  public FixedComplex plus(FixedComplex other) {
    return new FixedComplex(re.add(other.re), im.add(other.im), bits);
  }

  public FixedComplex minus(FixedComplex other) {
    return new FixedComplex(re.subtract(other.re), im.subtract(other.im), bits);
  }

  public FixedComplex withBits(int newBits) {
    return new FixedComplex(re.shiftLeft(newBits - bits), im.shiftLeft(newBits - bits), newBits);
  }

  public boolean isWhole() {
    return equals(withBits(0).withBits(bits));
  }

  /** Returns {@code 4 - |this|²}, with no loss to cancellation. */
  public FloatExpComplex normBelowFour() {
    BigInteger four = BigInteger.ONE.shiftLeft(bits + 2);
    BigInteger rest = four.subtract(square(re)).subtract(square(im));
    return new FixedComplex(rest, BigInteger.ZERO, bits).toFloatExp();
  }

  private BigInteger square(BigInteger value) {
    return value.multiply(value).shiftRight(bits);
  }

  public FloatExpComplex toFloatExp() {
    int shift = Math.max(re.bitLength(), im.bitLength()) - KEPT_BITS;
    return FloatExpComplex.of(
        (double) re.shiftRight(shift).longValue(),
        (double) im.shiftRight(shift).longValue(),
        shift - bits);
  }

  /** Rounds to so many decimal places. */
  public BigComplex toDecimal(int places) {
    return new BigComplex(toDecimal(re, places), toDecimal(im, places));
  }

  private BigDecimal toDecimal(BigInteger value, int places) {
    return new BigDecimal(value)
        .divide(new BigDecimal(BigInteger.ONE.shiftLeft(bits)), places, RoundingMode.HALF_EVEN);
  }
}
