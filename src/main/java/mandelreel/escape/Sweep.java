package mandelreel.escape;

/**
 * Takes a chunk of points along a reference orbit in step. At each span, the points that are close
 * enough to the orbit skip it, the others go through its two halves, and all meet again at its end.
 * Each point makes its own choices, so its result does not depend on its company.
 *
 * <p>The methods work on the first {@code size} lanes and return how many are left.
 */
final class Sweep {
  private static final int MAX_DEPTH = 32;

  private final Offsets lanes;
  private final Plane plane;
  private final Outcomes outcomes;
  private final Skips skips;
  private final Leaps leaps;

  // The pairs being visited, and the range of lanes that skipped each. With recursion instead of
  // this stack, the JIT inlines the visit into itself and takes over a second to compile it.
  private final Span.Pair[] pairs = new Span.Pair[MAX_DEPTH];
  private final long[] middles = new long[MAX_DEPTH];
  private final int[] skippedFrom = new int[MAX_DEPTH];
  private final int[] skippedTo = new int[MAX_DEPTH];
  private int depth;

  /** The index of the reference orbit at which the first of the points reaches the limit. */
  private long firstLimit;

  Sweep(PerturbedKernel kernel, Workspace space, Plane plane, Outcomes outcomes) {
    this.plane = plane;
    this.outcomes = outcomes;
    lanes = space.lanes;
    skips = new Skips(space, plane, outcomes);
    leaps = new Leaps(kernel, space, plane, outcomes);
  }

  /** Goes on until every point has an outcome. They start at term 0 or 1 of the orbit. */
  void run(ReferenceOrbit orbit, int start, int count) {
    firstLimit = (long) plane.limit() - highestLead(count);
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

  private int highestLead(int size) {
    int highest = -1;
    for (int lane = 0; lane < size; lane++) {
      highest = Math.max(highest, lanes.lead[lane]);
    }
    return highest;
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

  private int visit(Span page, long start, int count) {
    Span span = page;
    long index = start;
    int size = count;
    do {
      size = descend(span, index, size);
      while (depth > 0 && (size == 0 || middles[depth - 1] <= index)) {
        depth--;
        size = rejoin(size, skippedFrom[depth], skippedTo[depth]);
      }
      if (depth > 0) {
        span = pairs[depth - 1].second;
        index = middles[depth - 1];
        size = dropFinished(index, size);
      }
    } while (depth > 0);
    return size;
  }

  /** Goes down through first halves until no point is left to split, and completes that span. */
  private int descend(Span top, long index, int count) {
    Span span = top;
    int size = count;
    while (true) {
      int slow = skips.partition(span, size);
      int end = slow < size ? skips.skip(span, index, slow, size) : size;
      if (slow == 0) {
        return end;
      }
      if (!(span instanceof Span.Pair pair)) {
        return rejoin(leaps.iterate((Leaf) span, index, slow), slow, end);
      }
      pairs[depth] = pair;
      middles[depth] = index + pair.first.length;
      skippedFrom[depth] = slow;
      skippedTo[depth++] = end;
      span = pair.first;
      size = slow;
    }
  }

  /** Closes the gap between the first lanes and a later range. */
  private int rejoin(int size, int from, int to) {
    int moves = Math.min(from - size, to - from);
    for (int i = 0; i < moves; i++) {
      lanes.copy(to - 1 - i, lanes, size + i);
    }
    return size + to - from;
  }
}
