package mandelreel.export.plan;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Interrupts the thread that made it, once the time is up, unless it is closed before. */
final class Deadline implements AutoCloseable {
  private final Thread thread = Thread.currentThread();
  private final long start = System.nanoTime();
  private boolean closed;
  private boolean passed;

  Deadline(int seconds) {
    CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(this::interrupt);
  }

  /** Runs some work, and cuts it short in silence once the time is up. */
  static void run(int seconds, Runnable work) {
    Deadline deadline = new Deadline(seconds);
    try (deadline) {
      work.run();
    } catch (CancellationException e) {
      if (!deadline.passed()) {
        throw e;
      }
    }
  }

  double elapsed() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Whether an interruption came from here, and not from whoever cancels the work. */
  synchronized boolean passed() {
    return passed;
  }

  private synchronized void interrupt() {
    if (!closed) {
      passed = true;
      thread.interrupt();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (passed) {
      Thread.interrupted();
    }
  }
}
