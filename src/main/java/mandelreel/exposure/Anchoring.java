package mandelreel.exposure;

import java.util.function.DoubleBinaryOperator;

/**
 * Keeps a cyclic palette's colors on their shapes while the exposure changes, by adding up the
 * shift that each step along the route would give them.
 *
 * <p>A sum from the route's start would need every probe. So it starts anew every few doublings.
 * Each such stretch is rounded to whole cycles, which do not show, and the rest becomes a slow
 * drift.
 *
 * @param end the distance at which the sum ends
 * @param closed whether the route's end must meet its start
 * @param density for which the sum is made, by the start of a stretch and a distance within it
 */
record Anchoring(double end, boolean closed, DoubleBinaryOperator density) {
  /** In doublings. Colors drift by at most half a cycle in each. */
  static final double STRETCH = 8;

  /** Where the stretch of a distance starts. */
  static double start(double distance) {
    return STRETCH * Math.floor(distance / STRETCH);
  }

  /**
   * The phase at a distance, in cycles of the palette. The shift is that between two places which
   * are at most a step apart, at a density of one.
   */
  double phase(double distance, double step, DoubleBinaryOperator shift) {
    double first = start(distance);
    double last = Math.min(first + STRETCH, end);
    double total = 0;
    double passed = 0;
    for (double from = first; from < last; from += step) {
      double to = Math.min(from + step, last);
      total += shift.applyAsDouble(from, to);
      if (distance >= to) {
        passed = total;
      } else if (distance > from) {
        passed += shift.applyAsDouble(from, distance);
      }
    }
    double drift = 0;
    // An open route's last stretch has no successor to meet.
    if (last > first && (last < end || closed)) {
      double atEnd = density.applyAsDouble(first, last);
      drift = (Math.rint(total * atEnd) / atEnd - total) * (distance - first) / (last - first);
    }
    return (passed + drift) * density.applyAsDouble(first, distance);
  }
}
