package mandelreel.pyramid.paint;

import mandelreel.pyramid.grid.Footprint;
import mandelreel.pyramid.grid.PlaneLoops;
import mandelreel.pyramid.grid.Tile;
import mandelreel.pyramid.paint.PixelFilter.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Draws {@link Patch}es on one kind of surface. Coloring and filtering a detailed tile is much
 * work, and neighbouring frames need nearly the same. So it is done for a few frames of a {@link
 * Span}, and blended for the others. For one thread at a time.
 */
public final class TilePainter {
  /** Filters and interpolation read so many rows of samples beyond those under the pixels. */
  private static final int MARGIN = 8;

  private final Brush brush;
  private final SmoothShader smooth = new SmoothShader();
  private final SpanCutter cutter = new SpanCutter();
  private final ShadedTile spare = new ShadedTile();

  TilePainter(Brush brush) {
    this.brush = brush;
  }

  public static TilePainter ofRgb() {
    return new TilePainter(new RgbBrush());
  }

  public static TilePainter ofYuv() {
    return new TilePainter(new YuvBrush(PlaneLoops.fastest()));
  }

  /** Paints over what is there. */
  public void paint(Patch patch) {
    Tile tile = patch.tile();
    Moment now = patch.span().now();
    if (tile.smooth()) {
      brush.magnify(smooth.colors, smooth.shade(tile, now), patch.footprint(), patch.opacity());
    } else if (tile.shift() == Tile.FLAT) {
      now.colorizer().color(tile.strips().get(0), 1, now.screen(), smooth.colors, 0);
      brush.fill(smooth.colors[0], patch.footprint(), patch.opacity());
    } else {
      brush.draw(patch.footprint(), shade(patch), patch.opacity());
    }
  }

  /** Gives the brush the rows of colors that a patch shows. Returns where they lie. */
  private Grid shade(Patch patch) {
    Footprint footprint = patch.footprint();
    Span span = patch.span();
    int margin = MARGIN + (int) footprint.density();
    int firstRow = Math.max(0, footprint.firstSampleRow() - margin);
    int endRow = Math.min(Tile.SIDE, footprint.lastSampleRow() + margin);
    ShadedTile shaded = span.last() > span.frame() ? prepare(patch) : null;
    if (shaded != null) {
      double share = (double) (span.frame() - shaded.earlier) / (shaded.later - shaded.earlier);
      brush.blend(shaded, (int) Math.round(32 * share), firstRow, endRow);
      return shaded.grid;
    }
    PixelFilter filter = PixelFilter.of(span.now(), footprint.canvas().aligned());
    brush.shade(patch.tile(), span.now(), filter, firstRow, endRow);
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
    brush.shade(patch.tile(), moment, PixelFilter.of(moment, shaded.grid), 0, Tile.SIDE);
    brush.keep(shaded);
    shaded.earlier = shaded.later;
    shaded.later = frame;
  }
}
