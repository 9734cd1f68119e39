package mandelreel.color;

/**
 * How a picture lies among the samples: two vectors in the samples' units, each as long as the
 * picture's shorter side. Light is fixed to the screen and outlines are measured against it, so a
 * draft looks like the video.
 */
public record Screen(double rightX, double rightY, double downX, double downY) {
  /** The same screen, in units that are {@code factor} times smaller. */
  public Screen times(double factor) {
    return new Screen(rightX * factor, rightY * factor, downX * factor, downY * factor);
  }

  double side() {
    return Math.sqrt(rightX * rightX + rightY * rightY);
  }
}
