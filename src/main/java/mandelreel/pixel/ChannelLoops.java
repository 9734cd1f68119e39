package mandelreel.pixel;

import mandelreel.machine.Vectorization;

/**
 * Splits colors into an array of floats for each channel, and joins those. {@code
 * VectorChannelLoops} gives the same bits.
 */
public class ChannelLoops {
  /** Added to a float below 2^22, it leaves the nearest integer in the low bits. */
  public static final float ROUNDER = 0x1.8p23f;

  ChannelLoops() {}

  public static ChannelLoops fastest() {
    return Vectorization.widest().choose(() -> VectorChannelLoops.create(), ChannelLoops::new);
  }

  /** Writes channel 0, 1 or 2 of so many colors, which start at index {@code at}. */
  public void split(long[] colors, int at, int count, int channel, float[] out) {
    split(colors, at, 0, count, shift(channel), out);
  }

  /**
   * Sets one channel of so many colors.
   *
   * @param values each with the {@link #ROUNDER} added
   * @param marks where one is infinite, the color is {@code other} instead
   */
  public void join(
      float[] values, int channel, float[] marks, long other, int count, long[] colors, int at) {
    join(values, shift(channel), marks, other, 0, count, colors, at);
  }

  static int shift(int channel) {
    return (2 - channel) * Rgb.FIELD;
  }

  static void split(long[] colors, int at, int from, int to, int shift, float[] out) {
    for (int i = from; i < to; i++) {
      out[i] = (int) (colors[at + i] >>> shift) & 0x7fff;
    }
  }

  static void join(
      float[] values,
      int shift,
      float[] marks,
      long other,
      int from,
      int to,
      long[] colors,
      int at) {
    long field = 0x7fffL << shift;
    for (int i = from; i < to; i++) {
      long own = (long) Float.floatToRawIntBits(values[i]) << shift;
      colors[at + i] =
          (colors[at + i] & Rgb.MASK & ~field)
              | ((marks[i] < Float.POSITIVE_INFINITY ? own : other) & field);
    }
  }
}
