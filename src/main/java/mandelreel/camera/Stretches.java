package mandelreel.camera;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mandelreel.number.Stretch;
import mandelreel.preset.Keyframe;

/**
 * The stretch near each keyframe of a route, given or automatic. Safe for any number of threads.
 */
final class Stretches {
  private final Map<Anchor, AutoStretch> automatic = new ConcurrentHashMap<>();

  /** Whether a keyframe's stretch may be anything but none. */
  static boolean applyTo(Keyframe keyframe) {
    return keyframe.stretch().isPresent()
        ? keyframe.stretch().getAsDouble() != 1
        : shears(keyframe);
  }

  /** A Julia set is never sheared, since its points differ in their first term and not in c. */
  private static boolean shears(Keyframe keyframe) {
    return keyframe.julia() == null && !keyframe.formula().keepsAngles();
  }

  /** What a keyframe asks for, about its centre at a zoom that is no deeper than its anchor's. */
  Stretch of(Keyframe keyframe, Anchor anchor, double log2Zoom) {
    return keyframe.stretch().isPresent()
        ? Stretch.of(keyframe.stretch().getAsDouble(), keyframe.stretchAngle())
        : automatic(keyframe, anchor, log2Zoom);
  }

  /** The same, if the keyframe left it automatic. */
  Stretch automatic(Keyframe keyframe, Anchor anchor, double log2Zoom) {
    if (!shears(keyframe)) {
      return Stretch.NONE;
    }
    return automatic
        .computeIfAbsent(anchor, key -> new AutoStretch(keyframe.formula(), anchor))
        .at(log2Zoom);
  }
}
