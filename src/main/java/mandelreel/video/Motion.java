package mandelreel.video;

/**
 * The global motion from one frame to another, an affine map: what the one shows at pixel (x, y),
 * the other shows at ({@link #x}, {@link #y}). An encoder takes it as a first guess, so a motion
 * that is wrong, or not even finite, costs only bits.
 *
 * @param xy how the other's column changes with y
 */
public record Motion(double xx, double xy, double yx, double yy, double dx, double dy) {
  public static final Motion NONE = new Motion(1, 0, 0, 0);

  /** A zoom and turn, as a product with a + bi, and then a shift. */
  public Motion(double a, double b, double dx, double dy) {
    this(a, -b, b, a, dx, dy);
  }

  public double x(double x, double y) {
    return xx * x + xy * y + dx;
  }

  public double y(double x, double y) {
    return yx * x + yy * y + dy;
  }

  /** This motion followed by the next. */
  public Motion then(Motion next) {
    return new Motion(
        next.xx * xx + next.xy * yx,
        next.xx * xy + next.xy * yy,
        next.yx * xx + next.yy * yx,
        next.yx * xy + next.yy * yy,
        next.x(dx, dy),
        next.y(dx, dy));
  }

  /** By how much two points move against each other, as a share of their distance. */
  public double warp() {
    return Math.sqrt(((xx - 1) * (xx - 1) + yx * yx + (xy * xy + (yy - 1) * (yy - 1))) / 2);
  }

  /** How far it moves the corner of a picture that moves most, in pixels. */
  public double furthestMove(int width, int height) {
    double furthest = 0;
    for (int corner = 0; corner < 4; corner++) {
      double x = corner % 2 == 0 ? 0 : width;
      double y = corner < 2 ? 0 : height;
      furthest = Math.max(furthest, StrictMath.hypot(x(x, y) - x, y(x, y) - y));
    }
    return furthest;
  }

  public Motion inverse() {
    double area = xx * yy - xy * yx;
    return new Motion(
        yy / area,
        -xy / area,
        -yx / area,
        xx / area,
        (xy * dy - yy * dx) / area,
        (yx * dx - xx * dy) / area);
  }
}
