package mandelreel.pyramid.paint;

import mandelreel.pyramid.grid.Tile;

/**
 * A tile's filtered colors in two frames, from which those of the frames between are blended. It
 * has room in the form of the {@link Brush} that used it last. For one thread at a time.
 */
public final class ShadedTile {
  /** The most that it takes. */
  public static final int BYTES = Long.BYTES * Tile.SIDE * Tile.SIDE;

  private static final long[] NO_PAIRS = {};
  private static final byte[][] NO_PLANES = {};

  /** The first frame of the {@link Span} that was last divided, and a bit for each frame where. */
  int spanFirst;

  int cuts;

  // The frames whose colors it holds, and where those lie.
  int earlier;
  int later;
  PixelFilter.Grid grid = PixelFilter.Grid.NARROW;

  private long[] pairs = NO_PAIRS;
  private byte[][] earlierPlanes = NO_PLANES;
  private byte[][] laterPlanes = NO_PLANES;

  public ShadedTile() {
    clear();
  }

  /** Makes it ready for another tile, or another brush. */
  public void clear() {
    spanFirst = -1;
    earlier = -1;
    later = -1;
  }

  /** For an {@link RgbBrush}. */
  long[] pairs() {
    if (pairs.length == 0) {
      pairs = new long[Tile.SIDE * Tile.SIDE];
      earlierPlanes = NO_PLANES;
      laterPlanes = NO_PLANES;
    }
    return pairs;
  }

  /** For a {@link YuvBrush}: the earlier planes for 0, and the later for 1. */
  byte[][] planes(int which) {
    return which == 0 ? earlierPlanes : laterPlanes;
  }

  /** Makes the later planes the earlier ones, and returns room for those that follow. */
  byte[][] nextPlanes() {
    byte[][] spare = earlierPlanes.length == 0 ? YuvBrush.keptPlanes() : earlierPlanes;
    earlierPlanes = laterPlanes;
    laterPlanes = spare;
    pairs = NO_PAIRS;
    return spare;
  }
}
