package mandelreel.pyramid.paint;

import static mandelreel.pyramid.paint.PlaneLoops.PADDING;
import static mandelreel.pyramid.paint.Runs.MOST_PIXELS;

import java.util.Arrays;
import mandelreel.pixel.BytePlane;
import mandelreel.pixel.Rgb;

/**
 * Interpolates a tile's planes bilinearly, at the pixels of a footprint. For one thread at a time.
 */
final class Resampler {
  /** One of a tile's planes, and that of the picture on which it is drawn. */
  record Target(byte[] plane, BytePlane picture) {}

  private final PlaneLoops loops;
  private final Runs runs = new Runs();
  private final int[] corners = new int[MOST_PIXELS + PADDING];
  private final int[] fractions = new int[MOST_PIXELS + PADDING];

  /** The pairs of samples above the pixels and below them, in either order. */
  private final int[][] pairs = new int[2][MOST_PIXELS + PADDING];

  private final byte[] pixels = new byte[MOST_PIXELS + PADDING];

  Resampler(PlaneLoops loops) {
    this.loops = loops;
  }

  /** Paints over what is there. All targets have the same layout and size. */
  void draw(Footprint footprint, Layout layout, int opacity, Target... targets) {
    GridMap map = footprint.onto(layout);
    if (footprint.upright() && footprint.density() < 1 << layout.shift()) {
      for (Target target : targets) {
        magnify(footprint, map, layout.width(), opacity, target);
      }
      return;
    }
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = runs.take(footprint, map, row, footprint.endRow());
      loops.locate(runs, layout.width(), corners, fractions);
      for (Target target : targets) {
        PlaneLoops.gather(target.plane(), 0, corners, runs.pixels, pairs[0]);
        PlaneLoops.gather(target.plane(), 2 * layout.width(), corners, runs.pixels, pairs[1]);
        loops.interpolate(pairs[0], pairs[1], fractions, 0, runs.pixels, pixels);
        putRuns(opacity, target.picture().samples());
      }
    }
  }

  /** Where the grid is upright and coarser than the pixels, each of its rows is fetched once. */
  private void magnify(Footprint footprint, GridMap map, int width, int opacity, Target target) {
    GridMap topRow = new GridMap(map.u0(), map.uX(), 0, 0, 0, 0);
    int[] held = new int[2];
    int start = 0;
    int length = 0;
    for (int row = footprint.firstRow(); row < footprint.endRow(); row++) {
      // The rows of an upright square are all alike, but for those on its borders.
      if (footprint.start(row) != start || footprint.end(row) != start + length) {
        runs.take(footprint, topRow, row, row + 1);
        loops.locate(runs, width, corners, fractions);
        start = footprint.start(row);
        length = runs.pixels;
        Arrays.fill(held, -1);
      }
      if (length == 0) {
        continue;
      }
      int v = map.v(start, row);
      int above = v >> 16;
      for (int y = above; y <= above + 1; y++) {
        if (held[y & 1] != y) {
          held[y & 1] = y;
          PlaneLoops.gather(target.plane(), 2 * y * width, corners, length, pairs[y & 1]);
        }
      }
      loops.interpolate(
          pairs[above & 1], pairs[~above & 1], fractions, v >> 10 & 63, length, pixels);
      put(0, length, opacity, target.picture().samples(), row * target.picture().width() + start);
    }
  }

  private void putRuns(int opacity, byte[] picture) {
    for (int run = 0, from = 0; run < runs.count; from += runs.lengths[run++]) {
      put(from, runs.lengths[run], opacity, picture, runs.starts[run]);
    }
  }

  /** Paints a footprint with one value of eight bits. */
  void fill(Footprint footprint, int value, int opacity, BytePlane picture) {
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
    if (opacity == Patch.OPAQUE) {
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
