package mandelreel.escape;

/** The derivatives d of some lanes, laid out for a kernel. An iteration is d = 2 z d + drift. */
final class Tangents {
  final double[] x;
  final double[] y;
  final double[] drift;

  Tangents(int capacity) {
    x = new double[capacity + Lanes.PADDING];
    y = new double[capacity + Lanes.PADDING];
    drift = new double[capacity + Lanes.PADDING];
  }
}
