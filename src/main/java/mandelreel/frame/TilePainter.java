package mandelreel.frame;

import mandelreel.camera.Projection;
import mandelreel.color.ColourTable;
import org.jspecify.annotations.Nullable;

/**
 * Draws a {@link Tile} onto its pixels, without allocating. A detailed tile is coloured, filtered
 * to about a pixel's square and then resampled. In a gentle one, colour is as good as linear across
 * a pixel, so counts are resampled and only the pixels coloured: its colours are null below.
 *
 * <p>One painter serves one thread at a time.
 */
final class TilePainter {
  private final PixelLoops loops = PixelLoops.fastest();
  private final TileColours colours;
  private final int shorterSide;
  private final TileFilter filter = new TileFilter(loops);
  private final Stretch[] stretches = {new Stretch(loops), new Stretch(loops), new Stretch(loops)};

  private final int[] u = new int[PixelLoops.MOST];
  private final int[] v = new int[u.length];
  private final float[][] values = new float[Tile.SHADED_PLANES][u.length];
  private final int[] pixels = new int[u.length];
  private final int[] under = new int[u.length];
  private final int[] runStarts = new int[u.length];
  private final int[] runLengths = new int[u.length];

  private int weight;

  /** A painter for pictures whose shorter side has this many pixels. */
  TilePainter(ColourTable table, int shorterSide) {
    this.shorterSide = shorterSide;
    colours = new TileColours(table, stretches[0]);
  }

  /** Paints over what is there with a weight of up to {@link Density#OPAQUE}. */
  void paint(Tile tile, Shot shot, Footprint footprint, int weight) {
    this.weight = weight;
    Projection projection = footprint.canvas().projection();
    double density = projection.pixel() * footprint.samplesPerUnit();
    boolean shaded = shot.shaded() && !tile.flat();
    colours.begin(
        tile, shot.colouring(), shaded ? shot.shading(projection, density * shorterSide) : null);
    if (tile.flat()) {
      values[0][0] = tile.planes()[0][0];
      colours.colour(values, 1, pixels);
      fill(footprint, pixels[0]);
      return;
    }
    int[] samples =
        colours.isGentle(tile, density) ? null : colours.ofSamples(tile, shot.iterations());
    if (projection.imX() == 0) {
      paintUpright(tile, samples, footprint, density);
      return;
    }
    int[] filtered = samples == null ? null : filter.whole(samples, density);
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = paintBatch(tile, filtered, footprint, row);
    }
  }

  private void fill(Footprint footprint, int rgb) {
    Canvas canvas = footprint.canvas();
    for (int row = footprint.firstRow(); row < footprint.endRow(); row++) {
      int at = (row - canvas.top()) * canvas.width();
      int start = footprint.start(row);
      int length = Math.max(0, footprint.end(row) - start);
      runStarts[0] = at + start;
      runLengths[0] = length;
      loops.ramp(rgb, 0, pixels, 0, length);
      put(canvas, 1, length);
    }
  }

  /** Where the tile's rows are level, the two axes are resampled one after the other. */
  private void paintUpright(
      Tile tile, int @Nullable [] samples, Footprint footprint, double density) {
    boolean gentle = samples == null;
    double fixed = 1 << 16 >> (gentle ? tile.shift() : 0);
    int top = footprint.firstRow();
    int bottom = footprint.endRow();
    while (top < bottom && footprint.isEmpty(top)) {
      top++;
    }
    while (top < bottom && footprint.isEmpty(bottom - 1)) {
      bottom--;
    }
    int rows = bottom - top;
    if (rows == 0) {
      return;
    }
    int start = footprint.start(top);
    int length = footprint.end(top) - start;
    for (int row = 0; row < rows; row++) {
      v[row] = (int) (footprint.v(start, top + row) * fixed);
    }
    Canvas canvas = footprint.canvas();
    int firstU = (int) (footprint.u(start, top) * fixed);
    int stepU = (int) Math.rint(canvas.projection().reX() * footprint.samplesPerUnit() * fixed);
    for (int i = 0; gentle && i < colours.planesUsed(); i++) {
      int width = Tile.width(tile.shift());
      stretches[i].prepare(tile.planes()[i], width, firstU, stepU, length, v[0], v[rows - 1]);
    }
    int[] filtered = samples == null ? null : filter.rows(samples, density, v, rows);
    int corner = (top - canvas.top()) * canvas.width() + start;
    for (int row = 0; row < rows; ) {
      int runs = 0;
      for (; row < rows && runs * length < PixelLoops.BATCH; row++, runs++) {
        for (int i = 0; gentle && i < colours.planesUsed(); i++) {
          stretches[i].row(v[row], values[i], runs * length);
        }
        if (!gentle) {
          loops.ramp(firstU + ((row * Tile.SIDE) << 16), stepU, u, runs * length, length);
        }
        runStarts[runs] = corner + row * canvas.width();
        runLengths[runs] = length;
      }
      if (filtered == null) {
        colours.colour(values, runs * length, pixels);
      } else {
        loops.pickColoursAcross(filtered, u, runs * length, pixels);
      }
      put(canvas, runs, runs * length);
    }
  }

  /** Paints some rows as one long run of pixels, and returns the next row. */
  private int paintBatch(Tile tile, int @Nullable [] filtered, Footprint footprint, int firstRow) {
    Canvas canvas = footprint.canvas();
    double fixed = 1 << 16 >> (filtered == null ? tile.shift() : 0);
    int stepU = (int) Math.rint(canvas.projection().reX() * footprint.samplesPerUnit() * fixed);
    int stepV = (int) Math.rint(canvas.projection().imX() * footprint.samplesPerUnit() * fixed);
    int count = 0;
    int runs = 0;
    int row = firstRow;
    for (; row < footprint.endRow() && count < PixelLoops.BATCH; row++) {
      int start = footprint.start(row);
      int length = footprint.end(row) - start;
      if (length > 0) {
        loops.ramp((int) (footprint.u(start, row) * fixed), stepU, u, count, length);
        loops.ramp((int) (footprint.v(start, row) * fixed), stepV, v, count, length);
        runStarts[runs] = (row - canvas.top()) * canvas.width() + start;
        runLengths[runs++] = length;
        count += length;
      }
    }
    if (filtered == null) {
      for (int i = 0; i < colours.planesUsed(); i++) {
        loops.pickValues(tile.planes()[i], Tile.width(tile.shift()), u, v, count, values[i]);
      }
      colours.colour(values, count, pixels);
    } else {
      loops.pickColours(filtered, u, v, count, pixels);
    }
    put(canvas, runs, count);
    return row;
  }

  /** Moves a batch of pixels to their runs on the canvas. */
  private void put(Canvas canvas, int runs, int count) {
    if (weight < Density.OPAQUE) {
      for (int run = 0, at = 0; run < runs; at += runLengths[run++]) {
        System.arraycopy(canvas.pixels(), runStarts[run], under, at, runLengths[run]);
      }
      loops.blend(under, pixels, weight, count);
    }
    for (int run = 0, at = 0; run < runs; at += runLengths[run++]) {
      System.arraycopy(pixels, at, canvas.pixels(), runStarts[run], runLengths[run]);
    }
  }
}
