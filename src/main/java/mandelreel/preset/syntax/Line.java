package mandelreel.preset.syntax;

import org.jspecify.annotations.Nullable;

/**
 * One {@code key = value} of a preset's text, with the lines that continue it. Places are indexes
 * into that text.
 *
 * @param number the line on which it starts, from 1
 * @param name the key as it was typed
 * @param value without quotes, escapes and comment; null if the line has no separator
 * @param start the start of the line
 * @param nameStart the start of the name
 * @param valueEnd the end of the value, before any spaces and comment
 * @param end the start of the next line
 */
public record Line(
    int number,
    String name,
    @Nullable String value,
    int start,
    int nameStart,
    int valueStart,
    int valueEnd,
    int end) {}
