package mandelreel.pyramid;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import mandelreel.color.PackedSamples;
import mandelreel.pyramid.grid.Tile;
import mandelreel.sample.Channel;

/**
 * The arrays of tiles that are done with, for new tiles to fill. Left to the garbage collector,
 * they would live long enough to be copied several times. Safe for any number of threads.
 */
public final class StripPool {
  private final Deque<float[]> idle = new ArrayDeque<>();

  /** Room for a strip of a full grid, with anything in it. */
  synchronized PackedSamples take(Set<Channel> channels, int base) {
    Map<Channel, float[]> arrays = new EnumMap<>(Channel.class);
    for (Channel channel : channels) {
      float[] spare = idle.poll();
      arrays.put(channel, spare == null ? new float[Tile.STRIP] : spare);
    }
    return new PackedSamples(base, arrays);
  }

  /** Takes the arrays of a tile that no thread will look at again. */
  synchronized void recycle(Tile tile) {
    if (tile.shift() == 0) {
      for (PackedSamples strip : tile.strips()) {
        idle.addAll(strip.channels().values());
      }
    }
  }
}
