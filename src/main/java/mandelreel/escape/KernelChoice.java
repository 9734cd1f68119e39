package mandelreel.escape;

import java.util.function.LongSupplier;

/**
 * Chooses between the vector kernels and their plain twins, which give the same bits. The vector
 * kernels are faster once they are compiled, but that takes over a second, which a short picture
 * never wins back. Safe for any number of threads.
 */
public final class KernelChoice {
  /** A picture beyond both of these is long at almost any place, so it need not be timed. */
  private static final long MANY_SAMPLES = 5_000_000;

  private static final int HIGH_LIMIT = 2000;

  /** Work that comes before a picture tells no progress. Past this time, it is taken to be long. */
  private static final double LONG_PREPARATION_SECONDS = 2;

  /** A picture's pace says little before the plain kernels are compiled. */
  private static final double SETTLING_SECONDS = 0.8;

  /** With this much still to do on the plain kernels, the change pays. */
  private static final double WORTHWHILE_SECONDS = 4;

  private enum State {
    PREPARING,
    DRAWING,
    LONG
  }

  private final boolean available;
  private final LongSupplier nanoTime;
  private volatile State state = State.LONG;
  private volatile long stateSince;

  KernelChoice(boolean available, LongSupplier nanoTime) {
    this.available = available;
    this.nanoTime = nanoTime;
  }

  /** For a process that draws one picture: uses plain kernels until the work proves to be long. */
  public synchronized void startPlain() {
    enter(State.PREPARING);
  }

  /** Hears that drawing begins, with so many samples and this iteration limit. */
  public synchronized void begin(long samples, int iterations) {
    if (state == State.PREPARING) {
      enter(samples > MANY_SAMPLES && iterations > HIGH_LIMIT ? State.LONG : State.DRAWING);
    }
  }

  /** Hears what share of the picture is done, and judges the rest by its pace. */
  public synchronized void progress(double share) {
    double spent = secondsInState();
    if (state == State.DRAWING
        && spent > SETTLING_SECONDS
        && spent * (1 - share) > WORTHWHILE_SECONDS * share) {
      enter(State.LONG);
    }
  }

  /** Whether the next batch should use the vector kernels. */
  boolean vectors() {
    if (state == State.PREPARING && secondsInState() > LONG_PREPARATION_SECONDS) {
      state = State.LONG;
    }
    return available && state == State.LONG;
  }

  private void enter(State next) {
    stateSince = nanoTime.getAsLong();
    state = next;
  }

  private double secondsInState() {
    return (nanoTime.getAsLong() - stateSince) / 1e9;
  }
}
