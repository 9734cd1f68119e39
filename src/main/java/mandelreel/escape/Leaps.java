package mandelreel.escape;

import mandelreel.machine.Interruption;

/**
 * Takes lanes through the iterations of a leaf unchecked. A point whose magnitudes strayed from the
 * reference's on the way may need rebasing, and goes through them again step by step.
 */
final class Leaps {
  /**
   * A point goes on in plain doubles once |dz|² exceeds 2^this, times its distance from the origin
   * in units and the orbit's frailty. Neighbours are then 2^16 roundings apart even after passing
   * zero as closely as most of them can, which squares their offsets.
   */
  private static final int HAND_OVER = -37 * Offsets.KEY_SCALE;

  /** The orbit of a Julia set's point says nothing of what others meet, so assume much. */
  private static final int JULIA_FRAILTY = 20 * Offsets.KEY_SCALE;

  /** How far a leap that did not stray may dip below the reference's derivative, as a logarithm. */
  private static final int DIP_MARGIN = 5;

  private final PerturbedKernel kernel;
  private final Offsets lanes;
  private final PerturbedKernel.Landing landing;
  private final Tangents tangents;
  private final int[] odd;
  private final Plane plane;
  private final Outcomes outcomes;
  private final Stepper stepper;

  Leaps(PerturbedKernel kernel, Workspace space, Plane plane, Outcomes outcomes) {
    this.kernel = kernel;
    this.plane = plane;
    this.outcomes = outcomes;
    lanes = space.lanes;
    landing = space.landing;
    tangents = space.tangents;
    odd = space.odd;
    stepper = new Stepper(lanes, plane, outcomes);
  }

  /** Iterates the first lanes through the leaf that starts at the index. Returns how many stay. */
  int iterate(Leaf leaf, long index, int size) {
    Interruption.check();
    boolean leaps = index > 0 && leaf.delicate == null && !leaf.last && !plane.orbitsReturn();
    int count = size;
    if (leaps) {
      kernel.leap(lanes, size, leaf.terms, plane.unit(), landing);
      if (outcomes.derivatives != null) {
        leapDerivatives(outcomes.derivatives, leaf, size);
      }
      count = landPlainly(leaf, size);
    }
    int left = size;
    for (int i = count - 1; i >= 0; i--) {
      int lane = leaps ? odd[i] : i;
      boolean stays =
          (leaps && landed(lane, leaf)) ? land(lane, leaf, index) : stepper.step(lane, leaf, index);
      if (!stays || handsOver(lane, leaf, index)) {
        lanes.copy(--left, lanes, lane);
      }
    }
    return left;
  }

  private void leapDerivatives(Derivatives derivatives, Leaf leaf, int size) {
    derivatives.loadScaled(lanes.sample, size, tangents);
    kernel.leapDerivatives(lanes, size, leaf.terms, plane.unit(), tangents);
    for (int lane = 0; lane < size; lane++) {
      if (landed(lane, leaf)) {
        derivatives.storeScaled(lanes.sample[lane], tangents, lane);
      }
    }
  }

  /** Does what {@link #land} does for the lanes to which nothing else happens; lists the others. */
  private int landPlainly(Leaf leaf, int size) {
    double lowest = Stepper.LOWEST_RATIO * leaf.product;
    double highest = Stepper.HIGHEST_RATIO * leaf.product;
    double insideBelow = Outcomes.INSIDE_AT_MOST - leaf.dip - DIP_MARGIN;
    double room = Math.max(0, 2 - Math.sqrt(leaf.endNorm()));
    int highestKey =
        Math.min(Offsets.key(room * room), handOverKey(leaf, PerturbedSampler.LEAST_STRICTNESS));
    Offsets own = lanes;
    double[] xs = landing.x;
    double[] ys = landing.y;
    double[] products = landing.product;
    int doublings = 2 * leaf.length;
    int count = 0;
    for (int lane = 0; lane < size; lane++) {
      double x = xs[lane];
      double y = ys[lane];
      double product = products[lane];
      int key = Offsets.key(x * x + y * y);
      long doubts =
          Double.doubleToRawLongBits(product - lowest)
              | Double.doubleToRawLongBits(highest - product)
              | Double.doubleToRawLongBits(own.gainLog[lane] - insideBelow)
              | (own.exponent[lane] | (key - Offsets.LOWEST_PLAIN_KEY) | (highestKey - 1 - key));
      if (doubts < 0) {
        odd[count++] = lane;
      } else {
        own.x[lane] = x;
        own.y[lane] = y;
        own.dzKey[lane] = key + own.strictness[lane];
        own.amplify(lane, product, doublings);
      }
    }
    return count;
  }

  private boolean landed(int lane, Leaf leaf) {
    double product = landing.product[lane];
    double zx = leaf.endX() + landing.x[lane];
    double zy = leaf.endY() + landing.y[lane];
    return lanes.exponent[lane] == 0
        && product >= Stepper.LOWEST_RATIO * leaf.product
        && product <= Stepper.HIGHEST_RATIO * leaf.product
        && zx * zx + zy * zy <= 4 + Leaf.GRAZING;
  }

  private boolean land(int lane, Leaf leaf, long index) {
    double lowest = lanes.gainLog[lane] + leaf.dip + DIP_MARGIN;
    lanes.amplify(lane, landing.product[lane], 2 * leaf.length);
    lanes.set(lane, landing.x[lane], landing.y[lane], 0);
    return !outcomes.inside(lane, index + leaf.length, lowest);
  }

  private int handOverKey(Leaf leaf, int strictness) {
    int distance = (strictness - PerturbedSampler.STRICTNESS) >> 1;
    return HAND_OVER + distance + (plane.julia() ? JULIA_FRAILTY : leaf.frailty);
  }

  private boolean handsOver(int lane, Leaf leaf, long index) {
    int strictness = lanes.strictness[lane];
    if (lanes.dzKey[lane] - strictness < handOverKey(leaf, strictness)
        || index == 0
        || plane.orbitsReturn()) {
      return false;
    }
    outcomes.handOver(
        lane, index + leaf.length, leaf.endX() + lanes.x[lane], leaf.endY() + lanes.y[lane]);
    return true;
  }
}
