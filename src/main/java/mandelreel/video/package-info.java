/** Pictures in, files out. Knows no fractal. Internal. */
@NullMarked
package mandelreel.video;

import org.jspecify.annotations.NullMarked;
