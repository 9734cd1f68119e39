/**
 * Renders an MP4 by way of segments that outlive a crash. Start with {@link
 * mandelreel.export.segment.Mp4Export}. Internal.
 */
@NullMarked
package mandelreel.export.segment;

import org.jspecify.annotations.NullMarked;
