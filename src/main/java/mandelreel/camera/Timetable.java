package mandelreel.camera;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mandelreel.BadInputException;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;

/** When the camera reaches and leaves each keyframe, and how many frames that makes. */
final class Timetable {
  private static final int MOST_FRAMES = 10_000_000;
  private static final double SECONDS_GOING_NOWHERE = 5;

  /** Sums of decimal times are inexact, and may leave this many seconds over. */
  private static final double NO_WAIT = 1e-6;

  private final List<Keyframe> keyframes;
  private final List<Leg> legs;
  private final double[] slowing;
  private final PaceCurve pace;
  private final double[] arrivals;

  /** Before leaving each keyframe, the seconds that given times leave over besides its hold. */
  private final double[] waits;

  private final int frames;

  /** Lays out the times; {@code slowing} is each leg's, as in {@link SpeedProfile#secondsFor}. */
  Timetable(Preset preset, Route route, double[] slowing, PaceCurve pace) {
    this.keyframes = route.keyframes();
    this.legs = route.legs();
    this.slowing = slowing;
    this.pace = pace;
    int last = legs.size();
    arrivals = new double[last + 1];
    waits = new double[last + 1];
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
    waits[last] = Math.max(0, settings.duration().orElse(0) - end - keyframes.get(last).hold());
  }

  int frames() {
    return frames;
  }

  double arrival(int keyframe) {
    return arrivals[keyframe];
  }

  double departure(int keyframe) {
    return arrivals[keyframe] + keyframes.get(keyframe).hold() + waits[keyframe];
  }

  /** The seconds that a leg takes. */
  double seconds(int leg) {
    return arrival(leg + 1) - departure(leg);
  }

  /** The seconds for which the camera stands at a keyframe although no hold asks for it. */
  double idle(int keyframe) {
    return waits[keyframe];
  }

  /** Whether the camera stands at a keyframe for any time. */
  boolean restsAt(int keyframe) {
    return keyframes.get(keyframe).hold() > 0
        || waits[keyframe] > NO_WAIT
        || (keyframe == 0 && arrivals[0] > 0);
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
    double given = arrivals[fixed] + givenSeconds(fixed, legs.size());
    if (settings.duration().isPresent() && freeLegs(fixed, legs.size()).findAny().isPresent()) {
      return settings.duration().getAsDouble() - last.hold();
    }
    if (legs.stream().allMatch(leg -> leg.extent() == 0) && given + last.hold() == 0) {
      return SECONDS_GOING_NOWHERE;
    }
    return given + length(fixed, legs.size()) / settings.speed();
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

  /**
   * Spaces the keyframes up to {@code last}, which is reached at {@code end}. Legs without a {@code
   * travel} share the free time by their length and pace. Without any, the camera waits before the
   * last leg.
   */
  private void spread(int first, int last, double end) {
    double free = Math.max(0, end - arrivals[first] - givenSeconds(first, last));
    double length = length(first, last);
    long count = freeLegs(first, last).count();
    if (length == 0) {
      waits[last - 1] = count == 0 ? free : 0;
      walk(first, last, leg -> free / count);
    } else {
      double low = 0;
      double high = free / length;
      // An added pace may let the legs be longer than the time that they get.
      while (walk(first, last, high) < free && high < Double.MAX_VALUE / 4) {
        high *= 2;
      }
      for (int step = 0; step < 64; step++) {
        double secondsPerDoubling = (low + high) / 2;
        if (walk(first, last, secondsPerDoubling) > free) {
          high = secondsPerDoubling;
        } else {
          low = secondsPerDoubling;
        }
      }
      walk(first, last, low);
    }
    arrivals[last] = Math.max(end, departure(last - 1));
  }

  private double walk(int first, int last, double secondsPerDoubling) {
    return walk(
        first,
        last,
        leg -> {
          double plain = SpeedProfile.secondsFor(length(leg) * secondsPerDoubling, slowing[leg]);
          return pace.secondsFor(departure(leg), approach(leg).pace(), plain);
        });
  }

  /** Fills in the arrivals, given the seconds of each free leg. Returns the sum of those. */
  private double walk(int first, int last, IntToDoubleFunction freeSeconds) {
    double sum = 0;
    for (int leg = first; leg < last; leg++) {
      OptionalDouble travel = approach(leg).travel();
      double seconds = travel.isPresent() ? travel.getAsDouble() : freeSeconds.applyAsDouble(leg);
      arrivals[leg + 1] = departure(leg) + seconds;
      sum += travel.isPresent() ? 0 : seconds;
    }
    return sum;
  }

  private Keyframe.Approach approach(int leg) {
    return keyframes.get(leg + 1).approach();
  }

  private IntStream freeLegs(int first, int last) {
    return IntStream.range(first, last).filter(leg -> approach(leg).travel().isEmpty());
  }

  /** A leg's length, as it counts at its pace. */
  private double length(int leg) {
    return legs.get(leg).length() / approach(leg).pace();
  }

  private double length(int first, int last) {
    return freeLegs(first, last).mapToDouble(this::length).reduce(0, Double::sum);
  }

  /** The holds and travels from the arrival at one keyframe to that at another. */
  private double givenSeconds(int first, int last) {
    return IntStream.range(first, last)
        .mapToDouble(leg -> keyframes.get(leg).hold() + approach(leg).travel().orElse(0))
        .reduce(0, Double::sum);
  }
}
