/**
 * Finds minibrots: their period, nucleus, size and turn. Start with {@link
 * mandelreel.escape.minibrot.Minibrots}. Internal.
 */
@NullMarked
package mandelreel.escape.minibrot;

import org.jspecify.annotations.NullMarked;
