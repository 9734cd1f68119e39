package mandelreel.escape.orbit;

import java.util.Arrays;

/**
 * The blocks of an orbit so far, with a binary tree of their largest errors, which finds the end of
 * a skip in logarithmic time. Appending gives a new table that shares this one's arrays and writes
 * only past its end, so readers need no lock.
 *
 * @param errors for each node of the tree, in order from left to right, the two logarithms of
 *     {@link QuadraticTracer.Traced}
 */
record BlaTable(QuadraticTracer.Traced[] blocks, float[] errors, int size) {
  static BlaTable empty() {
    return new BlaTable(new QuadraticTracer.Traced[16], new float[64], 0);
  }

  BlaTable with(QuadraticTracer.Traced traced) {
    QuadraticTracer.Traced[] allBlocks =
        size < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * size);
    float[] all = size < blocks.length ? errors : Arrays.copyOf(errors, 8 * size);
    allBlocks[size] = traced;
    all[node(size, 1)] = traced.log2ZError();
    all[node(size, 1) + 1] = traced.log2CError();
    for (int span = 2; (size + 1) % span == 0; span *= 2) {
      int first = size + 1 - span;
      int left = node(first, span / 2);
      int right = node(first + span / 2, span / 2);
      all[node(first, span)] = Math.max(all[left], all[right]);
      all[node(first, span) + 1] = Math.max(all[left + 1], all[right + 1]);
    }
    return new BlaTable(allBlocks, all, size + 1);
  }

  /** The first block, from the given one on, with an error above its bound; else {@code size}. */
  int firstAbove(int from, float zBound, float cBound) {
    int block = from;
    int span = 1;
    // Upwards, through ever larger nodes that start where the last one ended.
    while (fits(block, span, zBound, cBound)) {
      block += span;
      span <<= (block & span) == 0 ? 1 : 0;
    }
    // Downwards, into the node that did not fit.
    for (span /= 2; span > 0; span /= 2) {
      block += fits(block, span, zBound, cBound) ? span : 0;
    }
    return block;
  }

  private boolean fits(int first, int span, float zBound, float cBound) {
    return first + span <= size
        && errors[node(first, span)] <= zBound
        && errors[node(first, span) + 1] <= cBound;
  }

  /** Where the node over {@code span} blocks is, for a power of two that divides {@code first}. */
  private static int node(int first, int span) {
    return 2 * (2 * first + span - 1);
  }
}
