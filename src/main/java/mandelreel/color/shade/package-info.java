/**
 * Samples and a look in, colors out. Start with {@link mandelreel.color.shade.Colorizer}. Internal.
 */
@NullMarked
package mandelreel.color.shade;

import org.jspecify.annotations.NullMarked;
