package mandelreel.pyramid.paint;

import mandelreel.pixel.Rgb;

/**
 * A tile's filtered colors in two frames, from which those of the frames between are blended. Each
 * channel of an {@link Rgb} color has room for both at ten bits, which is enough for an output of
 * eight. For one thread at a time.
 */
public final class ShadedTile {
  public static final int BYTES = Long.BYTES * Tile.SIDE * Tile.SIDE;

  private static final int BITS = 10;
  private static final long MASK = ((1 << BITS) - 1) * Rgb.EACH;

  /** The bits that an {@link Rgb} channel has beyond those. The weights of a blend fill them. */
  private static final int WEIGHT_BITS = 5;

  private final long[] pairs = new long[Tile.SIDE * Tile.SIDE];

  /** The first frame of the {@link Span} that was last divided, and a bit for each frame where. */
  int spanFirst;

  int cuts;

  // The frames whose colors it holds, and where those lie.
  int earlier;
  int later;
  PixelFilter.Grid grid = PixelFilter.Grid.NARROW;

  public ShadedTile() {
    clear();
  }

  /** Makes it ready for another tile. */
  public void clear() {
    spanFirst = -1;
    earlier = -1;
    later = -1;
  }

  /** Takes a frame's colors as the later ones. Those that were later become the earlier ones. */
  void push(int frame, long[] colors) {
    earlier = later;
    later = frame;
    long[] both = pairs;
    int count = both.length >> (2 * grid.shift);
    for (int i = 0; i < count; i++) {
      long rounded = (colors[i] + (Rgb.EACH << (WEIGHT_BITS - 1))) >>> WEIGHT_BITS & MASK;
      both[i] = (both[i] >>> BITS & MASK) | rounded << BITS;
    }
  }

  /** Writes the colors of a frame between the two, for a range of the tile's rows of samples. */
  void blend(int frame, int firstRow, int endRow, long[] colors) {
    int from = (firstRow >> grid.shift) * (Tile.SIDE >> grid.shift);
    int to = ((endRow + grid.shift) >> grid.shift) * (Tile.SIDE >> grid.shift);
    long weight = Math.round((double) ((frame - earlier) << WEIGHT_BITS) / (later - earlier));
    long[] both = pairs;
    for (int i = from; i < to; i++) {
      long first = both[i] & MASK;
      colors[i] = ((both[i] >>> BITS & MASK) - first) * weight + (first << WEIGHT_BITS);
    }
  }
}
