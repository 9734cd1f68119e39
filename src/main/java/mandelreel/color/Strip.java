package mandelreel.color;

import mandelreel.sample.Channel;

/**
 * About a thousand samples on their way through the {@link Colorizer}. Each step works on all of
 * them before the next begins, in arrays that stay in the nearest cache. For one thread at a time.
 */
final class Strip {
  static final int CAPACITY = 1024;

  int size;
  int base;
  final float[] counts = new float[CAPACITY];

  /** The distance estimate, in the samples' units. */
  final float[] x = new float[CAPACITY];

  final float[] y = new float[CAPACITY];

  final float[] stripes = new float[CAPACITY];

  /** Where the palette is read, unless that is straight by the count. */
  final float[] places = new float[CAPACITY];

  /** Its length in pixels, and a texture's profile, for {@link Lighting}. */
  final float[] distances = new float[CAPACITY];

  final float[] profile = new float[CAPACITY];

  /** In linear light: a factor on the color, and the white that is added to it. */
  final float[] gains = new float[CAPACITY];

  final float[] highlights = new float[CAPACITY];
  final int[] colors = new int[CAPACITY];

  /** Those of a palette that is fading in. */
  final int[] nextColors = new int[CAPACITY];

  /** Copies in some samples, with those of their channels that are asked for. */
  void load(PackedSamples samples, int from, int count, Iterable<Channel> channels) {
    size = count;
    base = samples.base();
    for (Channel channel : channels) {
      switch (channel) {
        case FRACTION -> System.arraycopy(samples.counts(), from, counts, 0, count);
        case DISTANCE_X -> System.arraycopy(samples.channel(channel), from, x, 0, count);
        case DISTANCE_Y -> System.arraycopy(samples.channel(channel), from, y, 0, count);
        case STRIPES -> System.arraycopy(samples.channel(channel), from, stripes, 0, count);
      }
    }
  }
}
