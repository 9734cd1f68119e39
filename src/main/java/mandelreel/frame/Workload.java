package mandelreel.frame;

import mandelreel.film.Film;
import mandelreel.pyramid.LevelPlanner;

/**
 * What frames cost compared with each other. It is a model and no measurement, so that every
 * machine arrives at the same figures.
 */
public final class Workload {
  /** Nanoseconds on a machine of today, so that the terms weigh right against each other. */
  private static final double PER_PIXEL = 12;

  private static final double PER_SAMPLE = 10;
  private static final double PER_ITERATION = 0.25;
  private static final double PER_DEEP_ITERATION = 0.6;

  /** About where perturbation takes over. */
  private static final double DEEP_LOG2_ZOOM = 32;

  /** At depth, most iterations beyond about this many are skipped. */
  private static final double UNSKIPPED = 4000;

  private static final int FRAMES_LOOKED_AT = 4;

  private final Film film;
  private final LevelPlanner levels;

  public Workload(Film film) {
    this.film = film;
    levels = new LevelPlanner(film);
  }

  /** The cost of the frames from {@code first} up to, but without, {@code end}. */
  public double of(int first, int end) {
    double sum = 0;
    for (int i = 0; i < FRAMES_LOOKED_AT; i++) {
      sum += of(first + (int) ((end - first) * (i + 0.5) / FRAMES_LOOKED_AT));
    }
    return sum / FRAMES_LOOKED_AT * (end - first);
  }

  private double of(int frame) {
    double work = film.work(frame);
    double iterating =
        film.view(frame).log2Zoom() < DEEP_LOG2_ZOOM
            ? PER_ITERATION * work
            : PER_DEEP_ITERATION * Math.min(work, Math.sqrt(work * UNSKIPPED));
    return PER_PIXEL * film.settings().size().pixels()
        + levels.samplesCounted(frame) * (PER_SAMPLE + iterating);
  }
}
