/**
 * What decides a picture's colors. Knows no complex plane. Start with {@link
 * mandelreel.color.Look}. Internal.
 */
@NullMarked
package mandelreel.color;

import org.jspecify.annotations.NullMarked;
