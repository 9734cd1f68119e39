package mandelreel.color;

/**
 * How a picture lies among the samples: two vectors in the samples' units, each as long as the
 * picture's shorter side. Light is fixed to the screen and distances are measured against it, so a
 * draft looks like the video.
 *
 * @param pixels along the shorter side, which says how fine a texture may get
 */
public record Screen(double rightX, double rightY, double downX, double downY, int pixels) {
  /** The same screen, in units that are {@code factor} times smaller. */
  public Screen times(double factor) {
    return new Screen(rightX * factor, rightY * factor, downX * factor, downY * factor, pixels);
  }

  /** Turns samples' units into thousandths of the shorter side. */
  double thousandths() {
    return 1000 / Math.sqrt(rightX * rightX + rightY * rightY);
  }

  /**
   * Turns them into pixels. A large picture counts as one of 1000, so that it only gets sharper.
   */
  float toPixels() {
    return (float) (thousandths() * Math.min(1, pixels / 1000.0));
  }

  /** The first part of the unit vector at so many degrees anticlockwise from the screen's right. */
  double directionX(double degrees) {
    return direction(degrees, rightX, downX);
  }

  double directionY(double degrees) {
    return direction(degrees, rightY, downY);
  }

  private double direction(double degrees, double right, double down) {
    double angle = Math.toRadians(degrees);
    return (StrictMath.cos(angle) * right - StrictMath.sin(angle) * down) * thousandths() / 1000;
  }
}
