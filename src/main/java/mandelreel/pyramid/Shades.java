package mandelreel.pyramid;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import mandelreel.pyramid.paint.Moment;
import mandelreel.pyramid.paint.ShadedTile;
import mandelreel.pyramid.paint.Span;
import org.jspecify.annotations.Nullable;

/**
 * What one run of frames keeps of its shading, from each frame for the next. Like a {@link
 * TileCache}, it decides speed alone. For one drawing at a time, on any number of threads.
 */
public final class Shades {
  private record Held(ShadedTile tile, int frame) {}

  private record MomentKey(int exponent, int levelEnd, int frame) {}

  private final Map<TileCache.Key, Held> held = new HashMap<>();
  private final Map<MomentKey, Moment> moments = new ConcurrentHashMap<>();

  /** Those of tiles that have left the picture, so that a long run allocates none. */
  private final Deque<ShadedTile> idle = new ArrayDeque<>();

  private long room;
  private int frame = -1;
  private int cuesStarted;
  private boolean forYuv;

  /** Keeps at most about so many bytes. */
  public Shades(long bytes) {
    room = bytes / ShadedTile.BYTES;
  }

  /**
   * Starts on the frames from {@code next} on. It forgets what those before did not use, and after
   * a new cue, or for another kind of surface, all that it foresaw.
   */
  synchronized void begin(int next, int cues, boolean yuv) {
    boolean changed = cues != cuesStarted || yuv != forYuv;
    if (next == frame && !changed) {
      return;
    }
    for (Iterator<Held> all = held.values().iterator(); all.hasNext(); ) {
      Held each = all.next();
      if (each.frame() != frame || changed) {
        idle.push(each.tile());
        all.remove();
      }
    }
    moments
        .keySet()
        .removeIf(
            key ->
                changed
                    || key.frame() / Span.LONGEST < next / Span.LONGEST
                    || key.frame() > next + 2 * Span.LONGEST);
    frame = next;
    cuesStarted = cues;
    forYuv = yuv;
  }

  /** Null if there is no room. */
  synchronized @Nullable ShadedTile of(TileCache.Key key) {
    Held known = held.get(key);
    ShadedTile tile = known == null ? vacant() : known.tile();
    if (tile != null) {
      held.put(key, new Held(tile, frame));
    }
    return tile;
  }

  private @Nullable ShadedTile vacant() {
    ShadedTile tile = idle.poll();
    if (tile != null) {
      tile.clear();
    } else if (room > 0) {
      room--;
      tile = new ShadedTile();
    }
    return tile;
  }

  /** The moments of a level in the span around a frame, each made once. */
  IntFunction<Moment> moments(PyramidLevel level, int around, IntFunction<Moment> maker) {
    int first = around - around % Span.LONGEST;
    @Nullable Moment[] found = new Moment[Span.LONGEST + 1];
    return number -> {
      // Threads may race here, and find the same.
      Moment moment = found[number - first];
      if (moment == null) {
        moment =
            moments.computeIfAbsent(
                new MomentKey(level.region().exponent(), level.lastFrame(), number),
                key -> maker.apply(number));
        found[number - first] = moment;
      }
      return moment;
    };
  }
}
