/**
 * Samples that frames share, as a mipmap of tiles anchored in the plane. Start with {@link
 * mandelreel.pyramid.Pyramid}. Internal.
 */
@NullMarked
package mandelreel.pyramid;

import org.jspecify.annotations.NullMarked;
