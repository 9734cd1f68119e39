package mandelreel.color;

import java.util.Arrays;

/**
 * Stripes, terraces and gloss, as a gain and a highlight for each sample, in linear light. Each
 * fades where it would get finer than a few pixels. The loops are plain arithmetic, and short, or
 * the JIT would not vectorize them.
 */
final class Lighting {
  private static final float STRIPE_STRETCH = 6;
  private static final float STRIPE_DEPTH = 0.9f;

  /** Terraces are half faded this many pixels from the set, where each is ln 2 times as wide. */
  private static final float NARROW_TERRACE = 7;

  /** Spreads a terrace's edge over 1.5 pixels, so that it has no jags. */
  private static final float TERRACE_EDGE = 1.5f / 0.6931f;

  /** The higher, the narrower the shadow at the foot of each step. */
  private static final float SHADOW_SHARPNESS = 4;

  /** The mean of a terrace's profile, so that fading it leaves the brightness alone. */
  private static final float MEAN_TERRACE = 0.75f;

  private static final float TERRACE_DEPTH = 1.25f;

  /** For gloss, the set is a rounded ridge that is steepest so many thousandths away. */
  private static final float STEEPEST_AT = 14;

  private static final float STEEPEST_SLOPE = 0.7f;

  /** Of the vector halfway between the light and the eye, which is 30 degrees from the eye. */
  private static final float HALFWAY_ALONG = 0.5f;

  private static final float HALFWAY_UP = 0.8660254f;

  /** A highlight is half faded this many pixels from the set. */
  private static final float NARROW_HIGHLIGHT = 2.5f;

  private static final float HIGHLIGHT_TAIL = 0.05f;
  private static final float BRIGHTEST_HIGHLIGHT = 0.3f;

  /**
   * A highlight also multiplies the color by this much for each unit of white, so it keeps the hue.
   */
  private static final float SHEEN = 12;

  private final float stripes;
  private final float narrowStripes;
  private final float terraces;
  private final float gloss;
  private final float thousandths;
  private final float pixels;
  private final float lightX;
  private final float lightY;

  Lighting(Style style, Screen screen) {
    stripes = (float) style.get(Dial.STRIPES);
    narrowStripes = narrowStripes(style);
    terraces = (float) style.get(Dial.TERRACES);
    gloss = (float) style.get(Dial.GLOSS);
    thousandths = (float) screen.thousandths();
    pixels = screen.toPixels();
    lightX = (float) screen.directionX(style.get(Dial.LIGHT));
    lightY = (float) screen.directionY(style.get(Dial.LIGHT));
  }

  /** The pixels from the set at which stripes are half faded. They get finer towards it. */
  static float narrowStripes(Style style) {
    return 0.6f * style.stripeDensity();
  }

  /** Fills in a strip's gains and highlights. */
  void compute(Strip strip) {
    Arrays.fill(strip.gains, 1);
    Arrays.fill(strip.highlights, 0);
    measure(strip.x, strip.y, strip.size, strip.distances);
    if (stripes > 0) {
      stripes(strip.stripes, strip.size, strip.profile);
      apply(strip.profile, 1, stripes, narrowStripes, strip);
    }
    if (terraces > 0) {
      terraces(strip.counts, strip.distances, strip.size, strip.profile);
      apply(strip.profile, MEAN_TERRACE, terraces * TERRACE_DEPTH, NARROW_TERRACE, strip);
    }
    if (gloss > 0) {
      gloss(strip);
    }
  }

  /**
   * Most averages lie within 0.16 of a half. This stretches that, softly, to a factor on the light.
   */
  private static void stripes(float[] averages, int size, float[] factors) {
    for (int i = 0; i < size; i++) {
      float offset = STRIPE_STRETCH * (averages[i] - 0.5f);
      float level = 1 + STRIPE_DEPTH * offset / (float) Math.sqrt(1 + offset * offset);
      factors[i] = level * level;
    }
  }

