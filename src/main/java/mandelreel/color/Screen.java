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
  public double thousandths() {
    return 1000 / Math.sqrt(rightX * rightX + rightY * rightY);
  }

  /**
   * Turns them into pixels. A large picture counts as one of 1000, so that it only gets sharper.
   */
  public float toPixels() {
    return (float) (thousandths() * Math.min(1, pixels / 1000.0));
  }
}
