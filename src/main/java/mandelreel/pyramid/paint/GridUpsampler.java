package mandelreel.pyramid.paint;

/**
 * A thinned grid, interpolated bilinearly at upright rows of places. Each of its own rows is
 * stretched once, so that a row of places is a mere mixture of two. For one thread at a time.
 */
final class GridUpsampler {
  private final PixelLoops loops;
  private final int[] u = new int[PixelLoops.MOST];
  private final float[] rows = new float[Tile.width(1) * PixelLoops.LONGEST_SIDE];
  private int firstRow;
  private int length;

  GridUpsampler(PixelLoops loops) {
    this.loops = loops;
  }

  /** Prepares for {@code length} places across, and for rows from one position to another. */
  void prepare(float[] grid, int width, int firstU, int stepU, int length, int someV, int otherV) {
    this.length = length;
    firstRow = Math.min(someV, otherV) >> 16;
    int endRow = (Math.max(someV, otherV) >> 16) + 2;
    for (int row = firstRow; row < endRow; ) {
      int at = (row - firstRow) * length;
      int count = 0;
      for (; row < endRow && count < PixelLoops.BATCH; row++, count += length) {
        loops.ramp(firstU + ((row * width) << 16), stepU, u, count, length);
      }
      loops.pickValuesAcross(grid, u, count, rows, at);
    }
  }

  void row(int v, float[] out, int at) {
    loops.mixRows(rows, ((v >> 16) - firstRow) * length, length, (v & 0xffff) * 0x1p-16f, out, at);
  }
}
