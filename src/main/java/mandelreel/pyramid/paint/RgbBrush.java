package mandelreel.pyramid.paint;

import java.util.Arrays;
import mandelreel.pixel.Filters;
import mandelreel.pixel.Rgb;
import mandelreel.pixel.Window;
import mandelreel.pyramid.grid.Bilinear;
import mandelreel.pyramid.grid.Footprint;
import mandelreel.pyramid.grid.GridMap;
import mandelreel.pyramid.grid.Layout;
import mandelreel.pyramid.grid.Tile;
import mandelreel.pyramid.paint.PixelFilter.Grid;

/**
 * Draws {@link Rgb} colors on a {@link Window}. Each channel of a kept color has room for both of
 * its frames at ten bits, which is enough for an output of eight.
 */
final class RgbBrush implements Brush {
  private static final int KEPT_BITS = 10;
  private static final long KEPT_MASK = ((1 << KEPT_BITS) - 1) * Rgb.EACH;

  /** The bits that a channel has beyond those. The weights of a blend fill them. */
  private static final int WEIGHT_BITS = 5;

  /** More than any tile has pixels in a row, however it is turned. */
  private static final int LONGEST_RUN = 1000;

  /** Filters and interpolation read a little past the tile. */
  private final long[] colors = new long[Tile.SIDE * (Tile.SIDE + 1) + 3];

  private final long[] run = new long[LONGEST_RUN];
  private final Filters filters = Filters.fastest();
  private final Bilinear bilinear = new Bilinear();

  /** Works on a few rows at a time and in place, so that they stay in the nearest cache. */
  @Override
  public void shade(Tile tile, Moment moment, PixelFilter filter, int firstRow, int endRow) {
    int taps = filter.grid().taps;
    int firstStrip = firstRow * Tile.SIDE / Tile.STRIP;
    int done = firstStrip * Tile.STRIP;
    for (int strip = firstStrip; strip * Tile.STRIP < endRow * Tile.SIDE; strip++) {
      int from = strip * Tile.STRIP;
      moment.color(tile, strip, colors, from);
      filters.blur(colors, from, from + Tile.STRIP, 1, taps, filter.weight());
      int ready = from + Tile.STRIP - (taps - 1) * Tile.SIDE;
      filters.blur(colors, done, ready, Tile.SIDE, taps, filter.weight());
      done = ready;
    }
  }

  @Override
  public void keep(ShadedTile kept) {
    for (int row = 0; kept.grid == Grid.HALVED && row < Tile.SIDE / 2; row++) {
      halve(row);
    }
    push(colors, (Tile.SIDE * Tile.SIDE) >> (2 * kept.grid.shift), kept.pairs());
  }

  private void halve(int row) {
    for (int x = 0; x < Tile.SIDE / 2; x++) {
      colors[row * (Tile.SIDE / 2) + x] = colors[2 * (row * Tile.SIDE + x)];
    }
  }

  private static void push(long[] colors, int count, long[] pairs) {
    for (int i = 0; i < count; i++) {
      long rounded = (colors[i] + (Rgb.EACH << (WEIGHT_BITS - 1))) >>> WEIGHT_BITS & KEPT_MASK;
      pairs[i] = (pairs[i] >>> KEPT_BITS & KEPT_MASK) | rounded << KEPT_BITS;
    }
  }

  @Override
  public void blend(ShadedTile kept, int weight, int firstRow, int endRow) {
    int shift = kept.grid.shift;
    int width = Tile.SIDE >> shift;
    mix(kept.pairs(), weight, (firstRow >> shift) * width, ((endRow + shift) >> shift) * width);
  }

  private void mix(long[] pairs, long weight, int from, int to) {
    long[] out = colors;
    for (int i = from; i < to; i++) {
      long first = pairs[i] & KEPT_MASK;
      out[i] = ((pairs[i] >>> KEPT_BITS & KEPT_MASK) - first) * weight + (first << WEIGHT_BITS);
    }
  }

  @Override
  public void draw(Footprint footprint, Grid grid, int opacity) {
    magnify(colors, grid.layout(), footprint, opacity);
  }

  @Override
  public void magnify(long[] grid, Layout layout, Footprint footprint, int opacity) {
    Window window = (Window) footprint.canvas().surface();
    GridMap map = footprint.onto(layout);
    long step = Bilinear.pack(map.stepU(), map.stepV());
    for (int row = footprint.firstRow(); row < footprint.endRow(); row++) {
      int start = footprint.start(row);
      int count = footprint.end(row) - start;
      if (count <= 0) {
        continue;
      }
      long place = Bilinear.pack(map.u(start, row), map.v(start, row));
      int at = window.index(start, row);
      if (opacity == Patch.OPAQUE) {
        bilinear.interpolate(grid, layout.width(), place, step, window.pixels(), at, at + count);
      } else {
        bilinear.interpolate(grid, layout.width(), place, step, run, 0, count);
        fade(count, opacity, window.pixels(), at);
      }
    }
  }

  @Override
  public void fill(long color, Footprint footprint, int opacity) {
    Window window = (Window) footprint.canvas().surface();
    Arrays.fill(run, color);
    for (int row = footprint.firstRow(); row < footprint.endRow(); row++) {
      int start = footprint.start(row);
      int count = footprint.end(row) - start;
      if (count > 0 && opacity == Patch.OPAQUE) {
        System.arraycopy(run, 0, window.pixels(), window.index(start, row), count);
      } else {
        fade(count, opacity, window.pixels(), window.index(start, row));
      }
    }
  }

  private void fade(int count, int opacity, long[] under, int at) {
    for (int i = 0; i < count; i++) {
      under[at + i] = Rgb.mix(under[at + i], run[i], opacity);
    }
  }
}
