package mandelreel.frame;

import mandelreel.color.Dial;
import mandelreel.film.Lettering;
import mandelreel.film.Shot;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Bloom;
import mandelreel.pixel.Frame;
import mandelreel.preset.Size;

/**
 * What is done to a whole picture once the fractal is drawn: bloom, and then words. Safe for any
 * number of threads.
 */
public final class Finishing {
  private final WorkerPool workers;
  private final Lettering lettering = new Lettering();
  private final ObjectPool<Bloom> blooms;

  /** For pictures of one size. */
  public Finishing(Size size, WorkerPool workers) {
    this.workers = workers;
    blooms = new ObjectPool<>(() -> new Bloom(size.width(), size.height()));
  }

  /** Returns whether it changed the picture. */
  public boolean apply(Shot shot, Frame frame) {
    double strength = shot.look().style().get(Dial.BLOOM);
    if (strength > 0) {
      blooms.use(bloom -> bloom.apply(frame, strength, workers));
    }
    lettering.draw(shot.texts(), frame);
    return changes(shot);
  }

  static boolean changes(Shot shot) {
    return shot.look().style().get(Dial.BLOOM) > 0 || !shot.texts().isEmpty();
  }
}
