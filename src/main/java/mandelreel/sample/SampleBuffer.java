package mandelreel.sample;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/**
 * A reusable batch of points, and what a {@link Sampler} finds out about them. Each quantity has an
 * array of its own, so that loops over them vectorize. For one thread at a time.
 *
 * <pre>{@code
 * SampleBuffer samples = new SampleBuffer(4096, Channel.WITH_DISTANCE);
 * samples.add(12.5, -3);
 * sampler.count(samples);
 * double smooth = samples.count[0] + samples.channel(Channel.FRACTION)[0];
 * }</pre>
 */
public final class SampleBuffer {
  /** The count of a point that had not escaped at the iteration limit. */
  public static final int UNDECIDED = -1;

  /** The count of a point that was found never to escape, whatever the limit. */
  public static final int INSIDE = -2;

  /** Positions, in the units of a {@link Region}. */
  public final double[] x;

  public final double[] y;

  /** The whole count of each point, or one of the two negative marks. */
  public final int[] count;

  private final Map<Channel, float[]> channels = new EnumMap<>(Channel.class);
  private int size;

  /** A buffer with the {@link Channel#PLAIN plain} channels. */
  public SampleBuffer(int capacity) {
    this(capacity, Channel.PLAIN);
  }

  /** A sampler fills in exactly the channels that the buffer has. */
  public SampleBuffer(int capacity, Set<Channel> wanted) {
    x = new double[capacity];
    y = new double[capacity];
    count = new int[capacity];
    for (Channel channel : wanted) {
      channels.put(channel, new float[capacity]);
    }
  }

  public boolean has(Channel channel) {
    return channels.containsKey(channel);
  }

  /** A channel's values. They mean nothing for points with a negative count. */
  public float[] channel(Channel channel) {
    float[] values = channels.get(channel);
    if (values == null) {
      throw new IllegalArgumentException("This buffer has no channel " + channel);
    }
    return values;
  }

  public int capacity() {
    return x.length;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public void add(double pointX, double pointY) {
    x[size] = pointX;
    y[size] = pointY;
    size++;
  }
}
