package mandelreel.escape;

import java.util.concurrent.CancellationException;

/** Ends long work once its thread is interrupted. */
final class Interruption {
  private Interruption() {}

  static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
