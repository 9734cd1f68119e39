package mandelreel.color;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;

/**
 * Samples in the compact form in which they are stored and colored: one float for each channel.
 *
 * <p>{@link Channel#FRACTION} holds the count less the base, with its fraction if the style is
 * smooth. A sample inside the set has a distance of zero, and is {@link #INSIDE} in the other
 * channels.
 *
 * @param base what was taken off the counts, to keep them precise as floats
 */
public record PackedSamples(int base, Map<Channel, float[]> channels) {
  public static final float INSIDE = Float.POSITIVE_INFINITY;

  /** Channels are held to this size, so that products of two squares are still floats. */
  private static final float LARGEST = 1e9f;

  /** Room for so many samples. */
  public static PackedSamples blank(Collection<Channel> channels, int size) {
    Map<Channel, float[]> arrays = new EnumMap<>(Channel.class);
    for (Channel channel : channels) {
      arrays.put(channel, new float[size]);
    }
    return new PackedSamples(0, arrays);
  }

  /** Packs so many of the points that a sampler has found, from an index on, into these arrays. */
  public void fill(SampleBuffer samples, int from, int count, boolean smooth) {
    for (Map.Entry<Channel, float[]> channel : channels.entrySet()) {
      if (channel.getKey() == Channel.FRACTION) {
        fillCounts(samples, from, count, smooth ? 1 : 0, channel.getValue());
      } else {
        fill(samples, from, count, channel.getKey(), channel.getValue());
      }
    }
  }

  private void fillCounts(SampleBuffer samples, int from, int count, float smooth, float[] values) {
    float[] fractions = samples.channel(Channel.FRACTION);
    for (int i = 0; i < count; i++) {
      int whole = samples.count[from + i];
      values[i] = whole < 0 ? INSIDE : (whole - base) + smooth * fractions[from + i];
    }
  }

  private static void fill(
      SampleBuffer samples, int from, int count, Channel channel, float[] values) {
    float[] found = samples.channel(channel);
    float inside = inside(channel);
    for (int i = 0; i < count; i++) {
      values[i] = samples.count[from + i] < 0 ? inside : bounded(found[from + i]);
    }
  }

  /** The same arrays, with their counts measured from another base. */
  public PackedSamples from(int otherBase) {
    return new PackedSamples(otherBase, channels);
  }

  /** The lowest count of the points that escaped, or a negative number if none did. */
  public static int lowestCount(SampleBuffer samples) {
    // Flipping the sign bit orders the negative marks after all counts.
    int lowest = Integer.MAX_VALUE;
    for (int i = 0; i < samples.size(); i++) {
      lowest = Math.min(lowest, samples.count[i] ^ Integer.MIN_VALUE);
    }
    return lowest ^ Integer.MIN_VALUE;
  }

  /** What a channel holds for a sample inside the set. */
  public static float inside(Channel channel) {
    return channel == Channel.DISTANCE_X || channel == Channel.DISTANCE_Y ? 0 : INSIDE;
  }

  /** A channel's value as it may be stored. */
  public static float bounded(float value) {
    return Math.abs(value) < LARGEST ? value : Math.copySign(LARGEST, value);
  }

  public float[] channel(Channel channel) {
    return Objects.requireNonNull(channels.get(channel));
  }
}
