/** Still pictures as files. Knows no fractal. Internal. */
@NullMarked
package mandelreel.image;

import org.jspecify.annotations.NullMarked;
