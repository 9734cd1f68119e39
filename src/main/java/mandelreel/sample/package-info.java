/**
 * What is known of a point: its position, its count and further {@link mandelreel.sample.Channel
 * channels}. Knows no kernel and no color. Start with {@link mandelreel.sample.SampleBuffer}.
 * Internal.
 */
@NullMarked
package mandelreel.sample;

import org.jspecify.annotations.NullMarked;
