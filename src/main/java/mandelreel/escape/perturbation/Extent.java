package mandelreel.escape.perturbation;

import mandelreel.escape.step.Lanes;

/** Finds the largest and the smallest offset of a batch. {@link VectorExtent} gives the same. */
class Extent {
  /** The bits of a squared magnitude. They order as magnitudes do, with NaN on top. */
  static long bits(double x, double y) {
    return Double.doubleToRawLongBits(Math.fma(x, x, y * y)) & Long.MAX_VALUE;
  }

  /** The high half of those. */
  static int key(double x, double y) {
    return (int) (bits(x, y) >>> 32);
  }

  /** The largest {@link #key} in the high half, and the smallest in the low half. */
  long of(Lanes lanes, int size) {
    return widened(0, Integer.MAX_VALUE, lanes, 0, size);
  }

  /** Those two keys, after taking in a range of lanes. */
  static long widened(int largestBefore, int smallestBefore, Lanes lanes, int from, int to) {
    int largest = largestBefore;
    int smallest = smallestBefore;
    for (int i = from; i < to; i++) {
      int key = key(lanes.x[i], lanes.y[i]);
      largest = Math.max(largest, key);
      smallest = Math.min(smallest, key);
    }
    return ((long) largest << 32) | smallest;
  }
}
