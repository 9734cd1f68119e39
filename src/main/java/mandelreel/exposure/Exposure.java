package mandelreel.exposure;

import mandelreel.color.Shoulder;

/**
 * The values that turn a view's counts into places on the palette.
 *
 * @param iterations the limit, above which a point is drawn as inside
 * @param sensitivity the counts from the palette's start to its end, or in one cycle
 * @param baseline the count at the palette's start
 * @param shoulder keeps the highest counts on the palette
 */
public record Exposure(int iterations, double sensitivity, double baseline, Shoulder shoulder) {}
