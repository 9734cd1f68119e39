package mandelreel.color;

import mandelreel.machine.Simd;

/**
 * The hot loops of the {@link Colorizer}. Each works on the indices from {@code from} up to, but
 * without, {@code to}. Both implementations give the same bits.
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

  /** Finds the {@link ColorTable} entry for {@code count * scale + offset} on a cyclic palette. */
  void wrap(float[] counts, float scale, float offset, int from, int to, int[] entries);

  /** The same on a palette that ends. */
  void clamp(float[] counts, float scale, float offset, int from, int to, int[] entries);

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
  void shade(float[] counts, float[] x, float[] y, Relief relief, int from, int to, int[] colors);
}
