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

  /** Whether the view at a keyframe can be stretched at all. */
  static boolean applyTo(Keyframe keyframe) {
    return keyframe.stretch().isPresent()
        ? keyframe.stretch().getAsDouble() != 1
        : shears(keyframe);
  }

  /** A Julia set is never sheared, since its points differ in their first term and not in c. */
  private static boolean shears(Keyframe keyframe) {
    return keyframe.julia() == null && !keyframe.formula().keepsAngles();
  }

  /**
   * A keyframe's given stretch, or else the automatic one about its centre. The zoom must be no
   * deeper than the anchor was made for.
   */
  Stretch of(Keyframe keyframe, Anchor anchor, double log2Zoom) {
    return keyframe.stretch().isPresent()
        ? Stretch.of(keyframe.stretch().getAsDouble(), keyframe.stretchAngle())
        : automatic(keyframe, anchor, log2Zoom);
  }

  /** The automatic stretch about a keyframe's centre, even if the keyframe gives one. */
  Stretch automatic(Keyframe keyframe, Anchor anchor, double log2Zoom) {
    if (!shears(keyframe)) {
      return Stretch.NONE;
    }
    return automatic
        .computeIfAbsent(anchor, key -> new AutoStretch(keyframe.formula(), anchor))
        .at(log2Zoom);
  }
}
