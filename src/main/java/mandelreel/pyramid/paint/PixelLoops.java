package mandelreel.pyramid.paint;

import mandelreel.machine.Simd;

/**
 * The hot loops that filter and resample tiles. Both implementations give the same bits. Counts of
 * elements are rounded up to {@link #PADDING}, and arrays must have room for that.
 *
 * <p>A position on a grid is a pair of 16.16 fixed-point numbers.
 */
interface PixelLoops {
  int PADDING = 16;

  /** The most positions in one call, with their padding. */
  int MOST = 1024;

  /** More than any tile has pixels in a row, however it is turned. */
  int LONGEST_RUN = 384;

  /** The same for an upright tile. A position among so many of its rows still fits an int. */
  int LONGEST_SIDE = 240;

  /** Rows are added to a batch until it has this many pixels, which fit the first-level cache. */
  int BATCH = MOST - LONGEST_RUN;

  /** The rows of a tile that one softened row is made of. */
  int TAPS = 6;

  /** Loops for one thread at a time. */
  static PixelLoops fastest() {
    return Simd.AVAILABLE ? new VectorPixelLoops() : new ScalarPixelLoops();
  }

  /** Writes {@code first}, {@code first + step}, ... from index {@code at} on. */
  void ramp(int first, int step, int[] out, int at, int count);

  /**
   * Makes rows from a tile's colors. Each is a sum of the {@link #TAPS} rows from its top on, with
   * weights that add up to 256, rounded to ten bits a channel. That is filtered across with 64ths
   * (outer, inner, the rest, inner, outer), which leaves two columns on each side meaningless.
   */
  void soften(int[] colors, int[] tops, int[] weights, int rows, int inner, int outer, int[] out);

  /** Interpolates colors between neighbours in the array. */
  void pickColorsAcross(int[] colors, int[] u, int count, int[] out);

  /** Interpolates a tile's colors bilinearly. */
  void pickColors(int[] colors, int[] u, int[] v, int count, int[] out);

  /**
   * Leaves {@code weight / 256} of each color in {@code over}, and makes up the rest from below.
   */
  void blend(int[] under, int[] over, int weight, int count);

  /** Interpolates a grid of values bilinearly. */
  void pickValues(float[] values, int width, int[] u, int[] v, int count, float[] out);

  /** Interpolates values between neighbours in the array. */
  void pickValuesAcross(float[] values, int[] u, int count, float[] out, int at);

  /** Interpolates between the row that starts at {@code first} and the one after it. */
  void mixRows(float[] rows, int first, int length, float share, float[] out, int at);
}
