package mandelreel.pyramid.paint;

import mandelreel.pixel.Filters;
import mandelreel.pyramid.paint.PixelFilter.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Colors the samples of a detailed tile, and filters them to about a pixel's square. That is most
 * of the work of a frame, and neighbouring frames need nearly the same. So it is done for a few
 * frames of a {@link Span}, and blended for the others. For one thread at a time.
 */
final class TileShader {
  /** The result. Filters and interpolation read a little past the tile. */
  final long[] colors = new long[Tile.SIDE * (Tile.SIDE + 1) + 3];

  private final Filters filters = Filters.fastest();
  private final SpanCutter cutter = new SpanCutter();
  private final ShadedTile spare = new ShadedTile();

  /** Fills in the rows of {@link #colors} that a patch shows. Returns where they lie. */
  Grid shade(Patch patch) {
    Footprint footprint = patch.footprint();
    Span span = patch.span();
    // Interpolation reads one row more, and the filter up to two on each side.
    int firstRow = Math.max(0, footprint.firstSampleRow() - 2);
    int endRow = Math.min(Tile.SIDE, footprint.lastSampleRow() + 4);
    ShadedTile shaded = span.last() > span.frame() ? prepare(patch) : null;
    if (shaded != null) {
      shaded.blend(span.frame(), firstRow, endRow, colors);
      return shaded.grid;
    }
    Moment now = span.now();
    PixelFilter filter = PixelFilter.of(now, footprint.canvas().aligned());
    shade(patch.tile(), now, filter, firstRow, endRow);
    return filter.grid();
  }

  /**
   * The tile as shaded before and after the patch's frame; null if it changes too unevenly there.
   */
  private @Nullable ShadedTile prepare(Patch patch) {
    Span span = patch.span();
    ShadedTile shaded = patch.kept();
    if (shaded == null) {
      shaded = spare;
      shaded.clear();
    }
    if (shaded.spanFirst != span.first()) {
      shaded.spanFirst = span.first();
      shaded.cuts = cutter.cut(patch.tile(), span);
    }
    int at = span.frame() - span.first();
    int earlier =
        span.frame() - Integer.numberOfLeadingZeros(shaded.cuts << (Integer.SIZE - 1 - at));
    int later = span.frame() + 1 + Integer.numberOfTrailingZeros(shaded.cuts >> (at + 1));
    if (later - earlier < SpanCutter.SHORTEST) {
      return null;
    }
    if (shaded.earlier != earlier || shaded.later != later) {
      Grid grid = PixelFilter.gridToKeep(span.at(earlier), span.at(later));
      boolean follows = shaded.later == earlier && shaded.grid == grid;
      shaded.grid = grid;
      if (!follows) {
        push(patch, earlier, shaded);
      }
      push(patch, later, shaded);
    }
    return shaded;
  }

  private void push(Patch patch, int frame, ShadedTile shaded) {
    Moment moment = patch.span().at(frame);
    shade(patch.tile(), moment, PixelFilter.of(moment, shaded.grid), 0, Tile.SIDE);
    for (int row = 0; shaded.grid == Grid.HALVED && row < Tile.SIDE / 2; row++) {
      halve(row);
    }
    shaded.push(frame, colors);
  }

  private void halve(int row) {
    for (int x = 0; x < Tile.SIDE / 2; x++) {
      colors[row * (Tile.SIDE / 2) + x] = colors[2 * (row * Tile.SIDE + x)];
    }
  }

  /** Works on a few rows at a time and in place, so that they stay in the nearest cache. */
  private void shade(Tile tile, Moment moment, PixelFilter filter, int firstRow, int endRow) {
    long[] late = tile.late();
    int nextLate = 0;
    int firstStrip = firstRow * Tile.SIDE / Tile.STRIP;
    int done = firstStrip * Tile.STRIP;
    for (int strip = firstStrip; strip * Tile.STRIP < endRow * Tile.SIDE; strip++) {
      int from = strip * Tile.STRIP;
      int to = from + Tile.STRIP;
      moment.colorizer().color(tile.strips().get(strip), Tile.STRIP, moment.screen(), colors, from);
      for (; nextLate < late.length && (late[nextLate] >> 32) < to; nextLate++) {
        if ((int) late[nextLate] >= moment.limit()) {
          colors[(int) (late[nextLate] >> 32)] = moment.colorizer().interior();
        }
      }
      filters.blur(colors, from, to, 1, filter.grid().taps, filter.weight());
      int ready = to - (filter.grid().taps - 1) * Tile.SIDE;
      filters.blur(colors, done, ready, Tile.SIDE, filter.grid().taps, filter.weight());
      done = ready;
    }
  }
}
