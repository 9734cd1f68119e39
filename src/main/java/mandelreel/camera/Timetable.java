package mandelreel.camera;

import java.util.List;
import java.util.Locale;
import mandelreel.BadInputException;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;

/** When the camera reaches and leaves each keyframe, and how many frames that makes. */
final class Timetable {
  private static final int MOST_FRAMES = 10_000_000;
  private static final double SECONDS_GOING_NOWHERE = 5;

  private final List<Keyframe> keyframes;
  private final List<Leg> legs;
  private final double[] slowing;
  private final double[] arrivals;
  private final int frames;

  /** Lays out the times; {@code slowing} is each leg's, as in {@link SpeedProfile#secondsFor}. */
  Timetable(Preset preset, Route route, double[] slowing) {
    this.keyframes = route.keyframes();
    this.legs = route.legs();
    this.slowing = slowing;
    int last = legs.size();
    arrivals = new double[last + 1];
    arrivals[0] = keyframes.get(0).time().orElse(0);
    int fixed = 0;
    for (int i = 1; i < last; i++) {
      if (keyframes.get(i).time().isPresent()) {
        spread(fixed, i, keyframes.get(i).time().getAsDouble());
        fixed = i;
      }
    }
    Settings settings = preset.settings();
    double end = lastArrival(settings, fixed);
    frames = countFrames(preset, settings.duration().orElse(end + keyframes.get(last).hold()));
    // The last frame is shown one frame before the video ends, and must show the last keyframe.
    // In a loop, the first frame of the next round does that.
    spread(
        fixed,
        last,
        Math.min(end, settings.fps().secondsAt(settings.loop() ? frames : frames - 1)));
  }

  int frames() {
    return frames;
  }

  double arrival(int keyframe) {
    return arrivals[keyframe];
  }

  double departure(int keyframe) {
    return arrivals[keyframe] + keyframes.get(keyframe).hold();
  }

  /** The leg that the camera is on, or is resting before. */
  int legAt(double seconds) {
    return Math.min(legs.size() - 1, Route.lastAtOrBelow(arrivals, seconds));
  }

  private double lastArrival(Settings settings, int fixed) {
    Keyframe last = keyframes.get(legs.size());
    if (last.time().isPresent()) {
      return last.time().getAsDouble();
    }
    if (settings.duration().isPresent()) {
      return settings.duration().getAsDouble() - last.hold();
    }
    double moving = length(fixed, legs.size()) / settings.speed();
    double resting = arrivals[fixed] + holds(fixed, legs.size());
    if (legs.stream().allMatch(leg -> leg.travel() == 0) && resting + last.hold() == 0) {
      return SECONDS_GOING_NOWHERE;
    }
    return resting + moving;
  }

  private static int countFrames(Preset preset, double seconds) {
    boolean given = preset.settings().duration().isPresent();
    double frames = Math.floor(seconds * preset.settings().fps().perSecond() + 0.5 + 1e-9);
    if (frames > MOST_FRAMES) {
      throw new BadInputException(
          preset.problem(
              given ? "duration" : "speed",
              String.format(
                  Locale.ROOT,
                  "the video would have %.0f frames, and the limit is 10^7 frames;"
                      + " use a shorter duration, a higher speed or a lower fps",
                  frames)));
    }
    if (given && frames < 1) {
      throw new BadInputException(
          preset.problem("duration", "the duration is less than a frame; make it longer"));
    }
    return (int) Math.max(frames, given ? 1 : 2);
  }

  /** Spaces the keyframes up to {@code last}, which is reached at {@code end}, for even speed. */
  private void spread(int first, int last, double end) {
    double moving = Math.max(0, end - arrivals[first] - holds(first, last));
    double length = length(first, last);
    double low = 0;
    double high = length > 0 ? moving / length : 0;
    for (int step = 0; step < 64; step++) {
      double secondsPerDoubling = (low + high) / 2;
      double total = 0;
      for (int i = first; i < last; i++) {
        total += seconds(i, secondsPerDoubling);
      }
      if (total > moving) {
        high = secondsPerDoubling;
      } else {
        low = secondsPerDoubling;
      }
    }
    for (int i = first; i < last; i++) {
      double seconds = length > 0 ? seconds(i, low) : moving / (last - first);
      arrivals[i + 1] = departure(i) + seconds;
    }
    arrivals[last] = Math.max(end, departure(last - 1));
  }

  private double seconds(int leg, double secondsPerDoubling) {
    return SpeedProfile.secondsFor(legs.get(leg).length() * secondsPerDoubling, slowing[leg]);
  }

  private double length(int first, int last) {
    return legs.subList(first, last).stream().mapToDouble(Leg::length).reduce(0, Double::sum);
  }

  private double holds(int first, int last) {
    return keyframes.subList(first, last).stream()
        .mapToDouble(Keyframe::hold)
        .reduce(0, Double::sum);
  }
}
