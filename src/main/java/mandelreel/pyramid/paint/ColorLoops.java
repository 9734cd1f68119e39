package mandelreel.pyramid.paint;

import mandelreel.color.ColorTable;
import mandelreel.color.Shading;
import mandelreel.machine.Simd;

/** The hot loops that turn counts into colors, on the same terms as {@link PixelLoops}. */
interface ColorLoops {
  /** Added to a float below 2^22, it leaves the nearest integer in the low bits. */
  float ROUNDER = 0x1.8p23f;

  int ROUNDER_BITS = 0x4b400000;

  /** Loops for one thread at a time. */
  static ColorLoops fastest() {
    return Simd.AVAILABLE ? new VectorColorLoops() : new ScalarColorLoops();
  }

  /** Colors values that lie at {@code value * scale + offset} on the palette. */
  void color(float[] values, int count, float scale, float offset, ColorTable table, int[] out);

  /** Shades the colors of the samples that are outside, given a tile's three planes. */
  void shade(float[][] planes, int count, Shading shading, int[] colors);
}
