/**
 * Our own boxes in an MP4, and putting one together from segments or parts. Start with {@link
 * mandelreel.export.container.Assembly}. Internal.
 */
@NullMarked
package mandelreel.export.container;

import org.jspecify.annotations.NullMarked;
