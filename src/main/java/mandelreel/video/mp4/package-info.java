/** Writes the MP4 container. Start with {@link mandelreel.video.mp4.Mp4Writer}. Internal. */
@NullMarked
package mandelreel.video.mp4;

import org.jspecify.annotations.NullMarked;
