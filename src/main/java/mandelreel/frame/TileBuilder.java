package mandelreel.frame;

import java.util.Arrays;
import mandelreel.escape.Sampler;
import mandelreel.escape.Samples;

/**
 * Computes a {@link Tile}, spending samples only where there is detail: it counts every fourth
 * sample, then twice halves the spacing, interpolating each cell whose surroundings are flat
 * enough. A filament is found even if no sample hits it, because counts rise steeply all around.
 *
 * <p>One builder serves one thread at a time.
 */
final class TileBuilder {
  private static final int WIDTH = Tile.SIDE + 1;
  private static final int COARSEST_SHIFT = 2;

  /** The flags of a sample: it is inside, outside, or in a place that cannot be interpolated. */
  private static final byte IN = 1;

  private static final byte OUT = 2;
  private static final byte ROUGH = IN | OUT;

  private static final long[] NONE_LATE = {};

  private final Samples samples = new Samples(WIDTH * WIDTH);
  private final int[] indices = new int[WIDTH * WIDTH];

  /** Whole counts; -1 inside. An interpolated sample has a neighbour's. */
  private final int[] whole = new int[WIDTH * WIDTH];

  /** Continuous counts less the base. */
  private final float[] smooth = new float[WIDTH * WIDTH];

  private final byte[] flags = new byte[WIDTH * WIDTH];
  private final boolean[] rough = new boolean[WIDTH * WIDTH];
  private final long[] late = new long[Tile.SIDE * Tile.SIDE];

  private double left;
  private double top;
  private int base;

  /** Builds the tile whose first sample is at (left, top) in the sampler's units. */
  Tile build(Sampler sampler, double left, double top, Demands demands) {
    this.left = left;
    this.top = top;
    base = -1;
    samples.clear();
    for (int y = 0; y < WIDTH; y += 1 << COARSEST_SHIFT) {
      for (int x = 0; x < WIDTH; x += 1 << COARSEST_SHIFT) {
        request(x, y);
      }
    }
    count(sampler);
    for (int shift = COARSEST_SHIFT; shift > 0; shift--) {
      int step = 1 << shift;
      if (!findRoughCells(step, demands)) {
        return thinned(shift, demands);
      }
      samples.clear();
      for (int y = 0; y < WIDTH; y += step) {
        refineRow(y, step);
      }
      count(sampler);
    }
    return full(demands);
  }

  /**
   * What all the frames that use a tile need of it.
   *
   * @param lowestLimit below this, a count is outside in every frame
   * @param curvature the largest second difference of counts that may be interpolated away
   * @param continuous whether continuous counts are wanted, or whole ones
   */
  record Demands(int lowestLimit, float curvature, boolean continuous) {}

  private void request(int x, int y) {
    indices[samples.size()] = y * WIDTH + x;
    samples.add(left + x, top + y);
  }

  private void count(Sampler sampler) {
    sampler.count(samples);
    if (base < 0) {
      base = lowestCount();
    }
    for (int i = 0; i < samples.size(); i++) {
      int count = samples.count[i];
      whole[indices[i]] = Math.max(-1, count);
      smooth[indices[i]] = count < 0 ? Tile.INSIDE : (count - base) + samples.fraction[i];
    }
  }

  /** Of the batch; -1 if none escaped. */
  private int lowestCount() {
    int lowest = -1;
    for (int i = 0; i < samples.size(); i++) {
      if (Integer.compareUnsigned(samples.count[i], lowest) < 0 && samples.count[i] >= 0) {
        lowest = samples.count[i];
      }
    }
    return lowest;
  }

  /** Marks the cells that need more samples, at their top left corners; false if there are none. */
  private boolean findRoughCells(int step, Demands demands) {
    for (int y = 0; y < WIDTH; y += step) {
      flagRow(y, step, demands);
    }
    boolean any = false;
    for (int y = 0; y < Tile.SIDE; y += step) {
      any |= markRow(y, step);
    }
    return any;
  }

  private void flagRow(int y, int step, Demands demands) {
    // At the border, the nearest place that has neighbours on both sides stands in.
    int innerY = Math.max(step, Math.min(Tile.SIDE - step, y));
    for (int x = 0; x < WIDTH; x += step) {
      int innerX = Math.max(step, Math.min(Tile.SIDE - step, x));
      int at = y * WIDTH + x;
      int across = y * WIDTH + innerX;
      int down = innerY * WIDTH + x;
      if (whole[at] < 0) {
        boolean enclosed =
            (whole[across - step]
                    & whole[across + step]
                    & whole[down - step * WIDTH]
                    & whole[down + step * WIDTH])
                < 0;
        flags[at] = enclosed ? IN : ROUGH;
      } else {
        boolean even =
            bend(across, step) + bend(down, step * WIDTH) <= demands.curvature()
                && whole[at] < demands.lowestLimit() - 1
                && (demands.continuous() || (level(across, step) && level(down, step * WIDTH)));
        flags[at] = even ? OUT : ROUGH;
      }
    }
  }

