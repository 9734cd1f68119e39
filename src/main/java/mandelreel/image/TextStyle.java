package mandelreel.image;

import org.jspecify.annotations.Nullable;

/**
 * How a text looks.
 *
 * @param size of its font, in percent of the picture's shorter side
 * @param font an installed family; null for the system's sans-serif
 * @param color as 0xRRGGBB
 * @param box whether it stands on a dark box, or else has a soft shadow
 */
public record TextStyle(
    Placement placement, double size, @Nullable String font, int color, boolean box) {}
