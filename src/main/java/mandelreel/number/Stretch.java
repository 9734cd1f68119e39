package mandelreel.number;

/**
 * A linear map that keeps areas: it multiplies by a factor along one axis, and divides by it
 * across. It is kept as factor and axis, since a matrix would round away the short direction of a
 * strong one.
 *
 * @param factor at least 1
 * @param cosine of the angle from the real axis to the long one
 */
public record Stretch(double factor, double cosine, double sine) {
  public static final Stretch NONE = new Stretch(1, 1, 0);

  /** Any positive factor, along an angle from the real axis towards the imaginary one. */
  public static Stretch of(double factor, double degrees) {
    double angle = Math.toRadians(degrees % 180);
    Stretch given = new Stretch(factor, StrictMath.cos(angle), StrictMath.sin(angle));
    if (factor == 1) {
      return NONE;
    }
    return factor > 1 ? given : new Stretch(1 / factor, -given.sine, given.cosine);
  }

  /**
   * The stretch that makes the same shape of a circle as the matrix with these rows. The factor of
   * a singular matrix is infinite.
   */
  public static Stretch ofMatrix(double xx, double xy, double yx, double yy) {
    // The matrix is the sum of a part that turns and a part that mirrors.
    double turning = StrictMath.hypot(xx + yy, yx - xy);
    double mirroring = StrictMath.hypot(xx - yy, yx + xy);
    if (turning == 0 || mirroring == 0) {
      return NONE;
    }
    double angle = (StrictMath.atan2(yx - xy, xx + yy) + StrictMath.atan2(yx + xy, xx - yy)) / 2;
    double factor = (turning + mirroring) / 2 / Math.sqrt(Math.abs(xx * yy - xy * yx));
    return factor > 1 ? new Stretch(factor, StrictMath.cos(angle), StrictMath.sin(angle)) : NONE;
  }

  /** The stretch after which a matrix keeps circles round. */
  public static Stretch undoing(FloatExpMatrix matrix) {
    return ofMatrix(matrix.yy(), -matrix.xy(), -matrix.yx(), matrix.xx());
  }

  public boolean isNone() {
    return factor == 1;
  }

  /** The long axis, from -90 to 90. */
  public double degrees() {
    return Math.IEEEremainder(Math.toDegrees(StrictMath.atan2(sine, cosine)), 180);
  }

  /** The first part of a vector's image. */
  public double x(double x, double y) {
    return isNone() ? x : cosine * along(x, y) - sine * across(x, y);
  }

  public double y(double x, double y) {
    return isNone() ? y : sine * along(x, y) + cosine * across(x, y);
  }

  private double along(double x, double y) {
    return (cosine * x + sine * y) * factor;
  }

  private double across(double x, double y) {
    return (cosine * y - sine * x) / factor;
  }

  public Stretch inverse() {
    return isNone() ? NONE : new Stretch(factor, -sine, cosine);
  }

  public Stretch atMost(double limit) {
    return factor <= limit ? this : new Stretch(limit, cosine, sine);
  }

  /** By how much the other's picture looks stretched beside this one's; 1 if they are equal. */
  public double factorTo(Stretch other) {
    return same(other) ? 1 : inverse().after(other).factor;
  }

  /**
   * A share of the way to another stretch. The picture deforms evenly along one axis of the screen.
   * Mixing factors and angles instead would swing far out between two strong stretches.
   */
  public Stretch towards(Stretch other, double share) {
    if (share <= 0 || same(other)) {
      return this;
    }
    if (share >= 1) {
      return other;
    }
    Stretch rest = inverse().after(other);
    return after(new Stretch(StrictMath.pow(rest.factor, share), rest.cosine, rest.sine));
  }

  /** As equals, whose first call costs tens of milliseconds at start-up. */
  public boolean same(Stretch other) {
    return factor == other.factor && cosine == other.cosine && sine == other.sine;
  }

  /** The shape that this makes of the other's ellipse. */
  private Stretch after(Stretch first) {
    double longX = first.cosine * first.factor;
    double longY = first.sine * first.factor;
    double shortX = -first.sine / first.factor;
    double shortY = first.cosine / first.factor;
    return ofMatrix(x(longX, longY), x(shortX, shortY), y(longX, longY), y(shortX, shortY));
  }
}
