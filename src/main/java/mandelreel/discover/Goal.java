package mandelreel.discover;

/** The depth at which a dive should end, and the range within which it may. */
record Goal(double depth, double least, double most) {
  private static final double TOLERANCE = 0.09;

  /** A minibrot that is picked at depth n lies about this much deeper than 2n. */
  private static final double USUAL_EXCESS = 6;

  /** The logarithm of the factor by which a morph deepens a dive. */
  private static final double MORPH = StrictMath.log(1.5);

  static Goal near(double depth) {
    return new Goal(depth, depth * (1 - TOLERANCE), depth * (1 + TOLERANCE));
  }

  /** The depth of the minibrots that a view holds, roughly. */
  static double reachedFrom(double depth) {
    return 2 * depth + USUAL_EXCESS;
  }

  /** The doublings from a view to the dive's last turn. */
  double slack(Survey view) {
    return (depth - reachedFrom(view.depth())) / 2;
  }

  /** By what share a series of whole morphs from a view would miss the goal. */
  double misfit(double viewDepth) {
    double growth = StrictMath.log(depth / Math.max(1, 2 * viewDepth));
    double misfit = growth < 0 ? -growth : Math.abs(Math.IEEEremainder(growth, MORPH));
    return Math.max(0, misfit - TOLERANCE / 2);
  }
}
