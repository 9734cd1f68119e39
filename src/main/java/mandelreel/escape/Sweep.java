package mandelreel.escape;

import mandelreel.number.WideComplex;

/**
 * Takes a chunk of points along a reference orbit in step. At each span, the points that are close
 * enough to the orbit skip it, the others go through its two halves, and all meet again at its end.
 * Each point makes its own choices, so its result does not depend on its company.
 *
 * <p>The methods work on the first {@code size} lanes and return how many are left.
 */
final class Sweep {
  /**
   * A point goes on in plain doubles once |dz|² exceeds 2^this, times its distance from the origin
   * in units and the orbit's frailty. Neighbours are then 2^16 roundings apart even after passing
   * zero as closely as most of them can, which squares their offsets.
   */
  private static final int HAND_OVER = -37 * Offsets.KEY_SCALE;

  /** The orbit of a Julia set's point says nothing of what others meet, so assume much. */
  private static final int JULIA_FRAILTY = 20 * Offsets.KEY_SCALE;

  /** Within this many doublings of 1, the factors of a skip are safe in doubles. */
  private static final int PLAIN_FACTOR = 500;

  private final PerturbedKernel kernel;
  private final Offsets lanes;
  private final PerturbedKernel.Landing landing;
  private final Plane plane;
  private final Outcomes outcomes;
  private final Stepper stepper;

  /** The index of the reference orbit at which the first of the points reaches the limit. */
  private long firstLimit;

  Sweep(PerturbedKernel kernel, Workspace space, Plane plane, Outcomes outcomes) {
    this.kernel = kernel;
    this.plane = plane;
    this.outcomes = outcomes;
    lanes = space.lanes;
    landing = space.landing;
    stepper = new Stepper(lanes, plane, outcomes);
  }

  /** Goes on until every point has an outcome. They start at term 0 or 1 of the orbit. */
  void run(ReferenceOrbit orbit, int start, int count) {
    int highestLead = -1;
    for (int lane = 0; lane < count; lane++) {
      highestLead = Math.max(highestLead, lanes.lead[lane]);
    }
    firstLimit = (long) plane.limit() - highestLead;
    long index = start;
    int size = dropFinished(index, count);
    for (int number = start; size > 0; number++) {
      if (plane.julia()) {
        forgetGrowth(size);
      }
      Span page = orbit.page(number, plane.limit());
      size = visit(page, index, size);
      index += page.length;
      size = dropFinished(index, size);
    }
  }

  /** In a Julia set the derivative tells as much from any term on as from the first. */
  private void forgetGrowth(int size) {
    for (int lane = 0; lane < size; lane++) {
      lanes.gainLog[lane] = Math.min(lanes.gainLog[lane], 0);
    }
  }

  private int dropFinished(long index, int size) {
    int left = size;
    for (int lane = index < firstLimit ? -1 : size - 1; lane >= 0; lane--) {
      if (lanes.lead[lane] + index >= plane.limit()) {
        outcomes.undecided(lane);
        lanes.copy(--left, lanes, lane);
      }
    }
    return left;
  }

  private int visit(Span span, long index, int size) {
    int slow = partition(span, size);
    int end = slow < size ? skip(span, index, slow, size) : size;
    if (slow == 0) {
      return end;
    }
    int left;
    if (span instanceof Span.Pair pair) {
      long middle = index + pair.first.length;
      left = dropFinished(middle, visit(pair.first, index, slow));
      left = left == 0 ? 0 : visit(pair.second, middle, left);
    } else {
      left = iterate((Leaf) span, index, slow);
    }
    int total = left + end - slow;
    while (left < slow && end > slow) {
      lanes.copy(--end, lanes, left++);
    }
    return total;
  }

  /** Moves the points that cannot skip the span to the front, and counts them. */
  private int partition(Span span, int size) {
    int front = 0;
    int back = size - 1;
    while (true) {
      front = firstSkipping(span, front, back + 1);
      back = lastNotSkipping(span, front, back);
      if (back <= front) {
        return front;
      }
      lanes.copy(front, lanes, Workspace.CHUNK);
      lanes.copy(back--, lanes, front++);
      lanes.copy(Workspace.CHUNK, lanes, back + 1);
    }
  }

  private int firstSkipping(Span span, int from, int to) {
    int lane = from;
    while (lane < to && !maySkip(span, lane)) {
      lane++;
    }
    return lane;
  }

