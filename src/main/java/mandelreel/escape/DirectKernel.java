package mandelreel.escape;

import mandelreel.machine.Simd;

/**
 * The inner loops of z² + c in doubles. Both implementations round alike, and neither uses fused
 * multiply-add, so the results are the same on every processor.
 */
interface DirectKernel {
  DirectKernel BEST = Simd.AVAILABLE ? VectorDirectKernel.create() : new ScalarDirectKernel();

  /** The squared magnitude up to which an escaping orbit is followed for its continuous count. */
  double BAILOUT = 0x1p24;

  /** Bounds {@link #replay} for orbits that barely move, as they do next to c = -2. */
  int MAX_REPLAY = 96;

  /** Takes every lane from (x, y) through so many iterations, unchecked, to (toX, toY). */
  void leap(Lanes lanes, double[] x, double[] y, double[] toX, double[] toY, int steps);

  /** Takes the lanes' derivatives through the same iterations as a leap from (x, y). */
  void leapDerivatives(Lanes lanes, double[] x, double[] y, Tangents from, Tangents to, int steps);

  /**
   * Takes each lane's z and its derivative through one iteration less than its entry in {@code
   * near}.
   */
  void replayDerivatives(Lanes lanes, double[] near, Tangents tangents);

  /**
   * Lists, in rising order, the lanes for which {@link #goesOn} fails at (x, y).
   *
   * @return how many there are
   */
  int findStopped(
      Lanes lanes, double[] x, double[] y, double tolerance, double[] scratch, int[] stopped);

  /**
   * Follows each lane from its z until it is {@link #BAILOUT} away.
   *
   * @param within gets the number of terms of magnitude 2 or less
   * @param near gets the number of terms that are not far away
   * @param last gets the squared magnitude of the last of those, or of z if there is none
   */
  void replay(Lanes lanes, double[] within, double[] near, double[] last);

  /**
   * Whether (x, y) has neither escaped nor come back to within the square root of the tolerance of
   * an earlier term. One product makes both tests, and fails after an overflow too.
   */
  static boolean goesOn(double x, double y, double earlierX, double earlierY, double tolerance) {
    double dx = x - earlierX;
    double dy = y - earlierY;
    return (x * x + y * y - 4) * (dx * dx + dy * dy - tolerance) <= 0;
  }
}
