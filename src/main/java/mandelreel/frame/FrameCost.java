package mandelreel.frame;

/**
 * What one frame takes to draw, as a {@link CostProbe} finds it.
 *
 * @param countingSeconds on one core of this machine
 * @param detail the share of its tiles that are detailed
 * @param drawnPixels how many are resampled from tiles, with subdivision and blur, weighted by the
 *     channels of the look; 0 without reuse
 * @param busyness the mean, over pixels, of the bits by which brightness departs from a plane
 * @param motion doublings, widths, radians and cycles of color since the frame before
 */
public record FrameCost(
    double countingSeconds, double detail, double drawnPixels, double busyness, double motion) {}
