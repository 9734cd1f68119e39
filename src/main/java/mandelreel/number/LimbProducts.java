package mandelreel.number;

/** The factors of a {@link LimbOrbit}'s two products, and their columns before carrying. */
final class LimbProducts {
  /** Kernels work out up to this many columns at once. */
  static final int PADDING = 16;

  final int length;

  /** The factors of the real part, with {@link #PADDING} zeros on both sides. */
  final double[] sum;

  final double[] difference;

  /** Those of the imaginary part. */
  final double[] x;

  final double[] twiceY;

  /** Column k has the products of the limbs i and k - i. */
  final double[] re;

  final double[] im;

  LimbProducts(int length) {
    this.length = length;
    sum = new double[length + 2 * PADDING];
    x = new double[length + 2 * PADDING];
    difference = new double[length + 2 * PADDING];
    twiceY = new double[length + 2 * PADDING];
    re = new double[length + PADDING];
    im = new double[length + PADDING];
  }
}
