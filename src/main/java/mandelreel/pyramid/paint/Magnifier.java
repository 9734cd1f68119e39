package mandelreel.pyramid.paint;

/**
 * Interpolates one channel of a thinned tile that is upright. Each row of its grid is stretched
 * once, so that a row of pixels is a mere mixture of two. For one thread at a time.
 */
final class Magnifier {
  private final PixelLoops loops;

  /** For each column of pixels: the grid's column to its left, and the share of the next. */
  private final int[] columns = new int[RowBatch.LONGEST_RUN];

  private final float[] shares = new float[RowBatch.LONGEST_RUN];

  /** The last even row and the last odd row that were stretched, and their numbers. */
  private final float[][] stretched = new float[2][RowBatch.LONGEST_RUN];

  private final int[] held = new int[2];

  Magnifier(PixelLoops loops) {
    this.loops = loops;
  }

  /** Forgets the tile before. */
  void begin() {
    held[0] = -1;
    held[1] = -1;
  }

  /** Writes the values at a batch's pixels. */
  void interpolate(float[] grid, int shift, Footprint footprint, RowBatch batch, float[] out) {
    double fixed = 1 << 16 >> shift;
    int start = footprint.start(batch.row(0));
    int length = batch.size() / batch.runs();
    if (held[0] < 0) {
      int u = (int) (footprint.u(start, batch.row(0)) * fixed);
      int step = (int) Math.rint(footprint.stepU() * fixed);
      for (int i = 0; i < length; i++, u += step) {
        columns[i] = u >> 16;
        shares[i] = (u & 0xffff) * 0x1p-16f;
      }
    }
    for (int run = 0; run < batch.runs(); run++) {
      int v = (int) (footprint.v(start, batch.row(run)) * fixed);
      int above = v >> 16;
      for (int y = above; y <= above + 1; y++) {
        if (held[y & 1] != y) {
          held[y & 1] = y;
          stretch(grid, y * Tile.width(shift), length, stretched[y & 1]);
        }
      }
      float down = (v & 0xffff) * 0x1p-16f;
      loops.mix(stretched[above & 1], stretched[~above & 1], down, length, out, run * length);
    }
  }

  private void stretch(float[] grid, int rowStart, int length, float[] out) {
    for (int i = 0; i < length; i++) {
      int at = rowStart + columns[i];
      out[i] = grid[at] + (grid[at + 1] - grid[at]) * shares[i];
    }
  }
}
