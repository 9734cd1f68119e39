/**
 * Iterates in plain doubles, which is how every point ends, and works out its channels. Start with
 * {@link mandelreel.escape.direct.DirectLoop}. Internal.
 */
@NullMarked
package mandelreel.escape.direct;

import org.jspecify.annotations.NullMarked;
