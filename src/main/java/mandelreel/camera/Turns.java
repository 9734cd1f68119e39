package mandelreel.camera;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps a turn going through keyframes at which the camera slows down. Rotation usually shares the
 * speed of zoom and pan. Where that would stall it, it gets a profile of its own on both legs.
 */
final class Turns {
  /** A turn has stalled if it is left with less than this share of the slower leg's mean rate. */
  private static final double STALLED = 0.5;

  private final List<Leg> legs;
  private final Easing easing;
  private final List<SpeedProfile> shared;
  private final boolean[] stalls;

  private Turns(List<Leg> legs, Easing easing, List<SpeedProfile> shared) {
    this.legs = legs;
    this.easing = easing;
    this.shared = shared;
    stalls = new boolean[legs.size() + 1];
    for (int keyframe = 0; keyframe < stalls.length; keyframe++) {
      stalls[keyframe] = wouldStall(keyframe);
    }
  }

  /** The profiles of the legs whose rotation needs its own. */
  static Map<Integer, SpeedProfile> of(Route route, Easing easing, List<SpeedProfile> shared) {
    Turns turns = new Turns(route.legs(), easing, shared);
    Map<Integer, SpeedProfile> own = new HashMap<>();
    for (int leg = 0; leg < shared.size(); leg++) {
      if (turns.stalls[leg] || turns.stalls[leg + 1]) {
        own.put(
            leg, new SpeedProfile(shared.get(leg).seconds(), turns.end(leg, 0), turns.end(leg, 1)));
      }
    }
    return own;
  }

  private boolean wouldStall(int keyframe) {
    int before = easing.before(keyframe);
    int after = easing.after(keyframe);
    return easing.blendsAt(keyframe)
        && legs.get(before).turn() * legs.get(after).turn() > 0
        && Math.min(shared.get(before).seconds(), shared.get(after).seconds()) > 0
        && degrees(before) * sharedEnd(before, 1, keyframe).rate() < STALLED * slowerMean(keyframe);
  }

  private SpeedProfile.End end(int leg, int side) {
    int keyframe = leg + side;
    if (!stalls[keyframe]) {
      return sharedEnd(leg, side, keyframe);
    }
    double in = cruise(easing.before(keyframe));
    double out = cruise(easing.after(keyframe));
    double rate =
        Math.min(2 * in * out / (in + out), SpeedProfile.FASTEST_END * slowerMean(keyframe));
    return new SpeedProfile.End(rate / degrees(leg), true);
  }

  /** How the rotation starts a leg ({@code side} 0) or ends it (1) at the speed that all share. */
  private SpeedProfile.End sharedEnd(int leg, int side, int keyframe) {
    SpeedProfile.End end = side == 0 ? shared.get(leg).start() : shared.get(leg).end();
    Corner corner = easing.corner(keyframe);
    double kept = Axis.ROTATION.in(side == 0 ? corner.leaving() : corner.arriving());
    return new SpeedProfile.End(end.rate() * kept, end.contained());
  }

  /** In degrees a second. The rate at a contained end has no part in it. */
  private double cruise(int leg) {
    SpeedProfile.End any = new SpeedProfile.End(0, true);
    SpeedProfile profile =
        new SpeedProfile(
            shared.get(leg).seconds(),
            stalls[leg] ? any : sharedEnd(leg, 0, leg),
            stalls[leg + 1] ? any : sharedEnd(leg, 1, leg + 1));
    return degrees(leg) * profile.cruise();
  }

  private double slowerMean(int keyframe) {
    int before = easing.before(keyframe);
    int after = easing.after(keyframe);
    return Math.min(
        degrees(before) / shared.get(before).seconds(),
        degrees(after) / shared.get(after).seconds());
  }

  private double degrees(int leg) {
    return Math.abs(legs.get(leg).turn());
  }
}
