package mandelreel.machine;

import java.util.concurrent.CancellationException;

/** Ends long work once its thread is interrupted. */
public final class Interruption {
  private Interruption() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
