package mandelreel.sample;

/**
 * Härkönen's stripe average, with a mean that fades: each term z of an orbit moves the average a
 * tenth of the way to (1 + sin(density arg z)) / 2.
 */
public final class StripeAverage {
  public static final int USUAL_DENSITY = 6;
  public static final double START = 0.5;

  /** The share of the average that a term leaves. */
  public static final double KEPT = 0.9;

  public static final double HALF_WEIGHT = 0.05;

  /** Added to a squared magnitude, so that zero can be divided by it. */
  public static final double TINY = 0x1p-1000;

  /** After so many terms, nothing that a double would show is left of an average. */
  private static final double[] LEFT = new double[360];

  static {
    LEFT[0] = 1;
    for (int i = 1; i < LEFT.length; i++) {
      LEFT[i] = LEFT[i - 1] * KEPT;
    }
  }

  private StripeAverage() {}

  /** The average after the term x + iy, which may be scaled. */
  public static double next(double average, double x, double y, int density) {
    double norm = Math.fma(x, x, Math.fma(y, y, TINY));
    if (density == USUAL_DENSITY) {
      // With h = sin(2 arg z) / 2, the formula for a triple angle gives sin(6 arg z) = 6 h - 32 h³.
      double h = x * y / norm;
      double factor = Math.fma(h * h, -32 * HALF_WEIGHT, 6 * HALF_WEIGHT);
      return Math.fma(average, KEPT, Math.fma(h, factor, HALF_WEIGHT));
    }
    // The sine is Chebyshev's recurrence. For an even density it runs on twice the angle, which
    // takes half the steps and no square root.
    boolean even = density % 2 == 0;
    double perLength = 1 / (even ? norm : Math.sqrt(norm));
    double twiceCosine = (even ? (x + y) * (x - y) : x) * (perLength + perLength);
    double before = -((even ? (x + x) * y : y) * perLength);
    double sine = 0;
    for (int k = even ? density / 2 : density; k > 0; k--) {
      double next = twiceCosine * sine - before;
      before = sine;
      sine = next;
    }
    return Math.fma(average, KEPT, Math.fma(sine, HALF_WEIGHT, HALF_WEIGHT));
  }

  /** The share of an average that is left after so many terms. */
  public static double left(int terms) {
    return terms < LEFT.length ? LEFT[terms] : 0;
  }
}
