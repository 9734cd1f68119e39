package mandelreel.number;

/**
 * The number {@code (re + i im) * 2^exponent}: a double's precision at any depth. Results have
 * their larger part between 1 and 2.
 */
public record FloatExpComplex(double re, double im, int exponent) {
  /** Exponents saturate here, far past any depth and far from overflow. Zero has the lowest. */
  private static final int MAX_EXPONENT = 1 << 24;

  public static final FloatExpComplex ZERO = of(0, 0, 0);
  public static final FloatExpComplex ONE = of(1, 0, 0);

  public static FloatExpComplex of(double re, double im, int exponent) {
    int shift = Math.max(Math.getExponent(re), Math.getExponent(im));
    double scale = powerOfTwo(-shift);
    int sum = shift < Double.MIN_EXPONENT ? -MAX_EXPONENT : exponent + shift;
    return new FloatExpComplex(
        re * scale, im * scale, Math.max(-MAX_EXPONENT, Math.min(sum, MAX_EXPONENT)));
  }

  /** The number x + iy, for two real ones. */
  public static FloatExpComplex ofParts(FloatExpComplex x, FloatExpComplex y) {
    return x.plus(new FloatExpComplex(0, y.re, y.exponent));
  }

  /** Zero below the range of normal doubles, and their largest power above it. */
  public static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) Math.max(0, Math.min(exponent + 1023, 2046)) << 52);
  }

  public FloatExpComplex plus(FloatExpComplex other) {
    int top = Math.max(exponent, other.exponent);
    double mine = powerOfTwo(exponent - top);
    double theirs = powerOfTwo(other.exponent - top);
    return of(re * mine + other.re * theirs, im * mine + other.im * theirs, top);
  }

  public FloatExpComplex minus(FloatExpComplex other) {
    return plus(new FloatExpComplex(-other.re, -other.im, other.exponent));
  }

  public FloatExpComplex times(FloatExpComplex other) {
    return of(
        re * other.re - im * other.im, re * other.im + im * other.re, exponent + other.exponent);
  }

  /** Returns {@code this * factor + addend}. */
  public FloatExpComplex timesPlus(FloatExpComplex factor, FloatExpComplex addend) {
    int top = Math.max(exponent + factor.exponent, addend.exponent);
    double mine = powerOfTwo(exponent + factor.exponent - top);
    double theirs = powerOfTwo(addend.exponent - top);
    return of(
        (re * factor.re - im * factor.im) * mine + addend.re * theirs,
        (re * factor.im + im * factor.re) * mine + addend.im * theirs,
        top);
  }

  /** That of zero is as large as can be. */
  public FloatExpComplex reciprocal() {
    double norm = re * re + im * im;
    return norm == 0 ? of(1, 0, MAX_EXPONENT) : of(re / norm, -im / norm, -exponent);
  }

  public FloatExpComplex scaled(int doublings) {
    return new FloatExpComplex(re, im, exponent + doublings);
  }

  public FloatExpComplex abs() {
    return of(Math.sqrt(re * re + im * im), 0, exponent);
  }

  public boolean isZero() {
    return re == 0 && im == 0;
  }

  /** The base-2 logarithm of the magnitude. For zero it is very low, but finite. */
  public double log2() {
    return isZero() ? exponent : exponent + Log2.of(re * re + im * im) / 2;
  }

  /** Much faster than {@link #log2}, and at most 0.05 below it. */
  public double roughLog2() {
    return exponent + Log2.rough(re * re + im * im) / 2;
  }

  /** The real part as a double; zero if it is too small for one. */
  public double x() {
    return re * powerOfTwo(exponent);
  }

  public double y() {
    return im * powerOfTwo(exponent);
  }
}