  private int lastNotSkipping(Span span, int after, int from) {
    int lane = from;
    while (lane > after && maySkip(span, lane)) {
      lane--;
    }
    return lane;
  }

  private boolean maySkip(Span span, int lane) {
    return lanes.dzKey[lane] < span.dzReach && lanes.dcKey[lane] < span.dcReach;
  }

  /** Applies the span's map to a range of lanes, and returns the new end of the range. */
  private int skip(Span span, long index, int from, int to) {
    WideComplex a = span.map.a();
    WideComplex b = plane.julia() ? WideComplex.ZERO : span.map.b().scaled(plane.exponent());
    boolean plain = a.exponent() > -PLAIN_FACTOR && b.exponent() < PLAIN_FACTOR;
    double ax = a.x();
    double ay = a.y();
    double bx = b.x();
    double by = b.y();
    int end = to;
    for (int lane = to - 1; lane >= from; lane--) {
      double cx = lanes.cx[lane];
      double cy = lanes.cy[lane];
      if (plain && lanes.exponent[lane] == 0) {
        double x = lanes.x[lane];
        double y = lanes.y[lane];
        lanes.set(
            lane, ax * x - ay * y + (bx * cx - by * cy), ax * y + ay * x + (bx * cy + by * cx));
      } else {
        skipWide(lane, a, b);
      }
      double lowest = lanes.gainLog[lane] + span.dip + 1;
      lanes.gainLog[lane] += span.gain;
      if (lowest < Outcomes.INSIDE_AT_MOST && outcomes.inside(lane, index + span.length, lowest)) {
        lanes.copy(--end, lanes, lane);
      }
    }
    return end;
  }

  private void skipWide(int lane, WideComplex a, WideComplex b) {
    WideComplex drift = b.times(new WideComplex(lanes.cx[lane], lanes.cy[lane], 0));
    lanes.set(lane, lanes.dz(lane).timesPlus(a, drift));
  }

  /**
   * Leaps through a leaf unchecked. A point whose magnitudes strayed from the reference's on the
   * way may need rebasing, and goes through it again step by step.
   */
  private int iterate(Leaf leaf, long index, int size) {
    Interruption.check();
    boolean leaps = index > 0 && leaf.delicate == null && !leaf.last && !plane.orbitsReturn();
    if (leaps) {
      kernel.leap(lanes, size, leaf.terms, plane.unit(), landing);
    }
    int left = size;
    for (int lane = size - 1; lane >= 0; lane--) {
      boolean stays =
          leaps && landed(lane, leaf) ? land(lane, leaf, index) : stepper.step(lane, leaf, index);
      if (!stays || handsOver(lane, leaf, index)) {
        lanes.copy(--left, lanes, lane);
      }
    }
    return left;
  }

  private boolean landed(int lane, Leaf leaf) {
    double product = landing.product[lane];
    return lanes.exponent[lane] == 0
        && product >= Stepper.LOWEST_RATIO * leaf.product
        && product <= Stepper.HIGHEST_RATIO * leaf.product;
  }

  private boolean land(int lane, Leaf leaf, long index) {
    double x = landing.x[lane];
    double y = landing.y[lane];
    double zx = leaf.terms[2 * Leaf.LENGTH] + x;
    double zy = leaf.terms[2 * Leaf.LENGTH + 1] + y;
    if (zx * zx + zy * zy > 4 + Leaf.GRAZING) {
      return stepper.step(lane, leaf, index);
    }
    double lowest = lanes.gainLog[lane] + leaf.dip + 5;
    lanes.amplify(lane, landing.product[lane], 2 * Leaf.LENGTH);
    lanes.set(lane, x, y);
    return !(lowest < Outcomes.INSIDE_AT_MOST
        && outcomes.inside(lane, index + Leaf.LENGTH, lowest));
  }

  private boolean handsOver(int lane, Leaf leaf, long index) {
    int strictness = lanes.strictness[lane];
    int distance = (strictness - PerturbedSampler.STRICTNESS) >> 1;
    int frailty = plane.julia() ? JULIA_FRAILTY : leaf.frailty;
    if (lanes.dzKey[lane] - strictness < HAND_OVER + distance + frailty
        || index == 0
        || plane.orbitsReturn()) {
      return false;
    }
    outcomes.handOver(
        lane,
        index + leaf.length,
        leaf.terms[2 * leaf.length] + lanes.x[lane],
        leaf.terms[2 * leaf.length + 1] + lanes.y[lane]);
    return true;
  }
}
