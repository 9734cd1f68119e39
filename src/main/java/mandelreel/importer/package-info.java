/** Other programs' locations and palettes in, a preset's text out. Internal. */
@NullMarked
package mandelreel.importer;

import org.jspecify.annotations.NullMarked;
