package mandelreel.escape.direct;

/** The inner loops of z² + c in doubles. Both implementations give the same bits. */
public interface DirectKernel {
  /** The squared magnitude up to which an escaping orbit is followed for its smooth count. */
  double BAILOUT = 0x1p24;

  /** Bounds {@link #escape} for orbits that barely move, as they do next to c = -2. */
  int MOST_ESCAPE_STEPS = 96;

  static DirectKernel of(boolean vectors) {
    return vectors ? VectorDirectKernel.create() : new ScalarDirectKernel();
  }

  /** Takes every lane from {@code now} through so many iterations, unchecked, to {@code next}. */
  void iterate(DirectLanes lanes, int steps);

  /** Likewise with the derivative d, which becomes 2 z d + drift. */
  void iterateWithDerivatives(DirectLanes lanes, int steps, double drift);

  /**
   * Moves the lanes that have not escaped on to {@code next}. The others stay where they are, so
   * they will fail again. Returns how many moved.
   */
  int accept(DirectLanes lanes, int steps);

  /** Does that for the derivatives. */
  void acceptDerivatives(DirectLanes lanes);

  /**
   * Stops the lanes of the given age whose squared distance from their saved term is within the
   * tolerance, by making their x NaN.
   */
  void stopPeriodic(DirectLanes lanes, double age, double tolerance);

  /** Follows {@code size} points, from {@code first} on, out to the bailout. */
  void escape(Points points, int first, int size, Escapes out);

  /** Takes those points and their derivatives to their last term within the bailout. */
  void escapeWithDerivatives(Points points, int first, int size, Escapes known, double drift);
}
