package mandelreel.formula;

import java.math.BigDecimal;
import java.math.RoundingMode;
import mandelreel.number.BigComplex;

/** The view of a whole set, from which a location's dive starts. */
public record Home(BigComplex centre, BigDecimal zoom) {
  private static final BigDecimal WIDEST_ZOOM = new BigDecimal("0.35");
  private static final Home MANDELBROT = new Home(BigComplex.of("-0.8", "0"), WIDEST_ZOOM);
  private static final Home JULIA = new Home(BigComplex.ZERO, WIDEST_ZOOM);

  /** Every set lies within 2 of zero. It is looked for on a grid of this many points to a unit. */
  private static final int GRID = 24;

  /** A point that lasts this many steps is in the set, or beside one of its filaments. */
  private static final int STEPS = 12;

  /** The picture is this many times as high as the set. */
  private static final double MARGIN = 1.25;

  /** A set that is wider than this many times its height is framed by its width. */
  private static final double ASPECT = 1.4;

  /** The home of a formula's own set, or of its Julia sets. */
  public static Home of(Formula formula, boolean julia) {
    if (julia) {
      return JULIA;
    }
    return formula.isMandelbrot() ? MANDELBROT : measured(formula);
  }

  private static Home measured(Formula formula) {
    int left = 0;
    int right = 0;
    int low = 0;
    int high = 0;
    for (int y = -2 * GRID; y <= 2 * GRID; y++) {
      for (int x = -2 * GRID; x <= 2 * GRID; x++) {
        if (lasts(formula, (double) x / GRID, (double) y / GRID)) {
          left = Math.min(left, x);
          right = Math.max(right, x);
          low = Math.min(low, y);
          high = Math.max(high, y);
        }
      }
    }
    double side = MARGIN * Math.max(high - low + 1, (right - left + 1) / ASPECT) / GRID;
    return new Home(
        new BigComplex(rounded((left + right) / 2.0 / GRID), rounded((low + high) / 2.0 / GRID)),
        rounded(1 / side));
  }

  private static boolean lasts(Formula formula, double re, double im) {
    double[] z = {re, im};
    for (int term = 0; term < STEPS && z[0] * z[0] + z[1] * z[1] <= 4; term++) {
      for (Operation operation : formula.steps().get(formula.phase(term, false)).operations()) {
        apply(operation, z);
      }
      z[0] += re;
      z[1] += im;
    }
    return z[0] * z[0] + z[1] * z[1] <= 4;
  }

  private static void apply(Operation operation, double[] z) {
    if (operation instanceof Operation.Fold fold) {
      z[fold.imaginary() ? 1 : 0] = Math.abs(z[fold.imaginary() ? 1 : 0]);
    } else if (operation instanceof Operation.Mirror mirror) {
      z[mirror.imaginary() ? 1 : 0] *= -1;
    } else if (operation instanceof Operation.Turn turn) {
      multiply(z, turn.cosine(), turn.sine());
    } else {
      double re = z[0];
      double im = z[1];
      for (int k = 1; k < ((Operation.Power) operation).exponent(); k++) {
        multiply(z, re, im);
      }
    }
  }

  private static void multiply(double[] z, double re, double im) {
    double real = z[0] * re - z[1] * im;
    z[1] = z[0] * im + z[1] * re;
    z[0] = real;
  }

  private static BigDecimal rounded(double value) {
    return BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_EVEN).stripTrailingZeros();
  }
}
