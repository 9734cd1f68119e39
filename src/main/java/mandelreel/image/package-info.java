/**
 * Still pictures as files, and lettering. Knows no fractal. Start with {@link
 * mandelreel.image.Png}. Internal.
 */
@NullMarked
package mandelreel.image;

import org.jspecify.annotations.NullMarked;
