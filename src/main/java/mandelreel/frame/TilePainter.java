package mandelreel.frame;

import mandelreel.color.ColourTable;
import mandelreel.color.Colouring;
import mandelreel.color.Shading;
import org.jspecify.annotations.Nullable;

/**
 * Draws a {@link Tile} onto its pixels, without allocating. A detailed tile is coloured, filtered
 * to about a pixel's square and then resampled. In a gentle one, colour is as good as linear across
 * a pixel, so counts are resampled and only the pixels coloured.
 *
 * <p>One painter serves one thread at a time.
 */
final class TilePainter {
  private static final int SAMPLES = Tile.SIDE * Tile.SIDE;

  /** A tile is gentle while its colour changes by fewer levels than this from pixel to pixel. */
  private static final double GENTLE_STEP = 12;

  private final PixelLoops loops = PixelLoops.fastest();
  private final ColourTable table;
  private final int shorterSide;
  private final float[][] expanded = new float[Tile.SHADED_PLANES][SAMPLES];
  private final TileFilter filter = new TileFilter(loops);
  private final Stretch[] stretches = {new Stretch(loops), new Stretch(loops), new Stretch(loops)};

  /** With a spare row, which the filter reads with a weight of zero. */
  private final int[] colours = new int[SAMPLES + Tile.SIDE];

  private final int[] u = new int[PixelLoops.MOST];
  private final int[] v = new int[u.length];
  private final float[][] values = new float[Tile.SHADED_PLANES][u.length];
  private final int[] pixels = new int[u.length];
  private final int[] under = new int[u.length];
  private final int[] runStarts = new int[u.length];
  private final int[] runLengths = new int[u.length];

  private float scale;
  private float offset;
  private int weight;
  private int[] filtered = colours;
  private @Nullable Shading shading;

  /** A painter for pictures whose shorter side has this many pixels. */
  TilePainter(ColourTable table, int shorterSide) {
    this.shorterSide = shorterSide;
    this.table = table;
  }

  /** Paints over what is there with a weight of up to {@link Density#OPAQUE}. */
  void paint(Tile tile, Shot shot, Footprint footprint, int weight) {
    this.weight = weight;
    Colouring colouring = shot.colouring();
    double place = colouring.place(tile.base());
    scale = (float) (1 / colouring.sensitivity());
    offset = (float) (table.cyclic() ? place - Math.floor(place) : place);
    if (tile.flat()) {
      values[0][0] = tile.planes()[0][0];
      loops.colour(values[0], 1, scale, offset, table, pixels);
      fill(footprint, pixels[0]);
      return;
    }
    double density = footprint.canvas().projection().pixel() * footprint.samplesPerUnit();
    shading =
        shot.shaded() ? shot.shading(footprint.canvas().projection(), density * shorterSide) : null;
    boolean gentle =
        tile.shift() > 0
            && table.continuous()
            && tile.steepest() * density * scale * table.steepness() < GENTLE_STEP;
    if (!gentle) {
      colourSamples(tile, shot.iterations());
    }
    if (footprint.canvas().projection().imX() == 0) {
      paintUpright(tile, gentle, footprint, density);
      return;
    }
    if (!gentle) {
      filtered = filter.whole(colours, density);
    }
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = paintBatch(tile, gentle, footprint, row);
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

  private void colourSamples(Tile tile, int limit) {
    for (int i = 0; tile.shift() > 0 && i < planesUsed(); i++) {
      expand(tile.planes()[i], tile.shift(), expanded[i]);
    }
    colour(tile.shift() > 0 ? expanded : tile.planes(), SAMPLES, colours);
    long[] late = tile.late();
    for (int i = late.length - 1; i >= 0 && late[i] >> 32 >= limit; i--) {
      colours[(int) late[i]] = table.entries()[ColourTable.INTERIOR];
    }
  }

  private int planesUsed() {
    return shading == null ? 1 : Tile.SHADED_PLANES;
  }

  private void colour(float[][] planes, int count, int[] out) {
    loops.colour(planes[0], count, scale, offset, table, out);
    if (shading != null) {
      loops.shade(planes, count, shading, out);
    }
  }

  private void expand(float[] plane, int shift, float[] out) {
    int step = 1 << 16 >> shift;
    stretches[0].prepare(plane, Tile.width(shift), 0, step, Tile.SIDE, 0, (Tile.SIDE - 1) * step);
    for (int y = 0; y < Tile.SIDE; y++) {
      stretches[0].row(y * step, out, y * Tile.SIDE);
    }
  }

  /** Where the tile's rows are level, the two axes are resampled one after the other. */
  private void paintUpright(Tile tile, boolean gentle, Footprint footprint, double density) {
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
    for (int i = 0; gentle && i < planesUsed(); i++) {
      int width = Tile.width(tile.shift());
      stretches[i].prepare(tile.planes()[i], width, firstU, stepU, length, v[0], v[rows - 1]);
    }
    if (!gentle) {
      filtered = filter.rows(colours, density, v, rows);
    }
    int corner = (top - canvas.top()) * canvas.width() + start;
    for (int row = 0; row < rows; ) {
      int runs = 0;
      for (; row < rows && runs * length < PixelLoops.BATCH; row++, runs++) {
        for (int i = 0; gentle && i < planesUsed(); i++) {
          stretches[i].row(v[row], values[i], runs * length);
        }
        if (!gentle) {
          loops.ramp(firstU + ((row * Tile.SIDE) << 16), stepU, u, runs * length, length);
        }
        runStarts[runs] = corner + row * canvas.width();
        runLengths[runs] = length;
      }
      if (gentle) {
        colour(values, runs * length, pixels);
      } else {
        loops.pickColoursAcross(filtered, u, runs * length, pixels);
      }
      put(canvas, runs, runs * length);
    }
  }

  /** Paints some rows as one long run of pixels, and returns the next row. */
  private int paintBatch(Tile tile, boolean gentle, Footprint footprint, int firstRow) {
    Canvas canvas = footprint.canvas();
    double fixed = 1 << 16 >> (gentle ? tile.shift() : 0);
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
    if (gentle) {
      for (int i = 0; i < planesUsed(); i++) {
        loops.pickValues(tile.planes()[i], Tile.width(tile.shift()), u, v, count, values[i]);
      }
      colour(values, count, pixels);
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
