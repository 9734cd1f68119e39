package mandelreel.camera;

/**
 * Progress along one leg against time: a smooth change from the starting rate, a steady cruise, and
 * a smooth change to the final rate. Rates are in progress per second.
 */
record Pace(double seconds, double startRate, double endRate) {
  private static final double RAMP_SECONDS = 1.5;

  /** One speed from end to end. */
  static Pace steady(double seconds) {
    return new Pace(seconds, 1 / seconds, 1 / seconds);
  }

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
    return elapsed <= seconds / 2
        ? fromEnd(elapsed, startRate)
        : 1 - fromEnd(seconds - elapsed, endRate);
  }

  /** The integral of a rate that follows a smoothstep from {@code rate} to the cruise. */
  private double fromEnd(double time, double rate) {
    double ramp = ramp(seconds);
    double cruise = (1 - (startRate + endRate) * ramp / 2) / (seconds - ramp);
    double x = Math.min(1, time / ramp);
    double ramped = ramp * (rate * x + (cruise - rate) * x * x * x * (1 - x / 2));
    return ramped + cruise * Math.max(0, time - ramp);
  }
}