  /** Not finite next to the inside. */
  private float bend(int at, int stride) {
    return Math.abs(smooth[at - stride] + smooth[at + stride] - 2 * smooth[at]);
  }

  private boolean level(int at, int stride) {
    return whole[at - stride] == whole[at] && whole[at + stride] == whole[at];
  }

  private boolean markRow(int y, int step) {
    boolean any = false;
    int below = step * WIDTH;
    for (int at = y * WIDTH; at < y * WIDTH + Tile.SIDE; at += step) {
      rough[at] =
          (flags[at] | flags[at + step] | flags[at + below] | flags[at + below + step]) == ROUGH;
      any |= rough[at];
    }
    return any;
  }

  /**
   * Adds the samples to the right of, below, and diagonally from those of a row. A sample on the
   * line between two cells is counted if either is rough.
   */
  private void refineRow(int y, int step) {
    int half = step / 2;
    int below = step * WIDTH;
    boolean lastRow = y == Tile.SIDE;
    for (int x = 0; x < WIDTH; x += step) {
      int at = y * WIDTH + x;
      boolean lastColumn = x == Tile.SIDE;
      boolean own = !lastRow && !lastColumn && rough[at];
      if (!lastColumn) {
        refine(x + half, y, own || (y > 0 && rough[at - below]), at, at + step);
      }
      if (!lastRow) {
        refine(x, y + half, own || (x > 0 && rough[at - step]), at, at + below);
      }
      if (own) {
        request(x + half, y + half);
      } else if (!lastRow && !lastColumn) {
        int middle = at + half * WIDTH + half;
        whole[middle] = whole[at];
        smooth[middle] =
            (smooth[at] + smooth[at + step] + smooth[at + below] + smooth[at + below + step]) / 4;
      }
    }
  }

  private void refine(int x, int y, boolean counted, int before, int after) {
    if (counted) {
      request(x, y);
    } else {
      whole[y * WIDTH + x] = whole[before];
      smooth[y * WIDTH + x] = (smooth[before] + smooth[after]) / 2;
    }
  }

  /** With no rough cell, a tile is all inside, all of one whole count, or gently curved. */
  private Tile thinned(int shift, Demands demands) {
    if (whole[0] < 0 || !demands.continuous()) {
      return new Tile(shift, base, new float[] {value(0, demands)}, 0, NONE_LATE);
    }
    int width = Tile.width(shift);
    float[] values = new float[width * width];
    float steepest = 0;
    for (int y = 0; y < width; y++) {
      for (int x = 0; x < width; x++) {
        int at = y * width + x;
        values[at] = smooth[(y * WIDTH + x) << shift];
        if (x > 0 && y > 0) {
          float rise =
              Math.abs(values[at] - values[at - 1]) + Math.abs(values[at] - values[at - width]);
          steepest = rise > steepest ? rise : steepest;
        }
      }
    }
    return new Tile(shift, base, values, steepest / (1 << shift), NONE_LATE);
  }

  private Tile full(Demands demands) {
    float[] values = new float[Tile.SIDE * Tile.SIDE];
    int lateCount = 0;
    for (int y = 0; y < Tile.SIDE; y++) {
      lateCount = copyRow(y, demands, values, lateCount);
    }
    long[] sorted = Arrays.copyOf(late, lateCount);
    Arrays.sort(sorted);
    return new Tile(0, base, values, 0, sorted);
  }

  private int copyRow(int y, Demands demands, float[] values, int lateBefore) {
    int lateCount = lateBefore;
    for (int x = 0; x < Tile.SIDE; x++) {
      int at = y * WIDTH + x;
      values[y * Tile.SIDE + x] = value(at, demands);
      if (whole[at] >= demands.lowestLimit()) {
        late[lateCount++] = ((long) whole[at] << 32) + (long) y * Tile.SIDE + x;
      }
    }
    return lateCount;
  }

  private float value(int at, Demands demands) {
    return demands.continuous() || whole[at] < 0 ? smooth[at] : whole[at] - base;
  }
}
