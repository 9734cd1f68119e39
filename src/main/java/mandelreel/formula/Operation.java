package mandelreel.formula;

import java.math.BigDecimal;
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
  record Turn(BigDecimal degrees, double cosine, double sine) implements Operation {
    public static Turn of(BigDecimal degrees) {
      FloatExpComplex unit = FixedComplex.onUnitCircle(degrees, 128).toFloatExp();
      return new Turn(degrees.stripTrailingZeros(), unit.x(), unit.y());
    }

    @Override
    public String toString() {
      return "rot" + degrees.toPlainString();
    }
  }

  record Power(int exponent) implements Operation {
    @Override
    public String toString() {
      return "pow" + exponent;
    }
  }
}
