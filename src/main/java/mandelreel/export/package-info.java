/**
 * Turns a film into the output that was asked for: a video, numbered frames, a still or a contact
 * sheet. Start with {@link mandelreel.export.Videos}, which picks the way by the name of the file.
 *
 * <p>Each subpackage uses only those before it: {@code file}, {@code schedule}, {@code container},
 * {@code segment}, {@code plan}. Internal.
 */
@NullMarked
package mandelreel.export;

import org.jspecify.annotations.NullMarked;
