/**
 * The curves of {@code transfer = histogram}. Start with {@link
 * mandelreel.color.histogram.Histogram}. Internal.
 */
@NullMarked
package mandelreel.color.histogram;

import org.jspecify.annotations.NullMarked;
