package mandelreel.video.h264;

import mandelreel.video.h264.pixel.MotionVector;

/**
 * Where one picture's content probably is in another: pixel (x, y) is at (a x - b y + dx, b x + a y
 * + dy). A wrong hint, even one that is not finite, costs only bits.
 */
public record GlobalMotion(double a, double b, double dx, double dy) {
  public static final GlobalMotion STILL = new GlobalMotion(1, 0, 0, 0);

  /** This step and then the next. */
  public GlobalMotion then(GlobalMotion next) {
    return new GlobalMotion(
        next.a * a - next.b * b,
        next.b * a + next.a * b,
        next.a * dx - next.b * dy + next.dx,
        next.b * dx + next.a * dy + next.dy);
  }

  public GlobalMotion inverse() {
    double norm = a * a + b * b;
    return new GlobalMotion(
        a / norm, -b / norm, -(a * dx + b * dy) / norm, (b * dx - a * dy) / norm);
  }

  /** The packed vector of the square block whose top left pixel is (left, top). */
  int vector(int left, int top, int size) {
    double x = left + (size - 1) * 0.5;
    double y = top + (size - 1) * 0.5;
    return MotionVector.clamped(
        (int) Math.rint(4 * (a * x - b * y + dx - x)),
        (int) Math.rint(4 * (b * x + a * y + dy - y)));
  }
}
