/** Automatic iterations, sensitivity and baseline. Internal. */
@NullMarked
package mandelreel.exposure;

import org.jspecify.annotations.NullMarked;
