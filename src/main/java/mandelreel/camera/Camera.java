package mandelreel.camera;

import java.util.ArrayList;
import java.util.List;
import mandelreel.preset.Ease;
import mandelreel.preset.Preset;

/** Moves along a preset's {@link Route} in time. */
public final class Camera {
  /** How far from a keyframe, in doublings, a corner is rounded. */
  private static final double BEND_LENGTH = 1;

  /**
   * A leg starts and ends at no more than this many times its mean speed. At 2 or more, the camera
   * would have to stop or go back in between.
   */
  private static final double FASTEST_END = 1.9;

  private final Route route;
  private final List<Corner> corners = new ArrayList<>();
  private final Timetable timetable;
  private final List<SpeedProfile> profiles = new ArrayList<>();

  /**
   * Lays out a preset's path.
   *
   * @throws mandelreel.BadInputException if it makes no frame, or too many
   */
  public Camera(Preset preset) {
    route = new Route(preset.keyframes());
    List<Leg> legs = route.legs();
    boolean smooth = preset.settings().ease() == Ease.SMOOTH;
    for (int i = 0; i <= legs.size(); i++) {
      boolean passes = smooth && i > 0 && i < legs.size() && preset.keyframes().get(i).hold() == 0;
      corners.add(passes ? Corner.between(legs.get(i - 1), legs.get(i)) : Corner.REST);
    }
    double[] slowing = new double[legs.size()];
    for (int i = 0; smooth && i < legs.size(); i++) {
      slowing[i] = (slowingAt(i) + slowingAt(i + 1)) / 2;
    }
    timetable = new Timetable(preset, route, slowing);
    for (int i = 0; i < legs.size(); i++) {
      profiles.add(
          smooth
              ? new SpeedProfile(
                  seconds(i),
                  new SpeedProfile.End(endRate(i, 0, slowing), passedOnTime(i)),
                  new SpeedProfile.End(endRate(i, 1, slowing), passedOnTime(i + 1)))
              : SpeedProfile.steady(seconds(i)));
    }
  }

  public Route route() {
    return route;
  }

  public int frames() {
    return timetable.frames();
  }

  /** When the camera reaches the keyframe with this index, in seconds. */
  public double arrival(int keyframe) {
    return timetable.arrival(keyframe);
  }

  /** When the camera is at a place: exactly at a keyframe, and roughly between two. */
  public double roughTime(Position position) {
    int leg = position.leg();
    return timetable.arrival(leg + 1) - seconds(leg) * (1 - position.progress());
  }

  /** Where the camera is at a time; before the start and after the end it rests. */
  public Position position(double seconds) {
    int leg = timetable.legAt(seconds);
    if (seconds >= timetable.arrival(leg + 1)) {
      return new Position(leg, 1);
    }
    double elapsed = seconds - timetable.departure(leg);
    return new Position(leg, elapsed <= 0 ? 0 : profiles.get(leg).progress(elapsed));
  }

  /** The view at a place on the route, with its corners rounded. */
  public View view(Position position) {
    Leg leg = route.legs().get(position.leg());
    double[] leaving = corners.get(position.leg()).leaving();
    double[] arriving = corners.get(position.leg() + 1).arriving();
    double progress = position.progress();
    double window = Math.min(0.5, BEND_LENGTH / leg.length());
    return leg.view(
        progress,
        axis ->
            progress
                - (1 - axis.in(leaving)) * SpeedProfile.bump(progress, window)
                + (1 - axis.in(arriving)) * SpeedProfile.bump(1 - progress, window));
  }

  /** Whether the camera passes a keyframe, without a stop, at a time that the preset gives. */
  private boolean passedOnTime(int keyframe) {
    return corners.get(keyframe).speedKept() > 0
        && route.keyframes().get(keyframe).time().isPresent();
  }

  private double slowingAt(int keyframe) {
    return passedOnTime(keyframe) ? 0 : 1 - corners.get(keyframe).speedKept();
  }

  private double seconds(int leg) {
    return timetable.arrival(leg + 1) - timetable.departure(leg);
  }

  /**
   * A leg's progress per second at its start ({@code end} 0) or its end (1). The two legs at a
   * keyframe get the same speed on screen: the harmonic mean of their cruising speeds, slowed down
   * for the corner.
   */
  private double endRate(int leg, int end, double[] slowing) {
    int keyframe = leg + end;
    double speedKept = corners.get(keyframe).speedKept();
    if (speedKept == 0 || seconds(keyframe - 1) <= 0 || seconds(keyframe) <= 0) {
      return 0;
    }
    double in = Corner.norm(route.legs().get(keyframe - 1).velocity(1));
    double out = Corner.norm(route.legs().get(keyframe).velocity(0));
    double before = in * SpeedProfile.cruiseRate(seconds(keyframe - 1), slowing[keyframe - 1]);
    double after = out * SpeedProfile.cruiseRate(seconds(keyframe), slowing[keyframe]);
    double limit = FASTEST_END * Math.min(in / seconds(keyframe - 1), out / seconds(keyframe));
    double speed = Math.min(limit, speedKept * 2 * before * after / (before + after));
    return speed / (end == 0 ? out : in);
  }
}
