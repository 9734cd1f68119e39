package mandelreel.pyramid.paint;

/**
 * Spreads each of a tile's colors over about a pixel's square, with five weights along each axis.
 * One filter serves one thread at a time.
 */
final class TileFilter {
  /**
   * Where samples are sparse, a little more blur than a pixel's square has lowers the error. The
   * filter's variance, in 64ths, is at least this times the density, less the next; by measurement.
   */
  private static final double SIDES_PER_DENSITY = 13.6;

  private static final double SIDES_OFFSET = 7.5;

  /** In 64ths: a third. The weights are two filters of three, neither with a side above this. */
  private static final int WIDEST_SIDE = 21;

  /** The rows that resampling reads. */
  private static final int FIRST_ROW = 2;

  private final PixelLoops loops;
  private final int[] tops = new int[PixelLoops.LONGEST_SIDE];
  private final int[] weights = new int[PixelLoops.TAPS * tops.length];
  private final int[] rows = new int[tops.length * Tile.SIDE];
  private final int[] down = new int[PixelLoops.TAPS];
  private int innerAcross;
  private int outerAcross;

  TileFilter(PixelLoops loops) {
    this.loops = loops;
  }

  /** The filtered tile, which is valid until the next call. */
  int[] whole(int[] colors, double density) {
    choose(density);
    int count = Tile.SIDE - FIRST_ROW;
    for (int row = 0; row < count; row++) {
      place(row, Math.max(FIRST_ROW, row) << 16);
    }
    loops.soften(colors, tops, weights, count, innerAcross, outerAcross, rows);
    return rows;
  }

  /** Likewise, but only rows at the given positions, which saves resampling downwards. */
  int[] rows(int[] colors, double density, int[] v, int count) {
    choose(density);
    for (int row = 0; row < count; row++) {
      place(row, v[row]);
    }
    loops.soften(colors, tops, weights, count, innerAcross, outerAcross, rows);
    return rows;
  }

  private void choose(double density) {
    // Variances, in 64ths: a square's, less what the bilinear resampling will add.
    double square = 64 * (density * density / 12 - 1.0 / 6);
    long wanted = Math.round(Math.max(square, SIDES_PER_DENSITY * density - SIDES_OFFSET));
    int sides = (int) Math.max(0, Math.min(4 * WIDEST_SIDE, wanted));
    int outerDown = outer(sides / 2);
    down[0] = outerDown;
    down[1] = sides / 2 - 4 * outerDown;
    down[2] = 64 - 2 * (down[0] + down[1]);
    down[3] = down[1];
    down[4] = down[0];
    outerAcross = outer(sides - sides / 2);
    innerAcross = sides - sides / 2 - 4 * outerAcross;
  }

  private static int outer(int side) {
    return (Math.max(0, side - WIDEST_SIDE) * WIDEST_SIDE + 32) / 64;
  }

  /** Shares each weight between two rows. Rounding what moves keeps the sum exact. */
  private void place(int row, int v) {
    tops[row] = ((v >> 16) - 2) * Tile.SIDE;
    int fraction = v & 0xffff;
    int fromAbove = 0;
    for (int tap = 0; tap < PixelLoops.TAPS; tap++) {
      int moved = (down[tap] * fraction + (1 << 13)) >> 14;
      weights[row * PixelLoops.TAPS + tap] = 4 * down[tap] - moved + fromAbove;
      fromAbove = moved;
    }
  }
}
