package mandelreel.color.shade;

import static mandelreel.color.shade.Strip.ROUNDER;

import mandelreel.color.Dial;
import mandelreel.color.Style;

/**
 * Lightens and darkens by stripes and terraces, in linear light. Each fades where it would get
 * finer than a few pixels.
 */
final class Textures implements Stage {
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

  private final float stripes;
  private final float narrowStripes;
  private final float terraces;

  Textures(Style style) {
    stripes = (float) style.get(Dial.STRIPES);
    narrowStripes = narrowStripes(style);
    terraces = (float) style.get(Dial.TERRACES);
  }

  /** The pixels from the set at which stripes are half faded. They get finer towards it. */
  static float narrowStripes(Style style) {
    return 0.6f * style.stripeDensity();
  }

  @Override
  public void apply(Strip strip) {
    float pixel = 1 / strip.screen.toPixels();
    if (stripes > 0) {
      stripes(strip.stripes, strip.size, strip.scratch);
      lay(strip, stripes, narrowStripes * pixel);
    }
    if (terraces > 0) {
      edgeSlopes(strip.x, strip.y, 1 / (TERRACE_EDGE * pixel), strip.size, strip.scratch);
      terraces(strip.counts, strip.size, strip.scratch);
      lay(strip, terraces * TERRACE_DEPTH, NARROW_TERRACE * pixel);
    }
  }

  /** Most averages lie within 0.16 of a half. This stretches that, softly, to a change of light. */
  private static void stripes(float[] averages, int size, float[] changes) {
    for (int i = 0; i < size; i++) {
      float offset = STRIPE_STRETCH * (averages[i] - 0.5f);
      float level = 1 + STRIPE_DEPTH * offset / (float) Math.sqrt(1 + offset * offset);
      changes[i] = level * level - 1;
    }
  }

  /** How fast a terrace's edge rises with the count, whose gradient is 1 / (distance ln 2). */
  private static void edgeSlopes(float[] x, float[] y, float scale, int size, float[] slopes) {
    for (int i = 0; i < size; i++) {
      slopes[i] = (float) Math.sqrt(x[i] * x[i] + y[i] * y[i]) * scale;
    }
  }

  /**
   * Turns those slopes into one step to each count, which casts its shadow on the step below. The
   * steps need no exposure, and stay where they are.
   */
  private static void terraces(float[] counts, int size, float[] values) {
    for (int i = 0; i < size; i++) {
      float fromEdge = Math.abs(counts[i] - ((counts[i] + ROUNDER) - ROUNDER) + 0.5f);
      float toFoot = Math.abs(1 - fromEdge);
      float shadow = toFoot * (1 + SHADOW_SHARPNESS) / (1 + SHADOW_SHARPNESS * toFoot);
      values[i] = shadow * Math.min(1, fromEdge * values[i]) - MEAN_TERRACE;
    }
  }

  /** Applies the changes in the strip's scratch, half faded {@code near} units from the set. */
  private static void lay(Strip strip, float depth, float near) {
    float[] x = strip.x;
    float[] y = strip.y;
    float[] changes = strip.scratch;
    float[] gains = strip.gains;
    for (int i = 0; i < strip.size; i++) {
      float square = x[i] * x[i] + y[i] * y[i];
      gains[i] *= (float) Math.sqrt(1 + depth * changes[i] * square / (square + near * near));
    }
  }
}
