/** Many-digit and extended-range numbers. Internal. */
@NullMarked
package mandelreel.number;

import org.jspecify.annotations.NullMarked;
