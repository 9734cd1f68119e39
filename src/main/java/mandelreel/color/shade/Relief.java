package mandelreel.color.shade;

import java.util.Arrays;
import mandelreel.color.Dial;
import mandelreel.color.Style;

/**
 * Starts a strip's gains, with relief and outlines. Both come from the distance estimate, the
 * vector from the nearest edge of the set to a point.
 */
final class Relief implements Stage {
  /** In thousandths of the picture: nearer than this, relief fades, since it would be noise. */
  private static final float NEAR = 0.7f;

  /** Further than this, relief fades, which leaves open spaces calm. */
  private static final float FAR = 250;

  /**
   * The same at full gloss, where the formula folds the plane. Its creases would run on across
   * those spaces, like cracks in the lacquer.
   */
  private static final float FAR_IF_FOLDED = 10;

  /** How much the steepest relief changes brightness at full strength. */
  private static final float DEPTH = 0.85f;

  private final float perFar;
  private final float slope;
  private final float edges;
  private final Light light;

  Relief(Style style, boolean folded) {
    float gloss = folded ? (float) style.get(Dial.GLOSS) : 0;
    perFar = (1 - gloss) / FAR + gloss / FAR_IF_FOLDED;
    slope = (float) style.get(Dial.SLOPE);
    edges = (float) style.get(Dial.EDGES);
    light = new Light(style.get(Dial.LIGHT));
  }

  @Override
  public void apply(Strip strip) {
    float thousandth = (float) (1 / strip.screen.thousandths());
    if (slope > 0) {
      float towardsX = DEPTH * slope * light.x(strip.screen);
      float towardsY = DEPTH * slope * light.y(strip.screen);
      slope(strip, towardsX, towardsY, NEAR * thousandth, perFar / thousandth);
    } else {
      Arrays.fill(strip.gains, 1);
    }
    if (edges > 0) {
      outline(strip, thousandth * thousandth);
    }
  }

  private static void slope(Strip strip, float lightX, float lightY, float near, float perFar) {
    float[] x = strip.x;
    float[] y = strip.y;
    float[] gains = strip.gains;
    for (int i = 0; i < strip.size; i++) {
      float square = x[i] * x[i] + y[i] * y[i];
      float length = (float) Math.sqrt(square) + near + square * perFar;
      gains[i] = 1 + (x[i] * lightX + y[i] * lightY) / length;
    }
  }

  private void outline(Strip strip, float squaredWidth) {
    float[] x = strip.x;
    float[] y = strip.y;
    float[] gains = strip.gains;
    float depth = edges * squaredWidth;
    for (int i = 0; i < strip.size; i++) {
      gains[i] *= 1 - depth / (x[i] * x[i] + y[i] * y[i] + squaredWidth);
    }
  }
}
