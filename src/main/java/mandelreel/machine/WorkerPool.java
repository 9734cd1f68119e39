package mandelreel.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of threads, the caller's among them, that share nested loops for one operation.
 * The first failure or interrupt stops them all.
 *
 * <p>Unlike a fork-join pool it never adds a thread, and a thread that waits helps only with loops
 * newer than its own, so that it cannot get caught in a long outer task.
 */
public class WorkerPool implements AutoCloseable {
  private final List<Thread> workers = new ArrayList<>();
  private final List<Loop> open = new ArrayList<>();
  private long loopsStarted;
  private boolean closed;
  private volatile @Nullable Throwable failure;

  public WorkerPool(int threads) {
    for (int i = 1; i < threads; i++) {
      Thread worker = new Thread(this::work, "mandelreel-" + i);
      worker.setDaemon(true);
      workers.add(worker);
    }
    workers.forEach(Thread::start);
  }

  public int threads() {
    return workers.size() + 1;
  }

  /** Runs the task for 0 to {@code count - 1}, in any order, and waits for the end. */
  public void forEach(int count, IntConsumer task) {
    start(count, task).join();
  }

  /** Lets idle threads begin a loop. The caller must join it. */
  public synchronized Loop start(int count, IntConsumer task) {
    Loop loop = new Loop(loopsStarted++, count, task);
    open.removeIf(Loop::handedOut);
    open.add(loop);
    notifyAll();
    return loop;
  }

  /** Waits until no task is running any more. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    boolean interrupted = Thread.interrupted();
    for (Thread worker : workers) {
      while (worker.isAlive()) {
        try {
          worker.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void work() {
    for (Loop loop = awaitWork(null); loop != null; loop = awaitWork(null)) {
      loop.drain();
    }
  }

  /** The next loop to help with; null once {@code awaited}, or else the pool, has ended. */
  private synchronized @Nullable Loop awaitWork(@Nullable Loop awaited) {
    while (failure == null && (awaited == null ? !closed : !awaited.finished())) {
      open.removeIf(Loop::handedOut);
      for (Loop loop : open) {
        if (awaited == null || loop.serial > awaited.serial) {
          return loop;
        }
      }
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        fail(new CancellationException("interrupted"));
      }
    }
    return null;
  }

  private synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
      workers.forEach(Thread::interrupt);
      notifyAll();
    }
  }

  private synchronized void wake() {
    notifyAll();
  }

  /** A loop that has been started. */
  public final class Loop {
    private final long serial;
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();

    private Loop(long serial, int count, IntConsumer task) {
      this.serial = serial;
      this.count = count;
      this.task = task;
    }

    /** Works until the loop has ended, or throws the pool's first failure. */
    public void join() {
      for (Loop loop = this; loop != null; loop = awaitWork(this)) {
        loop.drain();
      }
      Throwable cause = failure;
      if (cause instanceof Error error) {
        throw error;
      }
      if (cause instanceof RuntimeException exception) {
        throw exception;
      }
    }

    private boolean handedOut() {
      return next.get() >= count;
    }

    private boolean finished() {
      return done.get() >= count;
    }

    private void drain() {
      try {
        for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
          if (failure != null || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
          }
          task.accept(i);
          if (done.incrementAndGet() == count) {
            wake();
          }
        }
      } catch (RuntimeException | Error e) {
        fail(e);
      }
    }
  }
}
