package mandelreel.pyramid.paint;

import mandelreel.pixel.Rgb;
import mandelreel.pixel.Window;

/**
 * Some rows of a {@link Footprint}, laid end to end as runs of one array, so that the loops over
 * them are long. For one thread at a time.
 */
final class RowBatch {
  /** More than any tile has pixels in a row, however it is turned. */
  static final int LONGEST_RUN = 544;

  /** The colors for {@link #put}. */
  final long[] pixels = new long[PixelLoops.BATCH];

  private final PixelLoops loops;
  private final int[] positions = new int[PixelLoops.BATCH];
  private final int[] rows = new int[PixelLoops.BATCH];
  private final int[] starts = new int[PixelLoops.BATCH];
  private final int[] lengths = new int[PixelLoops.BATCH];
  private int runs;
  private int size;

  RowBatch(PixelLoops loops) {
    this.loops = loops;
  }

  /** Takes as many rows as fit, from {@code firstRow} on, and returns the row after them. */
  int take(Footprint footprint, int firstRow) {
    runs = 0;
    size = 0;
    int row = firstRow;
    int start = 0;
    int length = 0;
    for (; row < footprint.endRow(); row++) {
      // The rows of an upright square are all alike, but for empty ones at its ends.
      if (length <= 0 || !footprint.upright() || row == footprint.endRow() - 1) {
        start = footprint.start(row);
        length = footprint.end(row) - start;
      }
      if (size + length > Tile.STRIP) {
        break;
      }
      if (length > 0) {
        rows[runs] = row;
        starts[runs] = start;
        lengths[runs++] = length;
        size += length;
      }
    }
    return row;
  }

  int size() {
    return size;
  }

  int runs() {
    return runs;
  }

  int row(int run) {
    return rows[run];
  }

  /** Where the pixels lie on a tile's grid, as {@link PixelLoops#line} gives it. */
  int[] positions(Footprint footprint, int shift) {
    double fixed = 1 << 16 >> shift;
    int stepU = (int) Math.rint(footprint.stepU() * fixed);
    int stepV = (int) Math.rint(footprint.stepV() * fixed);
    for (int run = 0, at = 0; run < runs; at += lengths[run++]) {
      int u = (int) (footprint.u(starts[run], rows[run]) * fixed);
      int v = (int) (footprint.v(starts[run], rows[run]) * fixed);
      loops.line(u, v, stepU, stepV, Tile.width(shift), positions, at, lengths[run]);
    }
    return positions;
  }

  /** Paints {@link #pixels} over what is there. */
  void put(Window window, int opacity) {
    for (int run = 0, at = 0; run < runs; at += lengths[run++]) {
      int to = window.index(starts[run], rows[run]);
      if (opacity == Patch.OPAQUE) {
        System.arraycopy(pixels, at, window.pixels(), to, lengths[run]);
      } else {
        mix(pixels, at, lengths[run], opacity, window.pixels(), to);
      }
    }
  }

  static void mix(long[] over, int from, int count, int opacity, long[] under, int at) {
    for (int i = 0; i < count; i++) {
      under[at + i] = Rgb.mix(under[at + i], over[from + i], opacity);
    }
  }
}
