package mandelreel.escape.perturbation;

import mandelreel.escape.direct.Lanes;

/** The inner loops of perturbation. Both implementations give the same bits. */
public interface DeltaKernel {
  static DeltaKernel of(boolean vectors) {
    return vectors ? VectorDeltaKernel.create() : new ScalarDeltaKernel();
  }

  /**
   * Takes each offset z from {@code before} to {@code now}, by z = (2 Z + z) z + c for each term Z.
   */
  void iterate(DeltaBatch batch, double[] terms, double unit);

  /** Likewise with the derivatives. */
  void iterateWithDerivatives(DeltaBatch batch, double[] terms, double unit);

  /** Maps each offset in place. */
  void map(DeltaBatch batch, Quadratic map);

  /** Maps the derivatives, which must happen before the offsets change. */
  void mapDerivatives(DeltaBatch batch, Quadratic map);

  /** The largest {@link #key} in the high half, and the smallest in the low half. */
  long extent(Lanes lanes, int size);

  /** The high bits of a squared magnitude. Keys order as magnitudes do, with NaN on top. */
  static int key(double x, double y) {
    return (int) (Double.doubleToRawLongBits(Math.fma(x, x, y * y)) >>> 32) & Integer.MAX_VALUE;
  }
}
