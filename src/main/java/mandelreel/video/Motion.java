package mandelreel.video;

/**
 * The global motion from one frame to another, a zoom, turn and shift: what the one shows at pixel
 * (x, y), the other shows at (a x - b y + dx, b x + a y + dy). An encoder takes it as a first
 * guess, so a motion that is wrong, or not even finite, costs only bits.
 */
public record Motion(double a, double b, double dx, double dy) {
  public static final Motion NONE = new Motion(1, 0, 0, 0);

  /** This motion followed by the next. */
  public Motion then(Motion next) {
    return new Motion(
        next.a * a - next.b * b,
        next.b * a + next.a * b,
        next.a * dx - next.b * dy + next.dx,
        next.b * dx + next.a * dy + next.dy);
  }

  /** By how much two points move against each other, as a share of their distance. */
  public double warp() {
    return Math.sqrt((a - 1) * (a - 1) + b * b);
  }

  public Motion inverse() {
    double norm = a * a + b * b;
    return new Motion(a / norm, -b / norm, -(a * dx + b * dy) / norm, (b * dx - a * dy) / norm);
  }
}
