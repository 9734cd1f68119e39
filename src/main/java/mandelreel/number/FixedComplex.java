package mandelreel.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** The number {@code (re + i im) / 2^bits}. Operands have the same number of bits. */
public record FixedComplex(BigInteger re, BigInteger im, int bits) {
  private static final int KEPT_BITS = 62;

  /** From this many zero bits at the end, it pays to multiply without them. */
  private static final int SPARSE = 512;

  public static FixedComplex of(BigComplex value, int bits) {
    return new FixedComplex(toFixed(value.re(), bits), toFixed(value.im(), bits), bits);
  }

  public static FixedComplex of(WideComplex value, int bits) {
    int shift = value.exponent() + bits - (KEPT_BITS - 2);
    return new FixedComplex(
        BigInteger.valueOf((long) Math.scalb(value.re(), KEPT_BITS - 2)).shiftLeft(shift),
        BigInteger.valueOf((long) Math.scalb(value.im(), KEPT_BITS - 2)).shiftLeft(shift),
        bits);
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

  /** Returns {@code this² + c}, in two multiplications. */
  public FixedComplex squarePlus(FixedComplex c) {
    return new FixedComplex(
        product(re.add(im), re.subtract(im), bits).add(c.re),
        product(re, im, bits - 1).add(c.im),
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

  /** Returns {@code 4 - |this|²}, with no loss to cancellation. */
  public WideComplex normBelowFour() {
    BigInteger four = BigInteger.ONE.shiftLeft(bits + 2);
    BigInteger rest = four.subtract(product(re, re, bits)).subtract(product(im, im, bits));
    return new FixedComplex(rest, BigInteger.ZERO, bits).toWide();
  }

  private static BigInteger product(BigInteger a, BigInteger b, int shift) {
    int zerosA = a.getLowestSetBit();
    int zerosB = b.getLowestSetBit();
    if (zerosA + zerosB < SPARSE) {
      return a.multiply(b).shiftRight(shift);
    }
    return a.shiftRight(zerosA).multiply(b.shiftRight(zerosB)).shiftRight(shift - zerosA - zerosB);
  }

  public WideComplex toWide() {
    int shift = Math.max(re.bitLength(), im.bitLength()) - KEPT_BITS;
    return WideComplex.of(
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