  /**
   * One step to each count, which casts its shadow on the step below. The count's gradient is 1 /
   * (distance ln 2) at any depth, so the steps need no exposure and stay where they are.
   */
  private static void terraces(float[] counts, float[] distances, int size, float[] profile) {
    for (int i = 0; i < size; i++) {
      float fromEdge =
          Math.abs(counts[i] - ((counts[i] + ColorLoops.ROUNDER) - ColorLoops.ROUNDER) + 0.5f);
      float toFoot = Math.abs(1 - fromEdge);
      float shadow = toFoot * (1 + SHADOW_SHARPNESS) / (1 + SHADOW_SHARPNESS * toFoot);
      profile[i] = shadow * Math.min(1, fromEdge * distances[i] * (1 / TERRACE_EDGE));
    }
  }

  private void measure(float[] x, float[] y, int size, float[] distances) {
    for (int i = 0; i < size; i++) {
      distances[i] = (float) Math.sqrt(x[i] * x[i] + y[i] * y[i]) * pixels;
    }
  }

  /** Lightens and darkens by a texture, which is half faded {@code near} pixels from the set. */
  private static void apply(float[] texture, float mean, float depth, float near, Strip strip) {
    float[] distances = strip.distances;
    float[] gains = strip.gains;
    for (int i = 0; i < strip.size; i++) {
      float square = distances[i] * distances[i];
      gains[i] *= 1 + depth * (texture[i] - mean) * square / (square + near * near);
    }
  }

  /** Blinn's highlight: a high power of the cosine between the normal and the halfway vector. */
  private void gloss(Strip strip) {
    tilt(strip.distances, strip.size, strip.profile);
    face(strip.x, strip.y, strip.profile, strip.size, strip.highlights);
    normalize(strip.distances, strip.profile, strip.size, strip.highlights);
    sharpen(strip.highlights, strip.size);
    fade(strip.distances, strip.size, strip.highlights);
    tint(strip.highlights, strip.size, strip.gains);
  }

  /** The surface's normal is (x * tilt, y * tilt, 1), before it is normalized. */
  private void tilt(float[] distances, int size, float[] tilts) {
    float toRidge = thousandths / STEEPEST_AT;
    float perPixel = toRidge / pixels;
    for (int i = 0; i < size; i++) {
      float ridges = distances[i] * perPixel;
      tilts[i] = 2 * STEEPEST_SLOPE * toRidge / (1 + ridges * ridges);
    }
  }

  private void face(float[] x, float[] y, float[] tilts, int size, float[] products) {
    float alongX = lightX * HALFWAY_ALONG;
    float alongY = lightY * HALFWAY_ALONG;
    for (int i = 0; i < size; i++) {
      products[i] = (x[i] * alongX + y[i] * alongY) * tilts[i] + HALFWAY_UP;
    }
  }

  /** Turns the normals' products with the halfway vector into squared cosines. */
  private void normalize(float[] distances, float[] tilts, int size, float[] values) {
    float perPixel = 1 / pixels;
    for (int i = 0; i < size; i++) {
      float slope = distances[i] * perPixel * tilts[i];
      values[i] = values[i] * values[i] / (1 + slope * slope);
    }
  }

  private static void sharpen(float[] values, int size) {
    for (int i = 0; i < size; i++) {
      // The floor keeps the powers clear of subnormal floats, which are slow.
      float power = Math.max(0.5f, values[i]);
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      // Cutting off the tail keeps a highlight crisp, which would look like smoke on a dark color.
      values[i] = Math.max(0, power * power - HIGHLIGHT_TAIL) * (1 / (1 - HIGHLIGHT_TAIL));
    }
  }

  private void fade(float[] distances, int size, float[] values) {
    float brightest = gloss * BRIGHTEST_HIGHLIGHT;
    for (int i = 0; i < size; i++) {
      float square = distances[i] * distances[i];
      values[i] *= brightest * values[i] * square / (square + NARROW_HIGHLIGHT * NARROW_HIGHLIGHT);
    }
  }

  private static void tint(float[] highlights, int size, float[] gains) {
    for (int i = 0; i < size; i++) {
      gains[i] *= 1 + SHEEN * highlights[i];
    }
  }
}
