package mandelreel.frame;

import java.util.Objects;
import mandelreel.camera.View;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.pyramid.Density;
import mandelreel.pyramid.LevelPlanner;

/**
 * The model of what a frame costs, for estimates and for cutting a video into parts. A {@link
 * CostProbe} measures its figures, and a {@link Workload} guesses them in a way that every machine
 * repeats.
 *
 * @param countingSeconds for the samples that the frame adds
 * @param detail the share of the picture whose tiles are detailed
 * @param busyness about the bits that a pixel would take without prediction
 * @param motion doublings or widths since the frame before
 */
public record FrameCost(double countingSeconds, double detail, double busyness, double motion) {
  // Nanoseconds for each pixel: where it is smooth, and more for each unit of detail or busyness.
  private static final double DRAWING = 1.7;
  private static final double DRAWING_DETAIL = 4.5;
  private static final double ENCODING = 2.3;
  private static final double ENCODING_BUSYNESS = 9;

  /** The share of the plain cost of drawing that each further channel adds. */
  private static final double PER_CHANNEL = 0.2;

  /** Drawing in RGB, and converting that, takes so many times as long as drawing in Y'CbCr. */
  private static final double IN_RGB = 1.6;

  /** Shading every frame anew, where none is blended, takes so many times as long. */
  private static final double UNBLENDED = 1.8;

  /** The CPU seconds for a frame with these figures, on the machine that they were fitted on. */
  public double seconds(Film film, int frame) {
    return countingSeconds + pixelSeconds(film, frame);
  }

  /** The part of those for drawing and encoding. */
  public double pixelSeconds(Film film, int frame) {
    Shot shot = film.shot(frame);
    double pixels = film.settings().size().pixels();
    double drawing = 0;
    if (!film.settings().exact()) {
      boolean blended = !film.deep() && motion < 1.0 / 8;
      Density density = Density.of(film.preset());
      drawing =
          (double) density.size().pixels()
              * (blended && FrameRenderer.isTilesOnly(film, density, frame) ? 1 : IN_RGB)
              * MotionBlur.pictures(film, shot)
              * (DRAWING + DRAWING_DETAIL * detail)
              * (1 + PER_CHANNEL * (shot.look().style().channelsShown().size() - 1))
              * (blended ? 1 : UNBLENDED);
    }
    return (drawing + pixels * (ENCODING + ENCODING_BUSYNESS * busyness)) / 1e9;
  }

  /** Doublings, widths and radians since the frame before, or one if the set itself changes. */
  static double motion(Film film, int frame) {
    View view = film.view(frame);
    View before = film.view(Math.max(0, frame - 1));
    if (!Objects.equals(view.julia(), before.julia())) {
      return 1;
    }
    return LevelPlanner.motion(view, before)
        + Math.toRadians(Math.abs(view.rotation() - before.rotation()));
  }
}
