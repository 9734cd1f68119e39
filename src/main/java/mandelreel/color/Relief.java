package mandelreel.color;

/**
 * The constants of relief lighting and outlines. Both come from the distance estimate, the vector
 * from the nearest edge of the set to a point.
 *
 * @param scale turns a vector's length into thousandths of the picture's shorter side
 * @param lightX towards the light, in the samples' axes, scaled likewise and by the strength
 */
record Relief(float scale, float lightX, float lightY, float edges) {
  /** In thousandths: nearer than this, relief fades, since it would be noise. */
  static final float NEAR = 0.7f;

  /** Further than its inverse, relief fades, which leaves open spaces calm. */
  static final float PER_FAR = 1f / 250;

  /** How much the steepest relief changes brightness at full strength. */
  private static final double DEPTH = 0.85;

  static Relief of(Style style, Screen screen) {
    double scale = screen.thousandths();
    double strength = DEPTH * style.get(Dial.SLOPE) * scale;
    double light = style.get(Dial.LIGHT);
    return new Relief(
        (float) scale,
        (float) (strength * screen.directionX(light)),
        (float) (strength * screen.directionY(light)),
        (float) style.get(Dial.EDGES));
  }

  /** The factor on the brightness of a point with this distance estimate. */
  float gain(float x, float y) {
    float square = (x * x + y * y) * (scale * scale);
    float lit = (x * lightX + y * lightY) / ((float) Math.sqrt(square) + NEAR + square * PER_FAR);
    return (lit + 1) * (1 - edges / (square + 1));
  }
}
