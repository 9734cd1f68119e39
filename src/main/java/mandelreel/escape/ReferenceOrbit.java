package mandelreel.escape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import mandelreel.BadInputException;
import mandelreel.machine.Interruption;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import org.jspecify.annotations.Nullable;

/**
 * One orbit in many digits, as a row of trees of spans called pages, each computed when a point
 * first reaches it. Their bounds are fixed, so no result depends on how far the orbit has come.
 * Safe for any number of threads.
 */
final class ReferenceOrbit {
  /** The orbit of {@code start} under z² + c, with so many bits after the point. */
  record Key(BigComplex start, BigComplex c, int bits) {}

  /** Pages double in length up to 2^this many leaves. */
  private static final int MAX_LEVEL = 10;

  /** A leaf with its share of the tree, and what each of its terms adds. */
  private static final int LEAF_BYTES = 480;

  private static final int TERM_BYTES = 16;
  private static final int DELICATE_TERM_BYTES = 112;
  private static final long REPORT_NANOS = 250_000_000;

  private record Traced(Span[] pages, int count, long index, long attractedAt, double peak) {}

  private final Key key;
  private final long maxBytes;
  private final Samplers.Listener listener;
  private final ReentrantLock lock = new ReentrantLock();

  /** The leaves of the page in progress, which outlive an interruption. */
  private final List<Leaf> pending = new ArrayList<>();

  private @Nullable OrbitTracer tracer;
  private long unreportedNanos;
  private volatile long bytes;
  private volatile Traced traced = new Traced(new Span[16], 0, 0, Long.MAX_VALUE, 0);

  ReferenceOrbit(Key key, long maxBytes, Samplers.Listener listener) {
    this.key = key;
    this.maxBytes = maxBytes;
    this.listener = listener;
  }

  /** About how much memory the orbit takes so far. */
  long bytes() {
    return bytes;
  }

  /** A page that does not come after the last. The limit is only for reports of progress. */
  Span page(int number, int limit) {
    while (number >= traced.count) {
      extend(number, limit);
    }
    return traced.pages[number];
  }

  /**
   * If the orbit is seen to be drawn to a cycle within so many iterations, the logarithm of the
   * highest squared derivative on its way there. Otherwise infinity.
   */
  double peakBeforeAttraction(long iterations, int limit) {
    Traced now = traced;
    while (now.index < iterations
        && now.attractedAt == Long.MAX_VALUE
        && (now.count == 0 || !now.pages[now.count - 1].last)) {
      extend(now.count, limit);
      now = traced;
    }
    return now.attractedAt <= iterations ? now.peak : Double.POSITIVE_INFINITY;
  }

  private void extend(int number, int limit) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      if (number >= traced.count) {
        tracePage(limit);
      }
    } finally {
      lock.unlock();
    }
  }

  private void tracePage(int limit) {
    if (tracer == null) {
      tracer =
          new OrbitTracer(FixedComplex.of(key.start, key.bits), FixedComplex.of(key.c, key.bits));
    }
    int count = traced.count;
    int leaves = 1 << Math.max(0, Math.min(count - 2, MAX_LEVEL));
    while (pending.isEmpty()
        || (pending.size() < leaves && !pending.get(pending.size() - 1).last)) {
      traceLeaf(tracer, limit);
    }
    Span[] pages = traced.pages;
    if (count == pages.length) {
      pages = Arrays.copyOf(pages, 2 * count);
    }
    pages[count] = tree(pending);
    pending.clear();
    traced = new Traced(pages, count + 1, tracer.index(), tracer.attractedAt(), tracer.peak());
  }

  private void traceLeaf(OrbitTracer from, int limit) {
    Interruption.check();
    long before = bytes;
    if (before > maxBytes) {
      throw new BadInputException(
          "the reference orbit does not fit in the heap: it fills "
              + (before >> 20)
              + " MB after "
              + from.index()
              + " iterations; lower `iterations`, or give Java more memory with -Xmx");
    }
    long started = System.nanoTime();
    Leaf leaf = from.next();
    pending.add(leaf);
    bytes =
        before
            + LEAF_BYTES
            + (long) leaf.length * (leaf.delicate == null ? TERM_BYTES : DELICATE_TERM_BYTES);
    unreportedNanos += System.nanoTime() - started;
    if (unreportedNanos > REPORT_NANOS) {
      unreportedNanos = 0;
      listener.orbitProgress(Math.min(from.index(), limit), limit);
    }
  }

  private static Span tree(List<Leaf> leaves) {
    int half = Integer.highestOneBit(leaves.size() - 1);
    return half == 0
        ? leaves.get(0)
        : new Span.Pair(tree(leaves.subList(0, half)), tree(leaves.subList(half, leaves.size())));
  }
}
