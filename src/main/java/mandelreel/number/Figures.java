package mandelreel.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers for people and for other programs, the same way in every locale. */
public final class Figures {
  /** Numbers with up to this many digits before or zeros after the point have no exponent. */
  private static final int PLAIN_DIGITS = 6;

  private Figures() {}

  /** With exactly this many decimals. */
  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** With at most this many decimals. */
  public static String trimmed(double value, int decimals) {
    return trimmed(BigDecimal.valueOf(value), decimals);
  }

  /** With at most this many decimals, and no exponent. */
  public static String trimmed(BigDecimal value, int decimals) {
    String text = value.setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    int end = text.length();
    while (decimals > 0 && text.charAt(end - 1) == '0') {
      end--;
    }
    return text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
  }

  /** With at most this many significant digits, as 1024, 0.35 or 1.024e9. */
  public static String significant(BigDecimal value, int digits) {
    BigDecimal rounded = value.round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return Math.abs(exponent) < PLAIN_DIGITS
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A zoom to three digits, zeros included, so that its width holds from frame to frame. */
  public static String steadyZoom(double log2Zoom) {
    BigDecimal zoom = Log2.toDecimal(1, log2Zoom).round(new MathContext(3));
    int exponent = zoom.precision() - zoom.scale() - 1;
    return exponent < 3
        ? zoom.setScale(2 - exponent, RoundingMode.HALF_UP).toPlainString()
        : fixed(zoom.scaleByPowerOfTen(-exponent).doubleValue(), 2) + "e" + exponent;
  }

  /** A zoom, with at most this many digits, and none that its logarithm does not hold. */
  public static String zoom(double log2Zoom, int digits) {
    int held = (int) -StrictMath.log10(16 * Math.ulp(Math.max(1, Math.abs(log2Zoom))));
    return significant(Log2.toDecimal(1, log2Zoom), Math.min(digits, held));
  }
}
