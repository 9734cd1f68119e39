package mandelreel.color;

import mandelreel.machine.Simd;

/**
 * The hot loops of the {@link Colorizer}. Each works from the index {@code from} on, up to {@code
 * to} or the end of the strip. Both implementations give the same bits.
 */
interface ColorLoops {
  /** Added to a float below 2^22, it leaves the nearest integer in the low bits. */
  float ROUNDER = 0x1.8p23f;

  int ROUNDER_BITS = 0x4b400000;

  /** A gain of one, in fixed point. */
  int UNITY = 256;

  static ColorLoops fastest() {
    return Simd.AVAILABLE ? new VectorColorLoops() : new ScalarColorLoops();
  }

  /** Finds the {@link ColorTable} entry for {@code value * scale + offset} on a cyclic palette. */
  void wrap(
      float[] counts, float[] values, float scale, float offset, int from, int to, int[] entries);

  /** The same on a palette that ends. */
  void clamp(
      float[] counts, float[] values, float scale, float offset, int from, int to, int[] entries);

  /** The same on a palette that ends in a shoulder. */
  void compress(
      float[] counts,
      float scale,
      float offset,
      Shoulder shoulder,
      int from,
      int to,
      int[] entries);

  /** Multiplies the colors outside the set by {@link Relief#gain}. */
  void shade(Strip strip, Relief relief, int from);

  /**
   * Applies a strip's gains and highlights to the colors outside the set. The square of a level
   * stands for its linear light.
   */
  void light(Strip strip, int from);
}
