/** Points in, counts out. Knows no colour. Internal. */
@NullMarked
package mandelreel.escape;

import org.jspecify.annotations.NullMarked;
