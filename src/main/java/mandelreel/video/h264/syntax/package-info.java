/**
 * Writes the H.264 bitstream, in CABAC. Start with {@link
 * mandelreel.video.h264.syntax.MacroblockWriter}. Internal.
 */
@NullMarked
package mandelreel.video.h264.syntax;

import org.jspecify.annotations.NullMarked;
