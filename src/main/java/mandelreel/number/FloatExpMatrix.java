package mandelreel.number;

/**
 * A linear map of the plane in any range: (x, y) goes to {@code (xx x + xy y, yx x + yy y) *
 * 2^exponent}. Results have their largest entry between 1 and 2.
 */
public record FloatExpMatrix(double xx, double xy, double yx, double yy, int exponent) {
  /** Exponents saturate here, as those of {@link FloatExpComplex} do. */
  private static final int MAX_EXPONENT = 1 << 24;

  public static final FloatExpMatrix ZERO = of(0, 0, 0, 0, 0);
  public static final FloatExpMatrix IDENTITY = of(1, 0, 0, 1, 0);

  public static FloatExpMatrix of(double xx, double xy, double yx, double yy, int exponent) {
    int shift =
        Math.max(
            Math.max(Math.getExponent(xx), Math.getExponent(xy)),
            Math.max(Math.getExponent(yx), Math.getExponent(yy)));
    double scale = FloatExpComplex.powerOfTwo(-shift);
    int sum = shift < Double.MIN_EXPONENT ? -MAX_EXPONENT : exponent + shift;
    return new FloatExpMatrix(
        xx * scale,
        xy * scale,
        yx * scale,
        yy * scale,
        Math.max(-MAX_EXPONENT, Math.min(sum, MAX_EXPONENT)));
  }

  /** Multiplication by a complex number. */
  public static FloatExpMatrix of(FloatExpComplex factor) {
    return new FloatExpMatrix(
        factor.re(), -factor.im(), factor.im(), factor.re(), factor.exponent());
  }

  /** The map that applies the other one first, and then this one. */
  public FloatExpMatrix times(FloatExpMatrix other) {
    return of(
        xx * other.xx + xy * other.yx,
        xx * other.xy + xy * other.yy,
        yx * other.xx + yy * other.yx,
        yx * other.xy + yy * other.yy,
        exponent + other.exponent);
  }

  /** The base-2 logarithm of its mean magnification, which is the root of its determinant. */
  public double log2Scale() {
    return exponent + Log2.of(Math.abs(xx * yy - xy * yx)) / 2;
  }

  public FloatExpMatrix plus(FloatExpMatrix other) {
    int top = Math.max(exponent, other.exponent);
    double mine = FloatExpComplex.powerOfTwo(exponent - top);
    double theirs = FloatExpComplex.powerOfTwo(other.exponent - top);
    return of(
        xx * mine + other.xx * theirs,
        xy * mine + other.xy * theirs,
        yx * mine + other.yx * theirs,
        yy * mine + other.yy * theirs,
        top);
  }

  /** The same map times 2^doublings, with an exponent of zero. Entries too small become zero. */
  public FloatExpMatrix plain(int doublings) {
    double scale = FloatExpComplex.powerOfTwo(exponent + doublings);
    return new FloatExpMatrix(xx * scale, xy * scale, yx * scale, yy * scale, 0);
  }

  /** The most by which it lengthens any vector: the larger singular value, as a real number. */
  public FloatExpComplex norm() {
    double turning = Math.sqrt((xx + yy) * (xx + yy) + (yx - xy) * (yx - xy));
    double mirroring = Math.sqrt((xx - yy) * (xx - yy) + (yx + xy) * (yx + xy));
    return FloatExpComplex.of((turning + mirroring) / 2, 0, exponent);
  }
}
