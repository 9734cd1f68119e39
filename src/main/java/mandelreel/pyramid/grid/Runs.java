package mandelreel.pyramid.grid;

/**
 * Some rows of a {@link Footprint}, to be laid end to end so that the loops over them are long. For
 * one thread at a time.
 */
final class Runs {
  /** So many pixels stay in the nearest cache. No tile has as many in a row. */
  static final int MOST_PIXELS = 1000;

  // For each run: its pixels, the index of the first in the picture, and where it is on the grid.
  final int[] lengths = new int[MOST_PIXELS];
  final int[] starts = new int[MOST_PIXELS];
  final int[] u = new int[MOST_PIXELS];
  final int[] v = new int[MOST_PIXELS];

  int stepU;
  int stepV;
  int count;
  int pixels;

  /** Takes as many rows of a range as fit, and returns the row after them. */
  int take(Footprint footprint, GridMap map, int firstRow, int endRow) {
    int width = footprint.canvas().surface().right();
    stepU = map.stepU();
    stepV = map.stepV();
    int runs = 0;
    int size = 0;
    int row = firstRow;
    for (; row < endRow; row++) {
      int start = footprint.start(row);
      int length = footprint.end(row) - start;
      if (size + length > MOST_PIXELS) {
        break;
      }
      if (length > 0) {
        u[runs] = map.u(start, row);
        v[runs] = map.v(start, row);
        starts[runs] = row * width + start;
        lengths[runs++] = length;
        size += length;
      }
    }
    count = runs;
    pixels = size;
    return row;
  }
}
