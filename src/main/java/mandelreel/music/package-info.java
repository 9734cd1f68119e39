/**
 * Listens to a soundtrack: its levels, beats and changes of section. Start with {@link
 * mandelreel.music.Song}.
 */
@NullMarked
package mandelreel.music;

import org.jspecify.annotations.NullMarked;
