/**
 * Colors, filters and resamples one tile onto its pixels. Start with {@link
 * mandelreel.pyramid.paint.TilePainter}. Internal.
 */
@NullMarked
package mandelreel.pyramid.paint;

import org.jspecify.annotations.NullMarked;
