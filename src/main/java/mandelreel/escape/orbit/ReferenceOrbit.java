package mandelreel.escape.orbit;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import mandelreel.BadInputException;
import mandelreel.formula.Formula;
import mandelreel.machine.Interruption;
import mandelreel.number.BigComplex;

/**
 * One orbit in many digits, as a row of {@link Block blocks}, computed only as far as points follow
 * it. No answer depends on how far it has come. Safe for any number of threads.
 */
public abstract sealed class ReferenceOrbit permits QuadraticOrbit, FormulaOrbit {
  /**
   * The orbit of {@code start}, with so many bits after the point.
   *
   * @param phase the index of the formula's step that comes first
   */
  public record Key(
      Formula formula, int phase, BigComplex start, BigComplex c, int bits, int stripeDensity) {}

  /** Hears a few times a second how many terms a long orbit has. */
  public interface Progress {
    void reached(long terms, long limit);
  }

  private static final long REPORT_NANOS = 250_000_000;

  /** The most blocks that are traced ahead of need, to spare locking. */
  private static final int MOST_AHEAD = 256;

  private final Key key;
  private final long maxBytes;
  private final Progress progress;
  private final ReentrantLock lock = new ReentrantLock();
  private long unreportedNanos;
  private int terms;
  private volatile boolean ended;
  private volatile long bytes;

  ReferenceOrbit(Key key, long maxBytes, Progress progress) {
    this.key = key;
    this.maxBytes = maxBytes;
    this.progress = progress;
  }

  public static ReferenceOrbit of(Key key, long maxBytes, Progress progress) {
    return key.formula.isMandelbrot()
        ? new QuadraticOrbit(key, maxBytes, progress)
        : new FormulaOrbit(key, maxBytes, progress);
  }

  public Key key() {
    return key;
  }

  /** About how much memory the orbit takes so far. */
  public long bytes() {
    return bytes;
  }

  /** A block that does not come after the last. The limit is only for reports of progress. */
  public Block block(int number, int limit) {
    reaches(number, limit);
    return known(number);
  }

  /** How many blocks there are so far. */
  abstract int size();

  abstract Block known(int number);

  /** Appends a block, under the lock. Returns the bytes that it takes besides its terms. */
  abstract int traceBlock();

  /** Traces the orbit up to a block, and tells whether it has one of that number. */
  final boolean reaches(int number, int limit) {
    if (number >= size() && !ended) {
      extend(number, limit);
    }
    return number < size();
  }

  private void extend(int number, int limit) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      int wanted = number < size() ? 0 : number + Math.min(number / 32, MOST_AHEAD) + 1;
      while (size() < wanted && !ended) {
        append(limit);
      }
    } finally {
      lock.unlock();
    }
  }

  private void append(int limit) {
    Interruption.check();
    long before = bytes;
    if (before > maxBytes) {
      throw new BadInputException(
          "the reference orbit does not fit in the heap: it fills "
              + (before >> 20)
              + " MB after "
              + terms
              + " iterations; lower `iterations`, or give Java more memory with -Xmx");
    }
    long started = System.nanoTime();
    int added = traceBlock();
    Block block = known(size() - 1);
    bytes = before + added + (long) Double.BYTES * block.terms().length;
    terms += block.length();
    ended = block.isLast();
    unreportedNanos += System.nanoTime() - started;
    if (unreportedNanos > REPORT_NANOS) {
      unreportedNanos = 0;
      progress.reached(Math.min(terms, limit), limit);
    }
  }
}
