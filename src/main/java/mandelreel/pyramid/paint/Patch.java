package mandelreel.pyramid.paint;

import mandelreel.pixel.Rgb;
import mandelreel.pyramid.grid.Footprint;
import mandelreel.pyramid.grid.Tile;
import org.jspecify.annotations.Nullable;

/**
 * One thing to draw: a tile, where it goes, and how it is colored.
 *
 * @param kept where the tile's colors wait for the next frame; null if there is no room
 * @param opacity up to {@link #OPAQUE}
 */
public record Patch(
    Tile tile, Footprint footprint, Span span, @Nullable ShadedTile kept, int opacity) {
  public static final int OPAQUE = Rgb.WHOLE;
}
