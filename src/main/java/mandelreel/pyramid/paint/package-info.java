/**
 * Colors and filters one tile, and draws it on its pixels. Start with {@link
 * mandelreel.pyramid.paint.TilePainter}. Internal.
 */
@NullMarked
package mandelreel.pyramid.paint;

import org.jspecify.annotations.NullMarked;
