package mandelreel.color.shade;

import mandelreel.color.Dial;
import mandelreel.color.Style;

/**
 * Fills in a strip's highlights, after Blinn: a high power of the cosine between the surface's
 * normal and the vector halfway between the light and the eye. The surface is a rounded ridge along
 * the set.
 */
final class Gloss implements Stage {
  /** The ridge is steepest so many thousandths of the picture from the set. */
  private static final float STEEPEST_AT = 14;

  /** Where the plane is folded it is narrow, and so are the creases in it. */
  private static final float STEEPEST_IF_FOLDED = 5;

  private static final float STEEPEST_SLOPE = 0.7f;

  /** Of the halfway vector, which is 30 degrees from the eye. */
  private static final float HALFWAY_ALONG = 0.5f;

  private static final float HALFWAY_UP = 0.8660254f;

  /** A highlight is half faded this many pixels from the set. */
  private static final float NARROW_HIGHLIGHT = 2.5f;

  /** Cutting off this tail keeps a highlight crisp, which would look like smoke on a dark color. */
  private static final float TAIL = 0.05f;

  private static final float BRIGHTEST = 0.3f;

  private final float steepestAt;
  private final float gloss;
  private final Light light;

  Gloss(Style style, boolean folded) {
    steepestAt = folded ? STEEPEST_IF_FOLDED : STEEPEST_AT;
    gloss = (float) style.get(Dial.GLOSS);
    light = new Light(style.get(Dial.LIGHT));
  }

  @Override
  public void apply(Strip strip) {
    float toRidge = (float) strip.screen.thousandths() / steepestAt;
    float along = 2 * STEEPEST_SLOPE * HALFWAY_ALONG * toRidge;
    float narrow = NARROW_HIGHLIGHT / strip.screen.toPixels() * toRidge;
    measure(strip.x, strip.y, toRidge * toRidge, strip.size, strip.scratch);
    face(strip, along * light.x(strip.screen), along * light.y(strip.screen));
    sharpen(strip.highlights, strip.size);
    fade(strip.scratch, narrow * narrow, strip.size, strip.highlights);
  }

  /** The squared distances, in units of the steepest. Far off, the ridge is flat anyway. */
  private static void measure(float[] x, float[] y, float scale, int size, float[] squares) {
    for (int i = 0; i < size; i++) {
      squares[i] = (x[i] * x[i] + y[i] * y[i]) * scale;
    }
  }

  /** The squared cosines. At a distance r, the normal leans outwards by 2 slope r to 1 + r². */
  private static void face(Strip strip, float alongX, float alongY) {
    float[] x = strip.x;
    float[] y = strip.y;
    float[] squares = strip.scratch;
    float[] cosines = strip.highlights;
    for (int i = 0; i < strip.size; i++) {
      float up = 1 + squares[i];
      float product = x[i] * alongX + y[i] * alongY + up * HALFWAY_UP;
      cosines[i] =
          product * product / (up * up + squares[i] * (4 * STEEPEST_SLOPE * STEEPEST_SLOPE));
    }
  }

  /** Leaves twice the power, less its tail. */
  private static void sharpen(float[] values, int size) {
    for (int i = 0; i < size; i++) {
      float power = values[i] * values[i];
      power *= power;
      power *= power;
      power *= power;
      float above = power * power - TAIL;
      values[i] = above + Math.abs(above);
    }
  }

  private void fade(float[] squares, float narrow, int size, float[] values) {
    float brightest = gloss * BRIGHTEST / (4 * (1 - TAIL) * (1 - TAIL));
    for (int i = 0; i < size; i++) {
      values[i] *= brightest * values[i] * squares[i] / (squares[i] + narrow);
    }
  }
}
