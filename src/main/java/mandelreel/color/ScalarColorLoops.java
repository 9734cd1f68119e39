package mandelreel.color;

import static mandelreel.color.ColorTable.INTERIOR;
import static mandelreel.color.ColorTable.STEPS;
import static mandelreel.color.PackedSamples.INSIDE;

/** The plain twin of {@code VectorColorLoops}. */
final class ScalarColorLoops implements ColorLoops {
  @Override
  public void wrap(
      float[] counts, float[] values, float scale, float offset, int from, int to, int[] entries) {
    for (int i = from; i < to; i++) {
      float place = values[i] * scale + offset;
      float withinCycle = place - ((place + ROUNDER) - ROUNDER);
      entries[i] = counts[i] == INSIDE ? INTERIOR : roundedBits(withinCycle * STEPS) & (STEPS - 1);
    }
  }

  @Override
  public void clamp(
      float[] counts, float[] values, float scale, float offset, int from, int to, int[] entries) {
    for (int i = from; i < to; i++) {
      int bits = Math.max(ROUNDER_BITS, roundedBits((values[i] * scale + offset) * STEPS));
      entries[i] = counts[i] == INSIDE ? INTERIOR : Math.min(STEPS, bits - ROUNDER_BITS);
    }
  }

  @Override
  public void compress(
      float[] counts,
      float scale,
      float offset,
      Shoulder shoulder,
      int from,
      int to,
      int[] entries) {
    float knee = (float) shoulder.knee();
    float width = (float) shoulder.width();
    for (int i = from; i < to; i++) {
      float linear = counts[i] * scale + offset;
      float beyond = Math.max(linear - knee, 0);
      float root = (float) Math.sqrt(beyond * (2 * width) + width * width);
      float place = root - width + Math.min(linear, knee);
      int bits = Math.max(ROUNDER_BITS, roundedBits(place * STEPS));
      entries[i] = counts[i] == INSIDE ? INTERIOR : Math.min(STEPS, bits - ROUNDER_BITS);
    }
  }

  @Override
  public void shade(Strip strip, Relief relief, int from) {
    int[] colors = strip.colors;
    for (int i = from; i < strip.size; i++) {
      if (strip.counts[i] != INSIDE) {
        int gain = roundedBits(relief.gain(strip.x[i], strip.y[i]) * UNITY) - ROUNDER_BITS;
        int rgb = colors[i];
        colors[i] = times(rgb >> 16, gain) << 16 | times(rgb >> 8, gain) << 8 | times(rgb, gain);
      }
    }
  }

  @Override
  public void light(Strip strip, int from) {
    for (int i = from; i < strip.size; i++) {
      if (strip.counts[i] != INSIDE) {
        int rgb = strip.colors[i];
        float gain = strip.gains[i];
        float white = strip.highlights[i] * (255 * 255);
        strip.colors[i] =
            lit(rgb >> 16, gain, white) << 16
                | lit(rgb >> 8, gain, white) << 8
                | lit(rgb, gain, white);
      }
    }
  }

  private static int lit(int channel, float gain, float white) {
    float level = channel & 0xff;
    return Math.min(
        0xff,
        roundedBits((float) Math.sqrt(Math.abs(level * level * gain + white))) - ROUNDER_BITS);
  }

  private static int roundedBits(float value) {
    return Float.floatToRawIntBits(value + ROUNDER);
  }

  private static int times(int level, int gain) {
    return Math.min(0xff, ((level & 0xff) * gain + UNITY / 2) >>> 8);
  }
}
