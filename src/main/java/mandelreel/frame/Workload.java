package mandelreel.frame;

import mandelreel.film.Film;
import mandelreel.pyramid.LevelPlanner;

/**
 * Guesses the figures of a {@link FrameCost} from the probes. It times nothing, so every machine
 * arrives at the same.
 */
public final class Workload {
  /** Those of a dense dive, which do little to tell one frame from another. */
  private static final double DETAIL = 0.6;

  private static final double BUSYNESS = 0.3;

  /** In nanoseconds. */
  private static final double PER_SAMPLE = 10;

  /**
   * Series and skips spare a point the iterations that all have in common, and most of the others.
   * What is left grows about as the square root of those others.
   */
  private static final double PER_ROOT_OF_ITERATIONS = 7;

  /** The picture for which that holds. In a coarser one, neighbours share fewer iterations. */
  private static final double USUAL_PIXELS = 1920 * 1080;

  /** Formulas other than z² + c have no series, and their iterations take longer. */
  private static final double OTHER_FORMULAS = 2;

  /** The share of the plain cost of counting that each further channel adds. */
  private static final double PER_CHANNEL = 0.7;

  private static final int FRAMES_LOOKED_AT = 4;

  private final Film film;
  private final LevelPlanner levels;

  public Workload(Film film) {
    this.film = film;
    levels = new LevelPlanner(film);
  }

  /** The CPU seconds for the frames from {@code first} up to, but without, {@code end}. */
  public double of(int first, int end) {
    double sum = 0;
    for (int i = 0; i < FRAMES_LOOKED_AT; i++) {
      sum += of(first + (int) ((end - first) * (i + 0.5) / FRAMES_LOOKED_AT));
    }
    return sum / FRAMES_LOOKED_AT * (end - first);
  }

  private double of(int frame) {
    double pixels = film.settings().size().pixels();
    double iterating =
        PER_ROOT_OF_ITERATIONS
            * Math.sqrt(film.work(frame) * Math.sqrt(USUAL_PIXELS / pixels))
            * (film.settings().formula().isMandelbrot() ? 1 : OTHER_FORMULAS);
    int channels = film.shot(frame).look().style().channelsShown().size();
    double counting =
        levels.samplesCounted(frame)
            * (PER_SAMPLE + iterating)
            * (1 + PER_CHANNEL * (channels - 1));
    return new FrameCost(counting / 1e9, DETAIL, BUSYNESS, FrameCost.motion(film, frame))
        .seconds(film, frame);
  }
}
