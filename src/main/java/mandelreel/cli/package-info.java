/**
 * The command line: a class for each command. Start with {@link mandelreel.cli.Main}, which parses
 * the arguments and turns failures into exit codes. Internal.
 */
@NullMarked
package mandelreel.cli;

import org.jspecify.annotations.NullMarked;
