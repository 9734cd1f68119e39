package mandelreel.pyramid.paint;

import mandelreel.machine.Simd;

/**
 * The hot loops that filter and resample tiles. Both implementations give the same bits. A loop may
 * run on for up to {@link #PADDING} elements past its count, and arrays must have room for that.
 * Weights are in 256ths.
 */
interface PixelLoops {
  int PADDING = 16;

  /**
   * The most positions in one call, with their padding. They fit the nearest cache. It is no power
   * of two, at which stride runs would evict each other.
   */
  int BATCH = 1024 + 48;

  /** Loops for one thread at a time. */
  static PixelLoops fastest() {
    return Simd.AVAILABLE ? new VectorPixelLoops() : new ScalarPixelLoops();
  }

  /**
   * Blurs a tile's full grid along one axis: the samples {@code reach} before and after each get
   * this weight, and it has the rest. The first and last rows are left out.
   */
  void blur(int[] colors, int reach, int weight, int[] out);

  /**
   * Writes the positions along a line on a grid, from index {@code at} on. Coordinates and steps
   * have 16 bits of fraction. A position has the index of the sample at its top left in its upper
   * half, then a byte for the fraction downwards and one for that to the right.
   */
  void line(int u, int v, int stepU, int stepV, int width, int[] positions, int at, int count);

  /** Interpolates a grid of colors bilinearly. */
  void interpolate(int[] colors, int width, int[] positions, int count, int[] out);

  /** Interpolates a grid of values bilinearly. */
  void interpolate(float[] values, int width, int[] positions, int count, float[] out);

  /**
   * Mixes two runs of values, with a share of the second, to {@code out} from index {@code at} on.
   */
  void mix(float[] first, float[] second, float share, int count, float[] out, int at);

  /** Mixes two runs of colors, with {@code weight} for the second, to the start of {@code out}. */
  void mix(int[] first, int[] second, int weight, int count, int[] out);
}
