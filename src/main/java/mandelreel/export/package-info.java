/** Schedules frames and writes files. Internal. */
@NullMarked
package mandelreel.export;

import org.jspecify.annotations.NullMarked;
