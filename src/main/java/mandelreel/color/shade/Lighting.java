package mandelreel.color.shade;

import static mandelreel.color.shade.Strip.ROUNDER;

import mandelreel.machine.Vectorization;
import mandelreel.pixel.Rgb;

/**
 * Applies a strip's gains and highlights to its colors outside the set. The square of a channel
 * stands for its linear light.
 *
 * <p>Light beyond a knee rolls off towards white and never reaches it, so highlights keep their
 * shape. The knee is never below the unlit color, which therefore stays as it is.
 */
class Lighting implements Stage {
  static final float KNEE = 204 * Rgb.LEVEL;

  /** Light that is so far beyond the knee goes half of the way from there to white. */
  static final float SOFTNESS = Rgb.FULL - KNEE;

  /** A highlight also multiplies the light by this for each unit of white, so it keeps the hue. */
  static final float SHEEN = 12;

  static final float FULL_LIGHT = (float) Rgb.FULL * Rgb.FULL;

  /** Whether the strip has highlights. */
  final boolean glossy;

  Lighting(boolean glossy) {
    this.glossy = glossy;
  }

  static Stage of(boolean glossy) {
    return Vectorization.widest()
        .choose(() -> VectorLighting.create(glossy), () -> new Lighting(glossy));
  }

  @Override
  public void apply(Strip strip) {
    light(strip, 0);
  }

  /** Lights the samples from an index on. */
  final void light(Strip strip, int from) {
    for (int i = from; i < strip.size; i++) {
      if (!Float.isNaN(strip.places[i])) {
        long color = strip.colors[strip.at + i];
        float gain = strip.gains[i];
        float highlight = strip.highlights[i];
        strip.colors[strip.at + i] =
            Rgb.of(
                lit(Rgb.red(color), gain, highlight),
                lit(Rgb.green(color), gain, highlight),
                lit(Rgb.blue(color), gain, highlight));
      }
    }
  }

  private int lit(int channel, float gain, float highlight) {
    float value = channel * gain;
    if (glossy) {
      value = (float) Math.sqrt(value * value * (highlight * SHEEN + 1) + highlight * FULL_LIGHT);
    }
    float knee = channel > KNEE ? channel : KNEE;
    float excess = value > knee ? value - knee : 0;
    float rolled = value - excess + (Rgb.FULL - knee) * excess / (excess + SOFTNESS);
    return Float.floatToRawIntBits(rolled + ROUNDER) & 0x7fff;
  }
}
