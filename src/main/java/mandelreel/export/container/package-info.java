/**
 * The boxes that Mandelreel adds to an MP4, so that its segments can be found and checked again,
 * and the assembly of a video from segments or parts. Start with {@link
 * mandelreel.export.container.Assembly}. Internal.
 */
@NullMarked
package mandelreel.export.container;

import org.jspecify.annotations.NullMarked;
