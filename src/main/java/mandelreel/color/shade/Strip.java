package mandelreel.color.shade;

import java.util.Map;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.pixel.ChannelLoops;
import mandelreel.sample.Channel;

/**
 * About a thousand samples on their way through the {@link Stage}s, in arrays that stay in the
 * nearest cache. For one thread at a time.
 */
final class Strip {
  private static final int CAPACITY = Colorizer.MOST_SAMPLES;

  /** Added to a float below 2^22, it leaves the nearest integer in the low bits. */
  static final float ROUNDER = ChannelLoops.ROUNDER;

  int size;
  Screen screen = new Screen(1, 0, 0, 1, 1);

  /** As in {@link PackedSamples}. */
  int base;

  float[] counts = {};

  /** The distance estimate, in the samples' units. */
  float[] x = {};

  float[] y = {};
  float[] stripes = {};
  float[] ranks = {};

  /** Where the palette is read. Not finite for a sample inside the set. */
  final float[] places = new float[CAPACITY];

  /** The same before it is wrapped or clamped: a shader's {@code v}. */
  final Row place = new Row();

  /** A factor on the sRGB values of the color. */
  final float[] gains = new float[CAPACITY];

  /** The white that is added to the color, in linear light. */
  final float[] highlights = new float[CAPACITY];

  /** Room for the steps within one stage. */
  final float[] scratch = new float[CAPACITY];

  final long[] scratchColors = new long[CAPACITY];

  /** The result, from index {@link #at} on. */
  long[] colors = scratchColors;

  int at;

  /** Takes the first so many samples. Their arrays are read where they are. */
  void load(PackedSamples samples, int count) {
    size = count;
    base = samples.base();
    Map<Channel, float[]> channels = samples.channels();
    counts = channels.getOrDefault(Channel.FRACTION, scratch);
    x = channels.getOrDefault(Channel.DISTANCE_X, scratch);
    y = channels.getOrDefault(Channel.DISTANCE_Y, scratch);
    stripes = channels.getOrDefault(Channel.STRIPES, scratch);
    ranks = channels.getOrDefault(Channel.RANK, scratch);
  }
}
