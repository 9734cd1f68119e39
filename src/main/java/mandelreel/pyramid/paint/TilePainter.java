package mandelreel.pyramid.paint;

import mandelreel.camera.Projection;
import mandelreel.color.ColorTable;
import mandelreel.film.Shot;
import mandelreel.pyramid.Density;
import org.jspecify.annotations.Nullable;

/**
 * Draws a {@link Tile} onto its pixels, without allocating. A detailed tile is colored, filtered to
 * about a pixel's square and then resampled. In a gentle one, color is as good as linear across a
 * pixel, so counts are resampled and only the pixels colored: its colors are null below.
 *
 * <p>One painter serves one thread at a time.
 */
public final class TilePainter {
  private final PixelLoops loops = PixelLoops.fastest();
  private final TileColors colors;
  private final int shorterSide;
  private final TileFilter filter = new TileFilter(loops);
  private final GridUpsampler[] stretches = {
    new GridUpsampler(loops), new GridUpsampler(loops), new GridUpsampler(loops)
  };

  private final int[] u = new int[PixelLoops.MOST];
  private final int[] v = new int[u.length];
  private final float[][] values = new float[Tile.SHADED_PLANES][u.length];
  private final int[] pixels = new int[u.length];
  private final int[] under = new int[u.length];
  private final int[] runStarts = new int[u.length];
  private final int[] runLengths = new int[u.length];

  private int weight;

  /** A painter for pictures whose shorter side has this many pixels. */
  public TilePainter(ColorTable table, int shorterSide) {
    this.shorterSide = shorterSide;
    colors = new TileColors(table, stretches[0]);
  }

  /** Paints over what is there with a weight of up to {@link Density#OPAQUE}. */
  public void paint(Tile tile, Shot shot, Footprint footprint, int weight) {
    this.weight = weight;
    Projection projection = footprint.canvas().projection();
    double density = projection.pixel() * footprint.samplesPerUnit();
    boolean shaded = shot.look().style().shaded() && !tile.flat();
    colors.begin(
        tile, shot.look(), shaded ? shot.shading(projection, density * shorterSide) : null);
    if (tile.flat()) {
      values[0][0] = tile.planes()[0][0];
      colors.color(values, 1, pixels);
      fill(footprint, pixels[0]);
      return;
    }
    int[] samples =
        colors.isGentle(tile, density) ? null : colors.ofSamples(tile, shot.iterations());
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
    for (int i = 0; gentle && i < colors.planesUsed(); i++) {
      int width = Tile.width(tile.shift());
      stretches[i].prepare(tile.planes()[i], width, firstU, stepU, length, v[0], v[rows - 1]);
    }
    int[] filtered = samples == null ? null : filter.rows(samples, density, v, rows);
    int corner = (top - canvas.top()) * canvas.width() + start;
    for (int row = 0; row < rows; ) {
      int runs = 0;
      for (; row < rows && runs * length < PixelLoops.BATCH; row++, runs++) {
        for (int i = 0; gentle && i < colors.planesUsed(); i++) {
          stretches[i].row(v[row], values[i], runs * length);
        }
        if (!gentle) {
          loops.ramp(firstU + ((row * Tile.SIDE) << 16), stepU, u, runs * length, length);
        }
        runStarts[runs] = corner + row * canvas.width();
        runLengths[runs] = length;
      }
      if (filtered == null) {
        colors.color(values, runs * length, pixels);
      } else {
        loops.pickColorsAcross(filtered, u, runs * length, pixels);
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
      for (int i = 0; i < colors.planesUsed(); i++) {
        loops.pickValues(tile.planes()[i], Tile.width(tile.shift()), u, v, count, values[i]);
      }
      colors.color(values, count, pixels);
    } else {
      loops.pickColors(filtered, u, v, count, pixels);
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
