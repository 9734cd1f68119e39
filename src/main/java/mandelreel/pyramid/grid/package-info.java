/**
 * A tile's grid, where it lies on a canvas, and interpolating it at the pixels there. Start with
 * {@link mandelreel.pyramid.grid.Footprint}. Internal.
 */
@NullMarked
package mandelreel.pyramid.grid;

import org.jspecify.annotations.NullMarked;
