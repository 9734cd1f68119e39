/**
 * Has an installed ffmpeg encode the formats that the built-in encoder lacks. Start with {@link
 * mandelreel.video.ffmpeg.Ffmpeg}; its command line is in {@code Arguments}. Internal.
 */
@NullMarked
package mandelreel.video.ffmpeg;

import org.jspecify.annotations.NullMarked;
