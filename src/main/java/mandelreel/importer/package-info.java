/**
 * Other programs' locations and palettes in, a preset's text out.
 *
 * <p>Start with {@link mandelreel.importer.Importer}. It picks a reader, of which there is one for
 * each program. The reader fills in a {@code Location}, which writes the preset. Internal.
 */
@NullMarked
package mandelreel.importer;

import org.jspecify.annotations.NullMarked;
