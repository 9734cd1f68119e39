package mandelreel.preset.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import mandelreel.BadInputException;

/**
 * A number as it was typed: digits x 10^exponent. It stays text until it is needed, so that a huge
 * one can be checked and refused cheaply.
 *
 * @param digits without leading or trailing zeros, and so empty for zero
 */
public record Decimal(boolean negative, String digits, int exponent) {
  static final int MAX_EXPONENT = 100_000;
  static final int MAX_DIGITS = 1_000_000;

  private static final int ROUNDED_DIGITS = 40;
  private static final int DIRECTLY_PARSED_DIGITS = 512;

  /**
   * Reads a number in any of the ways in which people write one.
   *
   * @throws BadInputException with a cause that starts with the quoted text
   */
  public static Decimal parse(String text) {
    return new NumberScanner(text).scan();
  }

  public static Decimal of(BigDecimal value) {
    return of(value.signum() < 0, value.unscaledValue().abs().toString(), -value.scale());
  }

  static Decimal of(boolean negative, String digits, int exponent) {
    int start = 0;
    int end = digits.length();
    while (start < end && digits.charAt(start) == '0') {
      start++;
    }
    while (end > start && digits.charAt(end - 1) == '0') {
      end--;
    }
    return start == end
        ? new Decimal(false, "", 0)
        : new Decimal(negative, digits.substring(start, end), exponent + digits.length() - end);
  }

  public boolean isWhole() {
    return exponent >= 0;
  }

  /** The nearest double, which may be zero or infinite. */
  public double toDouble() {
    return Double.parseDouble(rounded().toString());
  }

  /** The value cut to 40 digits, which is cheap and enough for a double or a logarithm. */
  public BigDecimal rounded() {
    int dropped = Math.max(0, digits.length() - ROUNDED_DIGITS);
    return new Decimal(negative, digits.substring(0, digits.length() - dropped), exponent + dropped)
        .exact();
  }

  /** The value with every digit. */
  public BigDecimal exact() {
    if (digits.isEmpty()) {
      return BigDecimal.ZERO;
    }
    BigInteger unscaled = integer(0, digits.length(), new HashMap<>());
    return new BigDecimal(negative ? unscaled.negate() : unscaled, -exponent);
  }

  /** Divides and conquers, because BigInteger's own parser takes quadratic time. */
  private BigInteger integer(int from, int to, Map<Integer, BigInteger> powersOfFive) {
    if (to - from <= DIRECTLY_PARSED_DIGITS) {
      return new BigInteger(digits.substring(from, to));
    }
    int low = (to - from) / 2;
    BigInteger power = powersOfFive.computeIfAbsent(low, BigInteger.valueOf(5)::pow);
    BigInteger high = integer(from, to - low, powersOfFive).multiply(power).shiftLeft(low);
    return high.add(integer(to - low, to, powersOfFive));
  }

  /** Every digit, with an exponent only where that saves many zeros. */
  @Override
  public String toString() {
    if (digits.isEmpty()) {
      return "0";
    }
    String sign = negative ? "-" : "";
    int point = digits.length() + exponent;
    if (exponent > 6 || point < -8 || point > 12) {
      String fraction = digits.length() > 1 ? "." + digits.substring(1) : "";
      return sign + digits.charAt(0) + fraction + "e" + (point - 1);
    }
    if (exponent >= 0) {
      return sign + digits + "0".repeat(exponent);
    }
    return point > 0
        ? sign + digits.substring(0, point) + "." + digits.substring(point)
        : sign + "0." + "0".repeat(-point) + digits;
  }
}
