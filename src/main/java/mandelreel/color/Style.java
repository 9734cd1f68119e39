package mandelreel.color;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import mandelreel.color.palette.Palette;
import mandelreel.sample.Channel;

/**
 * What a preset says about colors at one keyframe, or between two, whatever the counts there are.
 *
 * @param interior the color inside the set, as 0xRRGGBB
 * @param smooth whether the palette is read by smooth counts, or by whole ones
 */
public record Style(Palette palette, int interior, boolean smooth, Map<Dial, Double> dials) {
  public static Style of(
      Palette palette, int interior, boolean smooth, ToDoubleFunction<Dial> setting) {
    Map<Dial, Double> dials = new EnumMap<>(Dial.class);
    for (Dial dial : Dial.values()) {
      // Adding zero turns -0 into 0, so that equal styles are equal records.
      dials.put(dial, setting.applyAsDouble(dial) + 0.0);
    }
    return new Style(palette, interior, smooth, Collections.unmodifiableMap(dials));
  }

  public double get(Dial dial) {
    return Objects.requireNonNull(dials.get(dial));
  }

  /** The style at a share of the way to another, from 0 to 1. */
  public Style towards(Style next, double share) {
    return share >= 1
        ? next
        : of(palette, interior, smooth, dial -> get(dial) + (next.get(dial) - get(dial)) * share);
  }

  /** Whether it needs distance estimates. */
  public boolean shaded() {
    return get(Dial.SLOPE) > 0 || get(Dial.EDGES) > 0;
  }

  /** What must be known of each sample to color it. */
  public Set<Channel> channels() {
    return shaded() ? Channel.WITH_DISTANCE : Channel.PLAIN;
  }
}
