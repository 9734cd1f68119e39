package mandelreel.pyramid.paint;

import mandelreel.machine.Vectorization;

/**
 * The hot loops that resample smooth tiles. Both implementations give the same bits. A loop may run
 * on for up to {@link #PADDING} elements past its count, and arrays must have room for that.
 */
interface PixelLoops {
  int PADDING = 16;

  /**
   * The most positions in one call, with their padding. They fit the nearest cache. It is no power
   * of two, at which stride runs would evict each other.
   */
  int BATCH = Tile.STRIP + 3 * PADDING;

  /** Loops for one thread at a time. */
  static PixelLoops fastest() {
    return Vectorization.widest().choose(() -> new VectorPixelLoops(), ScalarPixelLoops::new);
  }

  /**
   * Writes the positions along a line on a grid, from index {@code at} on. Coordinates and steps
   * have 16 bits of fraction. A position has the index of the sample at its top left in its upper
   * half, then a byte for the fraction downwards and one for that to the right.
   */
  void line(int u, int v, int stepU, int stepV, int width, int[] positions, int at, int count);

  /** Interpolates a grid of values bilinearly. */
  void interpolate(float[] values, int width, int[] positions, int count, float[] out);

  /**
   * Mixes two runs of values, with a share of the second, to {@code out} from index {@code at} on.
   */
  void mix(float[] first, float[] second, float share, int count, float[] out, int at);
}
