/** Keyframes and a time in, a view out. Pure. Internal. */
@NullMarked
package mandelreel.camera;

import org.jspecify.annotations.NullMarked;
