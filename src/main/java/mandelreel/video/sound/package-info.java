/**
 * Finds the packets of AAC and MP3 files, which go into a video without being decoded. Start with
 * {@link mandelreel.video.sound.Sound}. Internal.
 */
@NullMarked
package mandelreel.video.sound;

import org.jspecify.annotations.NullMarked;
