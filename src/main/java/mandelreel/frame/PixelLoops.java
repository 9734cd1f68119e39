package mandelreel.frame;

import mandelreel.color.ColourTable;
import mandelreel.color.Shading;
import mandelreel.machine.Simd;

/**
 * The hot loops that turn tiles into pixels. Both implementations give the same bits. Counts of
 * elements are rounded up to {@link #PADDING}, and arrays must have room for that.
 *
 * <p>A position on a grid is a pair of 16.16 fixed-point numbers.
 */
interface PixelLoops {
  int PADDING = 16;

  /** The most positions in one call, with their padding. */
  int MOST = 1024;

  /** Added to a float below 2^22, it leaves the nearest integer in the low bits. */
  float ROUNDER = 0x1.8p23f;

  int ROUNDER_BITS = 0x4b400000;

  /** Loops for one thread at a time. */
  static PixelLoops fastest() {
    return Simd.AVAILABLE ? new VectorPixelLoops() : new ScalarPixelLoops();
  }

  /** Writes {@code first}, {@code first + step}, ... from index {@code at} on. */
  void ramp(int first, int step, int[] out, int at, int count);

  /** Colours values that lie at {@code value * scale + offset} on the palette. */
  void colour(float[] values, int count, float scale, float offset, ColourTable table, int[] out);

  /** Shades the colours of the samples that are outside, given a tile's three planes. */
  void shade(float[][] planes, int count, Shading shading, int[] colours);

  /**
   * Filters the inner rows of a tile's colours with weights (side, 64 - 2 side, side) / 64 along
   * both axes, where the two sides add up to {@code sides}. Between the axes a channel is rounded
   * to ten bits. The first and last columns of the result are meaningless.
   */
  void soften(int[] colours, int sides, int[] out);

  /** Interpolates a tile's colours bilinearly. */
  void pickColours(int[] colours, int[] u, int[] v, int count, int[] out);

  /**
   * Leaves {@code weight / 256} of each colour in {@code over}, and makes up the rest from below.
   */
  void blend(int[] under, int[] over, int weight, int count);

  /** Interpolates a grid of values bilinearly. */
  void pickValues(float[] values, int width, int[] u, int[] v, int count, float[] out);
}
