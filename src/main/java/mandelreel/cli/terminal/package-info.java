/**
 * Text for a terminal: its streams, the progress bar, tables and units. Start with {@link
 * mandelreel.cli.terminal.Terminal}. Internal.
 */
@NullMarked
package mandelreel.cli.terminal;

import org.jspecify.annotations.NullMarked;
