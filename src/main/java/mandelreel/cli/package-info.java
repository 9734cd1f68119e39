/** The command line. Its Java types are internal. */
@NullMarked
package mandelreel.cli;

import org.jspecify.annotations.NullMarked;
