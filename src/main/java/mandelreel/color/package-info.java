/**
 * Samples and a look in, colors out. Knows no complex plane. Start with {@link
 * mandelreel.color.Colorizer}. Internal.
 */
@NullMarked
package mandelreel.color;

import org.jspecify.annotations.NullMarked;
