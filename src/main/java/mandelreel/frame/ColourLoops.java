package mandelreel.frame;

import mandelreel.color.ColourTable;
import mandelreel.color.Shading;
import mandelreel.machine.Simd;

/** The hot loops that turn counts into colours, on the same terms as {@link PixelLoops}. */
interface ColourLoops {
  /** Added to a float below 2^22, it leaves the nearest integer in the low bits. */
  float ROUNDER = 0x1.8p23f;

  int ROUNDER_BITS = 0x4b400000;

  /** Loops for one thread at a time. */
  static ColourLoops fastest() {
    return Simd.AVAILABLE ? new VectorColourLoops() : new ScalarColourLoops();
  }

  /** Colours values that lie at {@code value * scale + offset} on the palette. */
  void colour(float[] values, int count, float scale, float offset, ColourTable table, int[] out);

  /** Shades the colours of the samples that are outside, given a tile's three planes. */
  void shade(float[][] planes, int count, Shading shading, int[] colours);
}
