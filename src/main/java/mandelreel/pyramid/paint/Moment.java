package mandelreel.pyramid.paint;

import mandelreel.color.Screen;
import mandelreel.color.shade.Colorizer;

/**
 * How one frame shades the tiles of one level.
 *
 * @param screen the picture, measured as the samples measure distances
 * @param density the samples along a pixel's side
 * @param limit the frame's iteration limit
 */
public record Moment(Colorizer colorizer, Screen screen, double density, int limit) {}
