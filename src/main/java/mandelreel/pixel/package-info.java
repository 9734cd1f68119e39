/**
 * Colors of more than eight bits, and pictures of them. Start with {@link mandelreel.pixel.Rgb}.
 * Internal.
 */
@NullMarked
package mandelreel.pixel;

import org.jspecify.annotations.NullMarked;
