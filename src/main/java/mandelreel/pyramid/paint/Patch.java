package mandelreel.pyramid.paint;

import mandelreel.color.shade.Colorizer;
import mandelreel.pixel.Rgb;

/**
 * One thing to draw: a tile, where it goes, and how it is colored.
 *
 * @param opacity up to {@link #OPAQUE}
 */
public record Patch(Tile tile, Footprint footprint, Colorizer colorizer, int opacity) {
  public static final int OPAQUE = Rgb.WHOLE;
}
