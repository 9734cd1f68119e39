package mandelreel.frame;

import java.util.Arrays;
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

  /** More than the longest row of any tile's pixels. */
  private static final int LONGEST_ROW = 384;

  /** Pixels are worked on in batches that fit the first-level cache. */
  private static final int BATCH = PixelLoops.MOST - LONGEST_ROW;

  /** A tile is gentle while its colour changes by fewer levels than this from pixel to pixel. */
  private static final double GENTLE_STEP = 12;

  /**
   * Where samples are sparse, a little more blur than a pixel's square has lowers the error. The
   * filter's variance, in 64ths, is at least this times the density, less the next; by measurement.
   */
  private static final double SIDES_PER_DENSITY = 13.6;

  private static final double SIDES_OFFSET = 7.5;

  /** Three equal weights, as nearly as they can be. */
  private static final int WIDEST_SIDES = 42;

  private final PixelLoops loops = PixelLoops.fastest();
  private final ColourTable table;
  private final int shorterSide;
  private final float[][] expanded = new float[Tile.SHADED_PLANES][SAMPLES];
  private final int[] colours = new int[SAMPLES + 2 * PixelLoops.PADDING];
  private final int[] softened = new int[SAMPLES + PixelLoops.PADDING];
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
  private int[] filtered = softened;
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
      filtered = filter(density);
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

  /** Spreads each colour over about a pixel's square, in two passes where one is too narrow. */
  private int[] filter(double density) {
    // Variances, in 64ths: a square's, less what the bilinear resampling will add.
    double square = 64 * (density * density / 12 - 1.0 / 6);
    int sides = (int) Math.round(Math.max(square, SIDES_PER_DENSITY * density - SIDES_OFFSET));
    loops.soften(colours, Math.max(0, Math.min(WIDEST_SIDES, sides)), softened);
    if (sides <= WIDEST_SIDES) {
      return softened;
    }
    loops.soften(softened, Math.min(WIDEST_SIDES, sides - WIDEST_SIDES), colours);
    return colours;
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
    loops.ramp(0, step, u, 0, Tile.SIDE);
    for (int y = 0; y < Tile.SIDE; y++) {
      loops.ramp(y * step, 0, v, 0, Tile.SIDE);
      loops.pickValues(plane, Tile.width(shift), u, v, Tile.SIDE, values[0]);
      System.arraycopy(values[0], 0, out, y * Tile.SIDE, Tile.SIDE);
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
    for (; row < footprint.endRow() && count < BATCH; row++) {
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
    // The lanes past the end must stay on the grid.
    Arrays.fill(u, count, count + PixelLoops.PADDING, 0);
    Arrays.fill(v, count, count + PixelLoops.PADDING, 0);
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
