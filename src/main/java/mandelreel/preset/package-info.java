/** The preset format: its table of keys, reading and writing. Internal. */
@NullMarked
package mandelreel.preset;

import org.jspecify.annotations.NullMarked;
