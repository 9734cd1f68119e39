/**
 * The table of keys, and the text of a preset as lines, keys and numbers. Start with {@link
 * mandelreel.preset.syntax.Key}, then {@link mandelreel.preset.syntax.LineScanner}. Internal.
 */
@NullMarked
package mandelreel.preset.syntax;

import org.jspecify.annotations.NullMarked;
