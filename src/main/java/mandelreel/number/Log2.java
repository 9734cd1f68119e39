package mandelreel.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/**
 * Converts between decimal numbers of any magnitude and base-2 logarithms, which is how zoom is
 * held. {@link StrictMath} keeps the results the same on every machine.
 */
public final class Log2 {
  public static final double LN_2 = StrictMath.log(2);
  public static final double OF_TEN = StrictMath.log(10) / LN_2;

  private Log2() {}

  public static double of(double value) {
    return StrictMath.log(value) / LN_2;
  }

  /**
   * Never above the logarithm, and at most 0.09 below it, from the bits alone. Blind to the sign.
   */
  public static double rough(double value) {
    return (double) (Double.doubleToRawLongBits(value) & Long.MAX_VALUE) * 0x1p-52 - 1023;
  }

  /** The logarithm of the magnitude; negative infinity for zero. */
  public static double of(BigDecimal value) {
    if (value.signum() == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    // One form for each value, so that 1e3 and 1000.0 give the very same double.
    BigDecimal rounded = value.abs().round(MathContext.DECIMAL128).stripTrailingZeros();
    BigInteger digits = rounded.unscaledValue();
    return of(digits.doubleValue()) - rounded.scale() * OF_TEN;
  }

  /** Returns {@code factor * 2^log2}, to about the precision that the logarithm has. */
  public static BigDecimal toDecimal(double factor, double log2) {
    if (factor == 0) {
      return BigDecimal.ZERO;
    }
    int tens = (int) Math.floor(log2 / OF_TEN);
    double mantissa = factor * StrictMath.pow(2, log2 - tens * OF_TEN);
    return new BigDecimal(mantissa, new MathContext(17)).scaleByPowerOfTen(tens);
  }

  /** Returns {@code value * 2^log2}, to about the precision that the logarithm has. */
  public static double toDouble(BigDecimal value, double log2) {
    return value.signum() * StrictMath.pow(2, of(value) + log2);
  }
}
