/**
 * Pictures and sound in, files out, with no knowledge of fractals. This package holds the values
 * that its subpackages share, and the writer of raw video. {@code h264} is the built-in encoder,
 * {@code sound} reads audio files, {@code mp4} puts both into a file, and {@code ffmpeg} hands
 * frames to that program instead. Start with {@link mandelreel.video.VideoFormat}. Internal.
 */
@NullMarked
package mandelreel.video;

import org.jspecify.annotations.NullMarked;
