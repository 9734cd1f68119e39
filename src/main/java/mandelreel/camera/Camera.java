package mandelreel.camera;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mandelreel.expression.Curve;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;
import org.jspecify.annotations.Nullable;

/** Moves along a preset's {@link Route} in time. Safe for any number of threads. */
public final class Camera {
  /** How far from a keyframe, in doublings, a corner is rounded. */
  private static final double BEND_LENGTH = 1;

  private final Route route;
  private final Signals signals;
  private final Easing easing;
  private final Timetable timetable;
  private final List<PaceCurve.Clock> clocks = new ArrayList<>();
  private final List<SpeedProfile> profiles;
  private final Map<Integer, SpeedProfile> turns;
  private final @Nullable Curve addedRotation;

  /**
   * Lays out a preset's path.
   *
   * @throws mandelreel.BadInputException if it makes no frame, or too many
   */
  public Camera(Preset preset) {
    route = new Route(preset.keyframes());
    // Neither easing nor an added pace changes the number of frames, or where the camera rests.
    Timetable rough = new Timetable(preset, route, new double[route.legs().size()], PaceCurve.NONE);
    signals = new Signals(preset, rough.frames(), this::log2Zoom);
    easing = new Easing(preset.settings(), route, rough);
    PaceCurve pace = PaceCurve.of(preset.settings(), signals);
    timetable = new Timetable(preset, route, easing.slowing(), pace);
    for (int leg = 0; leg < route.legs().size(); leg++) {
      double own = preset.keyframes().get(leg + 1).approach().pace();
      clocks.add(pace.clock(timetable.departure(leg), timetable.arrival(leg + 1), own));
    }
    profiles = easing.profiles(timetable, clocks);
    turns = Turns.of(route, easing, profiles);
    addedRotation = signals.curve(Key.ROTATION_ADD);
  }

  public Route route() {
    return route;
  }

  public Signals signals() {
    return signals;
  }

  public int frames() {
    return timetable.frames();
  }

  /** When the camera reaches the keyframe with this index, in seconds. */
  public double arrival(int keyframe) {
    return timetable.arrival(keyframe);
  }

  /** The seconds after the last keyframe and its hold, which only the duration asks for. */
  public double idleAtEnd() {
    return timetable.idle(route.legs().size());
  }

  /** The camera at a time; before the start and after the end it rests. */
  public Playhead at(double seconds) {
    int leg = timetable.legAt(seconds);
    return new Playhead(seconds, new Position(leg, progress(leg, profiles.get(leg), seconds)));
  }

  /** The camera as it reaches a place. */
  public Playhead reaching(Position position) {
    int leg = position.leg();
    if (position.progress() <= 0 || position.progress() >= 1) {
      return new Playhead(arrival(position.progress() <= 0 ? leg : leg + 1), position);
    }
    double early = timetable.departure(leg);
    double late = arrival(leg + 1);
    for (int step = 0; step < Double.SIZE; step++) {
      double middle = (early + late) / 2;
      if (progress(leg, profiles.get(leg), middle) < position.progress()) {
        early = middle;
      } else {
        late = middle;
      }
    }
    return new Playhead(late, position);
  }

  /** What the camera sees, with the route's corners rounded. */
  public View view(Playhead now) {
    Position position = now.position();
    SpeedProfile turn = turns.get(position.leg());
    View view =
        route
            .legs()
            .get(position.leg())
            .view(
                position.progress(),
                axis ->
                    axis == Axis.ROTATION && turn != null
                        ? progress(position.leg(), turn, now.seconds())
                        : progress(position, axis));
    return addedRotation == null ? view : view.turned(addedRotation.at(now.seconds()));
  }

  /** What it sees as it reaches a place. */
  public View view(Position position) {
    return view(reaching(position));
  }

  private double log2Zoom(double seconds) {
    Position position = at(seconds).position();
    return route.legs().get(position.leg()).log2Zoom(progress(position, Axis.ZOOM));
  }

  private double progress(int leg, SpeedProfile profile, double seconds) {
    if (seconds >= timetable.arrival(leg + 1)) {
      return 1;
    }
    return seconds <= timetable.departure(leg)
        ? 0
        : profile.progress(clocks.get(leg).elapsed(seconds));
  }

  /** That of one axis, which lags or leads a little to round a corner. */
  private double progress(Position position, Axis axis) {
    double progress = position.progress();
    double window = Math.min(0.5, BEND_LENGTH / route.legs().get(position.leg()).length());
    double leaving = axis.in(easing.corner(position.leg()).leaving());
    double arriving = axis.in(easing.corner(position.leg() + 1).arriving());
    return progress
        - (1 - leaving) * SpeedProfile.bump(progress, window)
        + (1 - arriving) * SpeedProfile.bump(1 - progress, window);
  }
}
