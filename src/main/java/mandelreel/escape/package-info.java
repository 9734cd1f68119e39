/** Points in, counts out. Knows no color. Internal. */
@NullMarked
package mandelreel.escape;

import org.jspecify.annotations.NullMarked;
