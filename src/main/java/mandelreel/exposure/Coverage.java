package mandelreel.exposure;

/**
 * What fills a view, as far as a few hundred points can tell.
 *
 * @param outside the share of the picture that was seen to escape
 * @param spread from the lowest count to the 99th percentile
 * @param cutOff the share that escapes, but is black because the preset gives too low a limit
 * @param neededLimit a limit that would show nearly all of that share
 */
public record Coverage(double outside, double spread, double cutOff, double neededLimit) {}
