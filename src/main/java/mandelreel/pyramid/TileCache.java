package mandelreel.pyramid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import mandelreel.pyramid.grid.Tile;
import org.jspecify.annotations.Nullable;

/**
 * Tiles that frames may want again, within a budget of bytes. A tile is a pure function of its key,
 * so what the cache keeps decides speed alone.
 */
public final class TileCache {
  /** Trimming frees this share of the budget, so that it is rare. */
  private static final double TRIM_SHARE = 0.1;

  /**
   * A tile of a {@link PyramidLevel}. Levels before and after a cue share it if they demand the
   * same.
   */
  record Key(int exponent, int firstFrame, int lastFrame, Demands demands, long column, long row) {
    @Override
    public int hashCode() {
      return 31 * (31 * (61 * exponent + lastFrame) + Long.hashCode(127 * column))
          + Long.hashCode(row);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key that
          && column == that.column
          && row == that.row
          && exponent == that.exponent
          && firstFrame == that.firstFrame
          && lastFrame == that.lastFrame
          && Objects.equals(demands, that.demands);
    }
  }

  final StripPool strips = new StripPool();

  private final long budget;
  private final ConcurrentHashMap<Key, Entry> entries = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();
  private final AtomicLong clock = new AtomicLong();
  private final ReentrantLock trimming = new ReentrantLock();

  public TileCache(long budget) {
    this.budget = budget;
  }

  /** Marks the start of a frame: tiles age by frames. */
  public void tick() {
    clock.incrementAndGet();
  }

  /** The tile, built by this thread unless another has built it or is doing so. */
  Tile get(Key key, Supplier<Tile> builder) {
    Entry entry = entries.computeIfAbsent(key, absent -> new Entry());
    entry.lastUse = clock.get();
    Tile tile = entry.get(builder);
    if (bytes.get() > budget) {
      trim();
    }
    return tile;
  }

  /** Recycles the tiles that only frames before this one use. None of those may be under way. */
  public void forgetBefore(int frame) {
    entries.forEach(
        (key, entry) -> {
          Tile tile = entry.tile;
          if (key.lastFrame() < frame && tile != null && drop(key, entry)) {
            strips.recycle(tile);
          }
        });
  }

  long bytes() {
    return bytes.get();
  }

  /** Other threads over the budget wait here, or they could outrun the one that trims. */
  private void trim() {
    trimming.lock();
    try {
      if (bytes.get() <= budget) {
        return;
      }
      record Aged(long lastUse, Key key, Entry entry) {}
      List<Aged> byAge = new ArrayList<>();
      for (Map.Entry<Key, Entry> item : entries.entrySet()) {
        byAge.add(new Aged(item.getValue().lastUse, item.getKey(), item.getValue()));
      }
      byAge.sort(Comparator.comparingLong(Aged::lastUse));
      for (int i = 0; i < byAge.size() && bytes.get() > budget * (1 - TRIM_SHARE); i++) {
        drop(byAge.get(i).key(), byAge.get(i).entry());
      }
    } finally {
      trimming.unlock();
    }
  }

  private boolean drop(Key key, Entry entry) {
    Tile tile = entry.tile;
    if (tile == null || !entries.remove(key, entry)) {
      return false;
    }
    bytes.addAndGet(-tile.bytes());
    return true;
  }

  private final class Entry {
    private volatile long lastUse;
    private volatile @Nullable Tile tile;

    synchronized Tile get(Supplier<Tile> builder) {
      Tile built = tile;
      if (built == null) {
        built = builder.get();
        bytes.addAndGet(built.bytes());
        tile = built;
      }
      return built;
    }
  }
}
