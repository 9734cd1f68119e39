package mandelreel.video;

/**
 * Where a frame's content was in the frame before: pixel (x, y) was at (a x - b y + dx, b x + a y +
 * dy). It is only a hint, and may be wrong or not finite.
 */
public record Motion(double a, double b, double dx, double dy) {
  public static final Motion NONE = new Motion(1, 0, 0, 0);
}
