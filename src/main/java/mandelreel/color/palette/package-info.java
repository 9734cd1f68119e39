/**
 * Palettes: a place in, a color out. Start with {@link mandelreel.color.palette.Palette}. Internal.
 */
@NullMarked
package mandelreel.color.palette;

import org.jspecify.annotations.NullMarked;
