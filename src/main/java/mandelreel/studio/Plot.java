package mandelreel.studio;

import java.util.concurrent.CancellationException;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.number.Log2;
import mandelreel.studio.http.Messages;

/** Samples zoom, iterations and sensitivity at evenly spaced frames of a film. */
final class Plot {
  /** One more than a power of two, so that each round halves the gaps. */
  private static final int MOST_POINTS = 129;

  /** The frames that are sampled, and the base-10 logarithm of the zoom at each. */
  record Zooms(int[] frames, double[] decades) {}

  record Point(int index, int iterations, double sensitivity) {}

  private Plot() {}

  /** Sends the zooms at once, and then the values that need probes, from few points to many. */
  static void send(Film film, Messages out) {
    int count = Math.min(MOST_POINTS, film.frames());
    int[] frames = new int[count];
    double[] decades = new double[count];
    for (int i = 0; i < count; i++) {
      frames[i] = (int) Math.round(i * (film.frames() - 1.0) / Math.max(1, count - 1));
      decades[i] = film.view(frames[i]).log2Zoom() / Log2.OF_TEN;
    }
    out.send("zooms", new Zooms(frames, decades));
    boolean[] sent = new boolean[count];
    for (int gap = MOST_POINTS / 8; gap > 0; gap /= 2) {
      for (int i = 0; i < count; i += gap) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        if (!sent[i]) {
          Shot shot = film.still(film.playhead(frames[i]));
          out.send("point", new Point(i, shot.iterations(), shot.look().sensitivity()));
          sent[i] = true;
        }
      }
    }
  }
}
