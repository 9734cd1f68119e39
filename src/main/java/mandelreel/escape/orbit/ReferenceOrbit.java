package mandelreel.escape.orbit;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import mandelreel.BadInputException;
import mandelreel.machine.Interruption;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import org.jspecify.annotations.Nullable;

/**
 * One orbit in many digits, computed only as far as points follow it. No answer depends on how far
 * it has come. Safe for any number of threads.
 */
public final class ReferenceOrbit {
  /** The orbit of {@code start} under z² + c, with so many bits after the point. */
  public record Key(BigComplex start, BigComplex c, int bits) {}

  /** Hears a few times a second how many terms a long orbit has. */
  public interface Progress {
    void reached(long terms, long limit);
  }

  /** A leg with its share of the table, and what each of its terms adds. */
  private static final int LEG_BYTES = 200;

  private static final int TERM_BYTES = 16;
  private static final long REPORT_NANOS = 250_000_000;

  /** The most legs that are traced ahead of need, to spare locking. */
  private static final int MOST_AHEAD = 256;

  private final Key key;
  private final long maxBytes;
  private final Progress progress;
  private final ReentrantLock lock = new ReentrantLock();
  private @Nullable OrbitTracer tracer;
  private long unreportedNanos;
  private volatile long bytes;
  private volatile BlaTable table = BlaTable.empty();

  public ReferenceOrbit(Key key, long maxBytes, Progress progress) {
    this.key = key;
    this.maxBytes = maxBytes;
    this.progress = progress;
  }

  /** About how much memory the orbit takes so far. */
  public long bytes() {
    return bytes;
  }

  /** A leg that does not come after the last. The limit is only for reports of progress. */
  public Leg leg(int number, int limit) {
    while (number >= table.size()) {
      extend(number, limit);
    }
    return table.legs()[number];
  }

  /**
   * The leg to which points may skip, by Zhuoran's bilinear approximation: the first on which their
   * offsets are no longer negligible beside the terms. If there is none before the term {@code
   * end}, it is any leg from there on.
   *
   * @param log2Z of the largest offset at the start of {@code from}, over the relative error
   *     allowed
   * @param log2C likewise for the offsets of the parameter
   */
  public Leg skipTarget(Leg from, double log2Z, double log2C, long end, int limit) {
    // The offset at the orbit's start that would have grown to the present one.
    double log2First = Math.max(log2Z, from.b().roughLog2() + log2C) + 1 - from.a().roughLog2();
    int number = from.number();
    while (true) {
      BlaTable known = table;
      number = known.firstAbove(number, (float) -log2First, (float) -log2C);
      if (number < known.size()) {
        return known.legs()[number];
      }
      if (known.last().start() >= end) {
        return known.last();
      }
      extend(number, limit);
    }
  }

  private void extend(int number, int limit) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      if (tracer == null) {
        tracer =
            new OrbitTracer(FixedComplex.of(key.start, key.bits), FixedComplex.of(key.c, key.bits));
      }
      int wanted = number < table.size() ? 0 : number + Math.min(number / 32, MOST_AHEAD) + 1;
      while (table.size() < wanted && (table.size() == 0 || !table.last().isLast())) {
        traceLeg(tracer, limit);
      }
    } finally {
      lock.unlock();
    }
  }

  private void traceLeg(OrbitTracer from, int limit) {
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
    table = table.with(from.next());
    bytes = before + LEG_BYTES + (long) TERM_BYTES * table.last().length();
    unreportedNanos += System.nanoTime() - started;
    if (unreportedNanos > REPORT_NANOS) {
      unreportedNanos = 0;
      progress.reached(Math.min(from.index(), limit), limit);
    }
  }
}
