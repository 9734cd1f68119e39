package mandelreel.film;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mandelreel.camera.Camera;
import mandelreel.expression.Operator;
import mandelreel.preset.Cue;
import mandelreel.preset.Preset;

/**
 * A cue at its place in time.
 *
 * @param start seconds from the start of the path
 */
public record TimedCue(Cue cue, double start) {
  /** Seconds. Rounding must not make a cue miss the frame that is at its very time. */
  private static final double TOLERANCE = 1e-9;

  /** A preset's cues in the order in which they act: by time, and then by number. */
  static List<TimedCue> of(Preset preset, Camera camera) {
    List<TimedCue> cues = new ArrayList<>();
    for (Cue cue : preset.cues()) {
      double from = cue.keyframe().isPresent() ? camera.arrival(cue.keyframe().getAsInt()) : 0;
      cues.add(new TimedCue(cue, from + cue.time()));
    }
    cues.sort(Comparator.comparingDouble(TimedCue::start));
    return List.copyOf(cues);
  }

  /** How many of some cues, which are in order, have started by a time. */
  static int started(List<TimedCue> cues, double seconds) {
    int low = 0;
    int high = cues.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cues.get(middle).start <= seconds + TOLERANCE) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** How far its change has come, from 0 to 1, at a time by which it has started. */
  double share(double seconds) {
    return cue.blend() == 0 ? 1 : Operator.smoothstep((seconds - start) / cue.blend());
  }

  /** Whether it has ended by a time, if it lasts so many seconds. */
  boolean isOver(double length, double seconds) {
    return start + length <= seconds + TOLERANCE;
  }
}
