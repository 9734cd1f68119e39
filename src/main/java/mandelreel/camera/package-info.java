/**
 * Keyframes and a time in, a view out.
 *
 * <p>A {@link mandelreel.camera.Route} is the geometry of the path: one leg between each two
 * keyframes. {@link mandelreel.camera.Camera} adds the timing; start there. It gives a {@link
 * mandelreel.camera.View}, which {@link mandelreel.camera.Projection} maps to pixels. Distances
 * along the path are in doublings of zoom, into which pans and turns are converted. Internal.
 */
@NullMarked
package mandelreel.camera;

import org.jspecify.annotations.NullMarked;
