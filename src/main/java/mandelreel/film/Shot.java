package mandelreel.film;

import java.util.List;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.Dial;
import mandelreel.color.Look;
import mandelreel.color.Shading;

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

  /** Lit from the screen's top left, where {@code side} is the shorter one in samples. */
  public Shading shading(Projection projection, double side) {
    return Shading.of(
        look.style().get(Dial.SLOPE),
        look.style().get(Dial.EDGES),
        side,
        -projection.reX() - projection.reY(),
        -projection.imX() - projection.imY());
  }
}
