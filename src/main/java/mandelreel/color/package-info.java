/** Counts in, colors out. Knows no complex plane. Internal. */
@NullMarked
package mandelreel.color;

import org.jspecify.annotations.NullMarked;
