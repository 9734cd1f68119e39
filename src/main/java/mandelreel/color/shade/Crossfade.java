package mandelreel.color.shade;

import mandelreel.pixel.Rgb;

/**
 * Fades between a ramp and a cyclic palette, which are read at different places and so share no
 * table. Mixed as they are, their hues would cancel. So the cyclic palette fades in with the ramp's
 * hue, and turns to its own hues as the ramp goes.
 *
 * @param share how far the cyclic palette has taken over, from 0 to 1
 */
record Crossfade(Stage ramp, Stage cyclic, double share) implements Stage {
  private static final double RAMP_GONE_AT = 0.7;
  private static final double HUES_TURN_FROM = 0.3;

  /** How far the cyclic palette has turned from the ramp's hue to its own. */
  static double hueShare(double share) {
    return Math.max(0, (share - HUES_TURN_FROM) / (1 - HUES_TURN_FROM));
  }

  @Override
  public void apply(Strip strip) {
    if (share >= RAMP_GONE_AT) {
      cyclic.apply(strip);
      return;
    }
    ramp.apply(strip);
    System.arraycopy(strip.colors, strip.at, strip.scratchColors, 0, strip.size);
    cyclic.apply(strip);
    double mixed = share / RAMP_GONE_AT;
    for (int i = 0; i < strip.size; i++) {
      int at = strip.at + i;
      strip.colors[at] = Rgb.blend(strip.scratchColors[i], strip.colors[at], mixed);
    }
  }
}
