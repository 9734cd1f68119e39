package mandelreel.pixel;

import mandelreel.machine.Vectorization;

/** The loops of {@link Bloom} over every pixel. {@code VectorGlowLoop} gives the same bits. */
class GlowLoop {
  static final float FULL_LIGHT = (float) Rgb.FULL * Rgb.FULL;

  static GlowLoop fastest() {
    return Vectorization.widest().choose(() -> VectorGlowLoop.create(), GlowLoop::new);
  }

  /** Adds a row of pixels, from an index on, to the sums of their columns. */
  static void add(long[] pixels, int from, long[] scratch, long[] sums) {
    // The JIT vectorizes a loop only if its arrays have the same index.
    System.arraycopy(pixels, from, scratch, 0, sums.length);
    for (int x = 0; x < sums.length; x++) {
      sums[x] += scratch[x];
    }
  }

  /**
   * Lights a row of pixels, from an index on, by a mixture of two rows of red, green and blue. A
   * glow g takes a pixel g / (1 + g) of the way to white, so nothing clips.
   */
  void screen(float[][] above, float[][] below, float share, long[] pixels, int at) {
    screen(above, below, share, pixels, at, 0);
  }

  final void screen(
      float[][] above, float[][] below, float share, long[] pixels, int at, int from) {
    for (int x = from; x < above[0].length; x++) {
      long color = pixels[at + x];
      pixels[at + x] =
          Rgb.of(
              lit(Rgb.red(color), above[0][x], below[0][x], share),
              lit(Rgb.green(color), above[1][x], below[1][x], share),
              lit(Rgb.blue(color), above[2][x], below[2][x], share));
    }
  }

  private static int lit(float channel, float above, float below, float share) {
    float glow = (below - above) * share + above;
    float light = (channel * channel + glow * FULL_LIGHT) / (glow + 1);
    return Float.floatToRawIntBits((float) Math.sqrt(light) + ChannelLoops.ROUNDER) & 0x7fff;
  }
}
