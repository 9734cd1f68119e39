package mandelreel.camera;

/**
 * Progress along one leg against time: a smooth change from the starting rate, a steady cruise, and
 * a smooth change to the final rate. Rates are in progress per second.
 */
record SpeedProfile(double seconds, End start, End end) {
  private static final double RAMP_SECONDS = 1.5;

  /**
   * A leg starts and ends at no more than this many times its mean speed. At 2 or more, the camera
   * would have to stop or go back in between.
   */
  static final double FASTEST_END = 1.9;

  /**
   * One end of a leg.
   *
   * @param contained whether the change of speed at this end overshoots the cruising rate by just
   *     enough to cover the same distance as cruising would. The cruising rate then does not depend
   *     on this end, so an edit to the next leg leaves most frames of this one as they were.
   */
  record End(double rate, boolean contained) {}

  /**
   * The time that a leg takes.
   *
   * @param cruising the time that it would take at full speed throughout
   * @param slowing the mean share of that speed that is given up at its two ends
   */
  static double secondsFor(double cruising, double slowing) {
    return Math.min(cruising + slowing * RAMP_SECONDS, cruising / (1 - slowing / 2));
  }

  /** The inverse of {@link #secondsFor}, as a rate. */
  static double cruiseRate(double seconds, double slowing) {
    return 1 / (seconds - slowing * ramp(seconds));
  }

  /**
   * A cubic that starts at 0 with slope 1, and comes back to 0 with slope 0 at the window's end.
   */
  static double bump(double x, double window) {
    double left = Math.max(0, 1 - x / window);
    return x * left * left;
  }

  private static double ramp(double seconds) {
    return Math.min(RAMP_SECONDS, seconds / 2);
  }

  double progress(double elapsed) {
    if (elapsed >= seconds) {
      return 1;
    }
    if (elapsed <= 0) {
      return 0;
    }
    return elapsed <= seconds / 2 ? from(start, elapsed) : 1 - from(end, seconds - elapsed);
  }

  /** The rate in the middle of the leg. */
  double cruise() {
    double atStart = start.contained() ? 0 : ramp(seconds) / 2;
    double atEnd = end.contained() ? 0 : ramp(seconds) / 2;
    return (1 - start.rate() * atStart - end.rate() * atEnd) / (seconds - atStart - atEnd);
  }

  /** The progress made within some time of one end. */
  private double from(End side, double time) {
    double ramp = ramp(seconds);
    double cruise = cruise();
    double x = Math.min(1, time / ramp);
    // An uncontained ramp blends the two rates with a smoothstep, whose integral this is.
    double lead = side.contained() ? bump(time, ramp) : ramp * (x - x * x * x * (1 - x / 2));
    return cruise * time + (side.rate() - cruise) * lead;
  }
}
