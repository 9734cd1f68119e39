package mandelreel.escape;

import mandelreel.machine.Simd;

/** The inner loop of perturbation, dz = (2Z + dz) dz + dc. Both implementations round alike. */
interface PerturbedKernel {
  PerturbedKernel BEST =
      Simd.AVAILABLE ? VectorPerturbedKernel.create() : new ScalarPerturbedKernel();

  /** Where a leap leaves each lane, and the product of the squared magnitudes of Z + dz on it. */
  final class Landing {
    final double[] x;
    final double[] y;
    final double[] product;

    Landing(int capacity) {
      x = new double[capacity + Lanes.PADDING];
      y = new double[capacity + Lanes.PADDING];
      product = new double[capacity + Lanes.PADDING];
    }
  }

  /** Takes the first {@code size} lanes, unchecked, along the {@link Leaf#terms terms}. */
  void leap(Offsets lanes, int size, double[] terms, double unit, Landing landing);

  /** Takes the lanes' derivatives through the same iterations as a leap. */
  void leapDerivatives(Offsets lanes, int size, double[] terms, double unit, Tangents tangents);
}
