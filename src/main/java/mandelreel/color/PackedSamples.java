package mandelreel.color;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;

/**
 * Samples in the compact form in which they are stored and colored: one float for each quantity.
 *
 * @param base what was taken off the counts, to keep them precise as floats
 * @param counts each count less the base, with its fraction if the style is smooth; or {@link
 *     #INSIDE}
 * @param channels whatever else the style needs, in arrays as long as {@code counts}
 */
public record PackedSamples(int base, float[] counts, Map<Channel, float[]> channels) {
  public static final float INSIDE = Float.POSITIVE_INFINITY;

  /** Channels are held to this size, so that their squares are still floats. */
  private static final float LARGEST = 1e9f;

  /** Packs what a sampler has found. */
  public static PackedSamples of(SampleBuffer samples, Style style) {
    int base = Math.max(0, lowestCount(samples));
    PackedSamples packed = blank(style.channels(), samples.size()).from(base);
    float[] counts = packed.counts;
    float[] fraction = samples.channel(Channel.FRACTION);
    boolean smooth = style.smooth();
    for (int i = 0; i < counts.length; i++) {
      int count = samples.count[i];
      counts[i] = count < 0 ? INSIDE : (count - base) + (smooth ? fraction[i] : 0);
    }
    for (Map.Entry<Channel, float[]> channel : packed.channels.entrySet()) {
      float[] found = samples.channel(channel.getKey());
      float[] values = channel.getValue();
      for (int i = 0; i < values.length; i++) {
        values[i] = bounded(found[i]);
      }
    }
    return packed;
  }

  /** Room for so many samples with these channels besides the count. */
  public static PackedSamples blank(Set<Channel> channels, int size) {
    Map<Channel, float[]> arrays = new EnumMap<>(Channel.class);
    for (Channel channel : channels) {
      if (channel != Channel.FRACTION) {
        arrays.put(channel, new float[size]);
      }
    }
    return new PackedSamples(0, new float[size], arrays);
  }

  /** The same arrays, with their counts measured from another base. */
  public PackedSamples from(int otherBase) {
    return new PackedSamples(otherBase, counts, channels);
  }

  /** The counts, and then the channels in their order. */
  public List<float[]> arrays() {
    List<float[]> arrays = new ArrayList<>(channels.values());
    arrays.add(0, counts);
    return arrays;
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

  /** A channel's value as it may be stored. */
  public static float bounded(float value) {
    return Math.abs(value) < LARGEST ? value : Math.copySign(LARGEST, value);
  }

  public int size() {
    return counts.length;
  }

  public float[] channel(Channel channel) {
    return Objects.requireNonNull(channels.get(channel));
  }
}
