package mandelreel.formula;

import java.math.BigDecimal;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;

/** One word of a {@link Step}. Every operation leaves zero where it is. */
public sealed interface Operation {
  /** Takes the absolute value of one part, which folds the plane along an axis. */
  record Fold(boolean imaginary) implements Operation {
    @Override
    public String toString() {
      return imaginary ? "absy" : "absx";
    }
  }

  /** Negates one part. */
  record Mirror(boolean imaginary) implements Operation {
    @Override
    public String toString() {
      return imaginary ? "negy" : "negx";
    }
  }

  /** Turns from the real axis towards the imaginary one. */
  sealed interface Turn extends Operation {
    double cosine();

    double sine();

    /** What z is multiplied by. */
    FixedComplex factor(int bits);
  }

  /** A turn by an exact angle. */
  record Rotation(BigDecimal degrees, double cosine, double sine) implements Turn {
    public static Rotation of(BigDecimal degrees) {
      FloatExpComplex unit = FixedComplex.onUnitCircle(degrees, 128).toFloatExp();
      return new Rotation(degrees.stripTrailingZeros(), unit.x(), unit.y());
    }

    @Override
    public FixedComplex factor(int bits) {
      return FixedComplex.onUnitCircle(degrees, bits);
    }

    @Override
    public String toString() {
      return "rot" + degrees.toPlainString();
    }
  }

  /** A turn whose cosine and sine another program has rounded. At depth, that is another set. */
  record Factor(BigComplex exact, double cosine, double sine) implements Turn {
    /** How far a factor may lie from the unit circle. */
    public static final double TOLERANCE = 1e-6;

    public static Factor of(BigDecimal re, BigDecimal im) {
      return new Factor(
          new BigComplex(re.stripTrailingZeros(), im.stripTrailingZeros()),
          re.doubleValue(),
          im.doubleValue());
    }

    public static boolean isTurn(double re, double im) {
      return Math.abs(StrictMath.hypot(re, im) - 1) <= TOLERANCE;
    }

    @Override
    public FixedComplex factor(int bits) {
      return FixedComplex.of(exact, bits);
    }

    @Override
    public String toString() {
      return "times"
          + exact.re().toPlainString()
          + (exact.im().signum() < 0 ? "" : "+")
          + exact.im().toPlainString()
          + "i";
    }
  }

  record Power(int exponent) implements Operation {
    @Override
    public String toString() {
      return "pow" + exponent;
    }
  }
}
