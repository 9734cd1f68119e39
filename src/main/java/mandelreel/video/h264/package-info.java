/**
 * An H.264 encoder that is told how the camera moved, and so need not search for motion. This
 * package makes the decisions; {@code pixel} computes samples and {@code syntax} writes bits. Start
 * with {@link mandelreel.video.h264.SegmentEncoder}. Internal.
 */
@NullMarked
package mandelreel.video.h264;

import org.jspecify.annotations.NullMarked;
