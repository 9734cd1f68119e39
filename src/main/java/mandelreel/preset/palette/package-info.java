/**
 * Reads colors and palettes, also from other programs' files. Start with {@link
 * mandelreel.preset.palette.PaletteParser}. Internal.
 */
@NullMarked
package mandelreel.preset.palette;

import org.jspecify.annotations.NullMarked;
