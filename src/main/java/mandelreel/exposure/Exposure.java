package mandelreel.exposure;

/**
 * The values that turn a view's counts into places on the palette.
 *
 * @param iterations the limit, above which a point is drawn as inside
 * @param sensitivity the counts from the palette's start to its end, or in one cycle
 * @param baseline the count at the palette's start
 */
public record Exposure(int iterations, double sensitivity, double baseline) {}
