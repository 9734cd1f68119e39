package mandelreel.color;

/**
 * Relief lighting and outlines, from the vector that leads from the nearest edge of the shape to a
 * point. Both are measured against the picture's size, so a draft looks like the video, and neither
 * changes faster than the zoom does.
 *
 * @param scale turns a vector's length into thousandths of the picture's shorter side
 * @param lightX towards the light, in the vectors' own axes, scaled likewise and by the strength
 */
public record Shading(float scale, float lightX, float lightY, float edges) {
  /** In thousandths: nearer than this, relief fades, since it would be noise. */
  public static final float NEAR = 0.7f;

  /** Further than its inverse, relief fades, which leaves open spaces calm. */
  public static final float PER_FAR = 1f / 250;

  /** A gain of one. */
  public static final int UNITY = 256;

  /** How much the steepest relief changes brightness at full strength. */
  private static final double DEPTH = 0.85;

  /** Shading lit from (towardsX, towardsY), where {@code side} is the picture's shorter one. */
  public static Shading of(
      double slope, double edges, double side, double towardsX, double towardsY) {
    double scale = 1000 / side;
    double light = DEPTH * slope * scale / StrictMath.hypot(towardsX, towardsY);
    return new Shading(
        (float) scale, (float) (light * towardsX), (float) (light * towardsY), (float) edges);
  }

  /** Keeps a component of a vector to a size whose square is still a float. */
  public static float bounded(float component) {
    return Math.abs(component) < 1e9f ? component : Math.copySign(1e9f, component);
  }

  /** Shades a color, given as 0xRRGGBB. */
  public int shade(int rgb, float x, float y) {
    float square = (x * x + y * y) * (scale * scale);
    float relief =
        (x * lightX + y * lightY) / ((float) Math.sqrt(square) + NEAR + square * PER_FAR);
    int gain = (int) Math.rint((relief + 1) * (1 - edges / (square + 1)) * UNITY);
    return channel(rgb >> 16, gain) << 16 | channel(rgb >> 8, gain) << 8 | channel(rgb, gain);
  }

  private static int channel(int level, int gain) {
    return Math.min(0xff, ((level & 0xff) * gain + UNITY / 2) >> 8);
  }
}
