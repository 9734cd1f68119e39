package mandelreel.sample;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Memoizes the latest batches, so that a picture that is drawn again in other colors iterates
 * nothing. A batch's results are a pure function of its region and points, so this changes no
 * pixel. Safe for any number of threads.
 */
public final class SampleCache {
  /** Points are known by a 64-bit hash, since they would take twice the room of their results. */
  private record Key(Region region, List<Channel> channels, int size, long points) {}

  private record Results(int[] counts, Map<Channel, float[]> channels) {
    long bytes() {
      return 300 + 4L * counts.length * (1 + channels.size());
    }
  }

  private final long budget;
  private final Map<Key, Results> leastRecentFirst = new LinkedHashMap<>(16, 1, true);
  private long bytes;
  private long misses;

  /** A cache of at most about so many bytes. */
  public SampleCache(long budget) {
    this.budget = budget;
  }

  /** A sampler that asks a region's own only for batches that are not remembered. */
  public Sampler around(Region region, Sampler sampler) {
    return samples -> {
      // Ranks are filled in after counting.
      List<Channel> channels =
          Arrays.stream(Channel.values())
              .filter(channel -> channel != Channel.RANK && samples.has(channel))
              .toList();
      Key key = new Key(region, channels, samples.size(), hash(samples));
      Results known = find(key);
      if (known == null) {
        sampler.count(samples);
        keep(key, copy(samples, channels));
      } else {
        System.arraycopy(known.counts(), 0, samples.count, 0, key.size());
        known
            .channels()
            .forEach(
                (channel, values) ->
                    System.arraycopy(values, 0, samples.channel(channel), 0, key.size()));
      }
    };
  }

  /** How many batches had to be counted. */
  public synchronized long misses() {
    return misses;
  }

  private synchronized @Nullable Results find(Key key) {
    Results known = leastRecentFirst.get(key);
    misses += known == null ? 1 : 0;
    return known;
  }

  private synchronized void keep(Key key, Results results) {
    if (leastRecentFirst.put(key, results) == null) {
      bytes += results.bytes();
    }
    for (Iterator<Results> oldest = leastRecentFirst.values().iterator(); bytes > budget; ) {
      bytes -= oldest.next().bytes();
      oldest.remove();
    }
  }

  private static Results copy(SampleBuffer samples, List<Channel> channels) {
    Map<Channel, float[]> values = new EnumMap<>(Channel.class);
    for (Channel channel : channels) {
      values.put(channel, Arrays.copyOf(samples.channel(channel), samples.size()));
    }
    return new Results(Arrays.copyOf(samples.count, samples.size()), values);
  }

  private static long hash(SampleBuffer samples) {
    long ofX = 0;
    long ofY = 0;
    for (int i = 0; i < samples.size(); i++) {
      ofX = stirred(ofX + Double.doubleToRawLongBits(samples.x[i]));
      ofY = stirred(ofY + Double.doubleToRawLongBits(samples.y[i]));
    }
    return stirred(stirred(ofX) + 1) + ofY;
  }

  /** Round coordinates differ in their high bits alone, which a product would not spread. */
  private static long stirred(long bits) {
    long product = (bits ^ bits >>> 32) * 0x9E3779B97F4A7C15L;
    return product ^ product >>> 29;
  }
}
