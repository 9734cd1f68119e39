package mandelreel.pyramid.paint;

import java.util.Arrays;
import mandelreel.color.Screen;
import mandelreel.color.shade.Colorizer;
import mandelreel.pyramid.grid.Tile;

/**
 * How one frame shades the tiles of one level.
 *
 * @param screen the picture, measured as the samples measure distances
 * @param density the samples along a pixel's side
 * @param limit the frame's iteration limit
 */
public record Moment(Colorizer colorizer, Screen screen, double density, int limit) {
  /** Writes the colors of a detailed tile's strip, from index {@code at} on. */
  void color(Tile tile, int strip, long[] colors, int at) {
    colorizer.color(tile.strips().get(strip), Tile.STRIP, screen, colors, at);
    long[] late = tile.late();
    int first = strip * Tile.STRIP;
    int found = Arrays.binarySearch(late, (long) first << 32);
    for (int i = found < 0 ? ~found : found;
        i < late.length && late[i] >> 32 < first + Tile.STRIP;
        i++) {
      if ((int) late[i] >= limit) {
        colors[at + (int) (late[i] >> 32) - first] = colorizer.interior();
      }
    }
  }
}
