package mandelreel.camera;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mandelreel.preset.Ease;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Settings;

/** How the camera leaves and reaches each keyframe: at rest, at speed, or round a corner. */
final class Easing {
  /** What the ease of a leg asks of one of its ends. */
  private enum Manner {
    AT_REST,
    /** Passes the keyframe if it can, and is otherwise at rest. */
    SMOOTH,
    /** Passes the keyframe if it can, and otherwise keeps its speed. */
    AT_SPEED,
    /** Keeps its speed, whatever the next leg does. */
    STEADY
  }

  private final List<Keyframe> keyframes;
  private final List<Leg> legs;
  private final Ease ease;
  private final Timetable rests;

  /** Whether the last leg leads on into the first. */
  private final boolean joined;

  private final List<Corner> corners = new ArrayList<>();

  /** Of the timetable, only where the camera rests is looked at. */
  Easing(Settings settings, Route route, Timetable rests) {
    keyframes = route.keyframes();
    legs = route.legs();
    ease = settings.ease();
    this.rests = rests;
    joined = settings.loop() && ease == Ease.CONTINUOUS;
    for (int i = 0; i <= legs.size(); i++) {
      corners.add(findCorner(i));
    }
  }

  Corner corner(int keyframe) {
    return corners.get(keyframe);
  }

  /** For each leg, the mean share of its speed that it gives up at its two ends. */
  double[] slowing() {
    return IntStream.range(0, legs.size()).mapToDouble(this::slowing).toArray();
  }

  /** The leg that arrives at a keyframe. Before the first comes the last. */
  int before(int keyframe) {
    return Math.floorMod(keyframe - 1, legs.size());
  }

  /** The leg that leaves it. */
  int after(int keyframe) {
    return keyframe % legs.size();
  }

  /** Whether both legs at a keyframe are free to meet each other's speed. */
  boolean blendsAt(int keyframe) {
    return passes(keyframe)
        && manner(before(keyframe), 1) != Manner.STEADY
        && manner(after(keyframe), 0) != Manner.STEADY;
  }

  /** The speed along each leg, by its own clock. */
  List<SpeedProfile> profiles(Timetable timetable, List<PaceCurve.Clock> clocks) {
    return IntStream.range(0, legs.size())
        .mapToObj(
            leg ->
                new SpeedProfile(
                    timetable.seconds(leg),
                    end(leg, 0, timetable, clocks),
                    end(leg, 1, timetable, clocks)))
        .toList();
  }

  /** That of a leg's start ({@code side} 0) or its end (1). */
  private Manner manner(int leg, int side) {
    int keyframe = leg + side;
    Ease own = keyframes.get(leg + 1).approach().ease();
    // The preset's own ease shapes only the two ends of the whole path, unless it is linear.
    boolean applies = ease == Ease.LINEAR || keyframe == 0 || keyframe == legs.size();
    return switch (own != null ? own : applies ? ease : Ease.SMOOTH) {
      case SMOOTH -> Manner.SMOOTH;
      case LINEAR -> Manner.STEADY;
      case IN -> side == 0 ? Manner.AT_REST : Manner.AT_SPEED;
      case OUT -> side == 0 ? Manner.AT_SPEED : Manner.AT_REST;
      case CONTINUOUS ->
          rests.restsAt(keyframe) || (joined && !flowsOn()) ? Manner.SMOOTH : Manner.AT_SPEED;
    };
  }

  /** Whether a loop goes through its join without a stop. It does if only its look changes. */
  private boolean flowsOn() {
    Leg last = legs.get(legs.size() - 1);
    boolean still = Corner.norm(last.velocity(1)) + Corner.norm(legs.get(0).velocity(0)) == 0;
    return !rests.restsAt(0)
        && !rests.restsAt(legs.size())
        && (still || Corner.between(last, legs.get(0)).speedKept() > 0);
  }

  private boolean passes(int keyframe) {
    boolean inner = keyframe > 0 && keyframe < legs.size();
    return (inner
            ? !rests.restsAt(keyframe)
            : joined && !rests.restsAt(0) && !rests.restsAt(legs.size()))
        && manner(before(keyframe), 1) != Manner.AT_REST
        && manner(after(keyframe), 0) != Manner.AT_REST;
  }

  private Corner findCorner(int keyframe) {
    if (!passes(keyframe)) {
      return Corner.REST;
    }
    Corner corner = Corner.between(legs.get(before(keyframe)), legs.get(after(keyframe)));
    return blendsAt(keyframe) ? corner : corner.sharp();
  }

  private boolean keepsSpeed(int leg, int side) {
    Manner manner = manner(leg, side);
    return manner == Manner.STEADY
        || (manner == Manner.AT_SPEED && corner(leg + side).speedKept() == 0);
  }

  /** Whether the camera passes a keyframe, without a stop, at a time that the preset gives. */
  private boolean passedOnTime(int keyframe) {
    return corner(keyframe).speedKept() > 0 && keyframes.get(keyframe).time().isPresent();
  }

  private double slowing(int leg) {
    return (slowing(leg, 0) + slowing(leg, 1)) / 2;
  }

  private double slowing(int leg, int side) {
    return keepsSpeed(leg, side) || passedOnTime(leg + side)
        ? 0
        : 1 - corner(leg + side).speedKept();
  }

  /**
   * The two legs at a keyframe get the same speed on screen: the harmonic mean of their cruising
   * speeds, or that of a steady one, slowed down for the corner.
   */
  private SpeedProfile.End end(
      int leg, int side, Timetable timetable, List<PaceCurve.Clock> clocks) {
    if (keepsSpeed(leg, side)) {
      return new SpeedProfile.End(
          SpeedProfile.cruiseRate(timetable.seconds(leg), slowing(leg)), true);
    }
    int keyframe = leg + side;
    int other = side == 0 ? before(keyframe) : after(keyframe);
    double speedKept = corner(keyframe).speedKept();
    if (speedKept == 0 || timetable.seconds(leg) <= 0 || timetable.seconds(other) <= 0) {
      return new SpeedProfile.End(0, passedOnTime(keyframe));
    }
    double own = onScreen(leg, side, timetable, clocks);
    double others = onScreen(other, 1 - side, timetable, clocks);
    double here = own * SpeedProfile.cruiseRate(timetable.seconds(leg), slowing(leg));
    double there = others * SpeedProfile.cruiseRate(timetable.seconds(other), slowing(other));
    double wanted = keepsSpeed(other, 1 - side) ? there : 2 * here * there / (here + there);
    double limit =
        SpeedProfile.FASTEST_END
            * Math.min(own / timetable.seconds(leg), others / timetable.seconds(other));
    return new SpeedProfile.End(Math.min(limit, speedKept * wanted) / own, passedOnTime(keyframe));
  }

  /** The speed on screen at one end of a leg, for each unit of its profile's rate. */
  private double onScreen(int leg, int side, Timetable timetable, List<PaceCurve.Clock> clocks) {
    double seconds = side == 0 ? timetable.departure(leg) : timetable.arrival(leg + 1);
    return Corner.norm(legs.get(leg).velocity(side)) * clocks.get(leg).rate(seconds);
  }
}
