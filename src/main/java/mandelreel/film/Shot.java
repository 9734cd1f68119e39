package mandelreel.film;

import java.util.List;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.Coloring;
import mandelreel.color.Shading;

/**
 * All that differs from one picture of a film to the next.
 *
 * @param moments the views that are averaged: several for motion blur, else just {@code view}
 */
public record Shot(
    View view,
    List<View> moments,
    int iterations,
    Coloring coloring,
    double slope,
    double edges,
    List<Text> texts) {

  /** A shot without words. */
  public Shot(
      View view,
      List<View> moments,
      int iterations,
      Coloring coloring,
      double slope,
      double edges) {
    this(view, moments, iterations, coloring, slope, edges, List.of());
  }

  /** Whether it needs distance estimates. */
  public boolean shaded() {
    return slope > 0 || edges > 0;
  }

  /** Lit from the screen's top left, where {@code side} is the shorter one in samples. */
  public Shading shading(Projection projection, double side) {
    return Shading.of(
        slope,
        edges,
        side,
        -projection.reX() - projection.reY(),
        -projection.imX() - projection.imY());
  }
}
