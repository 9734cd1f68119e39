/** A preset and a frame number in, pixels out. Internal. */
@NullMarked
package mandelreel.frame;

import org.jspecify.annotations.NullMarked;
