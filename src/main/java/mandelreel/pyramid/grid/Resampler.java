package mandelreel.pyramid.grid;

import static mandelreel.pyramid.grid.PlaneLoops.PADDING;
import static mandelreel.pyramid.grid.Runs.MOST_PIXELS;

import java.util.Arrays;
import mandelreel.pixel.BytePlane;
import mandelreel.pixel.Rgb;

/**
 * Interpolates a tile's planes bilinearly, at the pixels of a footprint. For one thread at a time.
 */
public final class Resampler {
  private final PlaneLoops loops;
  private final byte[][] planes;
  private final byte[][] pictures;
  private final Runs runs = new Runs();
  private final int[] corners = new int[MOST_PIXELS + PADDING];
  private final int[] fractions = new int[MOST_PIXELS + PADDING];

  /** The pairs of samples above the pixels and below them, in either order. */
  private final int[][] pairs = new int[2][MOST_PIXELS + PADDING];

  /** The rows of the grid that those are from, while it is magnified. */
  private final int[] fetched = new int[2];

  private final byte[] pixels = new byte[MOST_PIXELS + PADDING];

  /** It draws each of some planes on the picture's plane with the same index. */
  public Resampler(PlaneLoops loops, byte[][] planes, byte[][] pictures) {
    this.loops = loops;
    this.planes = planes;
    this.pictures = pictures;
  }

  /**
   * Paints a range of the planes, which have one layout, over what is there.
   *
   * @param opacity up to {@link Rgb#WHOLE}
   */
  public void draw(Footprint footprint, Layout layout, int opacity, int first, int end) {
    GridMap map = footprint.onto(layout);
    if (footprint.upright() && footprint.density() < 1 << layout.shift()) {
      for (int i = first; i < end; i++) {
        magnify(footprint, map, layout.width(), opacity, planes[i], pictures[i]);
      }
      return;
    }
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = runs.take(footprint, map, row, footprint.endRow());
      loops.locate(runs, layout.width(), corners, fractions);
      for (int i = first; i < end; i++) {
        PlaneLoops.gather(planes[i], 0, corners, runs.pixels, pairs[0]);
        PlaneLoops.gather(planes[i], 2 * layout.width(), corners, runs.pixels, pairs[1]);
        loops.interpolate(pairs[0], pairs[1], fractions, 0, runs.pixels, pixels);
        putRuns(opacity, pictures[i]);
      }
    }
  }

  /** Where the grid is upright and coarser than the pixels, each of its rows is fetched once. */
  private void magnify(
      Footprint footprint, GridMap map, int width, int opacity, byte[] plane, byte[] picture) {
    int stride = footprint.canvas().surface().right();
    int start = 0;
    int length = 0;
    for (int row = footprint.firstRow(); row < footprint.endRow(); row++) {
      // The rows of an upright square are all alike, but for those on its borders.
      if (footprint.start(row) != start || footprint.end(row) != start + length) {
        runs.take(footprint, map, row, row + 1);
        runs.v[0] = 0;
        loops.locate(runs, width, corners, fractions);
        start = footprint.start(row);
        length = runs.pixels;
        Arrays.fill(fetched, -1);
      }
      if (length == 0) {
        continue;
      }
      int v = map.v(start, row);
      int above = v >> 16;
      for (int y = above; y <= above + 1; y++) {
        if (fetched[y & 1] != y) {
          fetched[y & 1] = y;
          PlaneLoops.gather(plane, 2 * y * width, corners, length, pairs[y & 1]);
        }
      }
      loops.interpolate(
          pairs[above & 1], pairs[~above & 1], fractions, v >> 10 & 63, length, pixels);
      put(0, length, opacity, picture, row * stride + start);
    }
  }

  private void putRuns(int opacity, byte[] picture) {
    for (int run = 0, from = 0; run < runs.count; from += runs.lengths[run++]) {
      put(from, runs.lengths[run], opacity, picture, runs.starts[run]);
    }
  }

  /** Paints a footprint with one value of eight bits. */
  public void fill(Footprint footprint, int value, int opacity, BytePlane picture) {
    Arrays.fill(pixels, (byte) value);
    for (int row = footprint.firstRow(); row < footprint.endRow(); row++) {
      int start = footprint.start(row);
      int length = footprint.end(row) - start;
      if (length > 0) {
        put(0, length, opacity, picture.samples(), row * picture.width() + start);
      }
    }
  }

  private void put(int from, int count, int opacity, byte[] picture, int to) {
    if (opacity == Rgb.WHOLE) {
      System.arraycopy(pixels, from, picture, to, count);
    } else {
      fade(from, count, opacity, picture, to);
    }
  }

  private void fade(int from, int count, int opacity, byte[] picture, int to) {
    for (int i = 0; i < count; i++) {
      int under = picture[to + i] & 255;
      int change = ((pixels[from + i] & 255) - under) * opacity;
      picture[to + i] = (byte) (under + ((change + Rgb.WHOLE / 2) >> Rgb.WEIGHT_BITS));
    }
  }
}
