package mandelreel.frame;

import java.util.List;
import mandelreel.camera.View;
import mandelreel.color.Colouring;

/**
 * All that differs from one picture of a film to the next.
 *
 * @param moments the views that are averaged: several for motion blur, else just {@code view}
 */
public record Shot(
    View view,
    List<View> moments,
    int iterations,
    Colouring colouring,
    double slope,
    double edges) {}
