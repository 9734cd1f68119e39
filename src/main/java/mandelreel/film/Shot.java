package mandelreel.film;

import java.util.List;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.Look;
import mandelreel.color.Screen;
import mandelreel.preset.Size;

/**
 * All that differs from one picture of a film to the next.
 *
 * @param moments the views that are averaged: several for motion blur, else just {@code view}
 */
public record Shot(View view, List<View> moments, int iterations, Look look, List<Text> texts) {
  /** A sharp shot without words. */
  public Shot(View view, int iterations, Look look) {
    this(view, List.of(view), iterations, look, List.of());
  }

  /**
   * How a picture lies among the samples, where the projection divides each of its pixels {@code n}
   * by {@code n}.
   */
  public static Screen screen(Projection projection, Size size, int n) {
    int side = size.shorterSide();
    return new Screen(projection.reX(), projection.imX(), projection.reY(), projection.imY(), side)
        .times(side * n);
  }
}
