/**
 * Options and arguments that several commands share, as picocli mixins. Start with {@link
 * mandelreel.cli.option.PresetOptions}. Internal.
 */
@NullMarked
package mandelreel.cli.option;

import org.jspecify.annotations.NullMarked;
