package mandelreel.pyramid.paint;

import mandelreel.pyramid.grid.Footprint;
import mandelreel.pyramid.grid.Layout;
import mandelreel.pyramid.grid.Tile;
import mandelreel.pyramid.paint.PixelFilter.Grid;

/**
 * Holds the colors of one tile, in the form that suits one kind of surface, and draws them on it.
 * For one thread at a time.
 */
interface Brush {
  /** Colors a range of a detailed tile's rows, and filters them to about a pixel's square. */
  void shade(Tile tile, Moment moment, PixelFilter filter, int firstRow, int endRow);

  /** Keeps a whole tile that was just shaded as the later colors. The later become the earlier. */
  void keep(ShadedTile kept);

  /** Takes a range of rows from kept colors, with a weight in 32nds for the later ones. */
  void blend(ShadedTile kept, int weight, int firstRow, int endRow);

  /** Paints the colors that it holds over what is there. */
  void draw(Footprint footprint, Grid grid, int opacity);

  /** Paints a grid of colors that needs no filter. */
  void magnify(long[] colors, Layout layout, Footprint footprint, int opacity);

  void fill(long color, Footprint footprint, int opacity);
}
