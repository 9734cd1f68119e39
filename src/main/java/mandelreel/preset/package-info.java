/**
 * Reads, checks and edits presets.
 *
 * <p>Start with {@link mandelreel.preset.Presets}. Reading goes from text to {@code Assignments}
 * (keys with their text), to {@code Values} (parsed and inherited), to a {@link
 * mandelreel.preset.Preset}. {@link mandelreel.preset.PresetEditor} changes the text and keeps its
 * comments. The table of keys is {@link mandelreel.preset.syntax.Key}. Internal.
 */
@NullMarked
package mandelreel.preset;

import org.jspecify.annotations.NullMarked;
