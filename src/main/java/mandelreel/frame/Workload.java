package mandelreel.frame;

import mandelreel.color.Style;
import mandelreel.film.Film;
import mandelreel.pyramid.LevelPlanner;

/**
 * What frames cost compared with each other. It is a model and no measurement, so that every
 * machine arrives at the same figures.
 */
public final class Workload {
  /** Nanoseconds on a machine of today, so that the terms weigh right against each other. */
  private static final double PER_PIXEL = 8;

  private static final double PER_SAMPLE = 10;

  /**
   * Series and skips spare a point the iterations that all have in common, and most of the others.
   * What is left grows about as the square root of those others.
   */
  private static final double PER_ROOT_OF_ITERATIONS = 7;

  /** The picture for which that holds. In a coarser one, neighbours share fewer iterations. */
  private static final double USUAL_PIXELS = 1920 * 1080;

  /** Formulas other than z² + c have no series, and their iterations take longer. */
  private static final double OTHER_FORMULAS = 3;

  /** The share of the plain cost that each further channel adds. */
  private static final double PER_CHANNEL = 0.45;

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
    double pixels = film.settings().size().pixels();
    double iterating =
        PER_ROOT_OF_ITERATIONS
            * Math.sqrt(film.work(frame) * Math.sqrt(USUAL_PIXELS / pixels))
            * (film.settings().formula().isMandelbrot() ? 1 : OTHER_FORMULAS);
    double plain = PER_PIXEL * pixels + levels.samplesCounted(frame) * (PER_SAMPLE + iterating);
    return plain * channelFactor(film.shot(frame).look().style());
  }

  /** How much dearer a style is than the plain one, to count and to draw. */
  static double channelFactor(Style style) {
    return 1 + PER_CHANNEL * (style.channelsShown().size() - 1);
  }
}
