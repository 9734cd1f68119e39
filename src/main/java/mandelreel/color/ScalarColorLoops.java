package mandelreel.color;

import static mandelreel.color.ColorTable.INTERIOR;
import static mandelreel.color.ColorTable.STEPS;
import static mandelreel.color.PackedSamples.INSIDE;

/** The plain twin of {@code VectorColorLoops}. */
final class ScalarColorLoops implements ColorLoops {
  @Override
  public void wrap(float[] counts, float scale, float offset, int from, int to, int[] entries) {
    for (int i = from; i < to; i++) {
      float place = counts[i] * scale + offset;
      float withinCycle = place - ((place + ROUNDER) - ROUNDER);
      entries[i] = counts[i] == INSIDE ? INTERIOR : roundedBits(withinCycle * STEPS) & (STEPS - 1);
    }
  }

  @Override
  public void clamp(float[] counts, float scale, float offset, int from, int to, int[] entries) {
    for (int i = from; i < to; i++) {
      int bits = Math.max(ROUNDER_BITS, roundedBits((counts[i] * scale + offset) * STEPS));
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
  public void shade(
      float[] counts, float[] x, float[] y, Relief relief, int from, int to, int[] colors) {
    for (int i = from; i < to; i++) {
      if (counts[i] != INSIDE) {
        int gain = roundedBits(relief.gain(x[i], y[i]) * UNITY) - ROUNDER_BITS;
        int rgb = colors[i];
        colors[i] = times(rgb >> 16, gain) << 16 | times(rgb >> 8, gain) << 8 | times(rgb, gain);
      }
    }
  }

  private static int roundedBits(float value) {
    return Float.floatToRawIntBits(value + ROUNDER);
  }

  private static int times(int level, int gain) {
    return Math.min(0xff, ((level & 0xff) * gain + UNITY / 2) >>> 8);
  }
}
