/** Encodes with an installed ffmpeg. Internal. */
@NullMarked
package mandelreel.video.ffmpeg;

import org.jspecify.annotations.NullMarked;
