package mandelreel.pyramid;

import java.util.Arrays;
import mandelreel.color.Shading;
import mandelreel.pyramid.paint.Tile;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/**
 * Computes a {@link Tile}, spending samples only where there is detail: it counts every fourth
 * sample, then twice halves the spacing, interpolating each cell whose surroundings are flat
 * enough. A filament is found even if no sample hits it, because counts rise steeply all around.
 *
 * <p>One builder serves one thread at a time.
 */
public final class TileBuilder {
  private static final int WIDTH = Tile.SIDE + 1;
  private static final int COARSEST_SHIFT = 2;

  /** The flags of a sample: it is inside, outside, or in a place that cannot be interpolated. */
  private static final byte IN = 1;

  private static final byte OUT = 2;
  private static final byte ROUGH = IN | OUT;

  private static final long[] NONE_LATE = {};

  /** The distance vector may be interpolated where it bends by less than this share of itself. */
  private static final float DISTANCE_CURVATURE = 0.02f;

  private final boolean distances;
  private final SampleBuffer samples;
  private final int[] indices = new int[WIDTH * WIDTH];

  /** Whole counts; -1 inside. An interpolated sample has a neighbour's. */
  private final int[] whole = new int[WIDTH * WIDTH];

  /** Continuous counts less the base. */
  private final float[] smooth;

  /** Those counts, and then the distance vector's two parts if they are wanted. */
  private final float[][] planes;

  private final byte[] flags = new byte[WIDTH * WIDTH];
  private final boolean[] rough = new boolean[WIDTH * WIDTH];
  private final long[] late = new long[Tile.SIDE * Tile.SIDE];

  private double left;
  private double top;
  private int base;
  private int counted;

  /** A builder for demands with distances, or for those without. */
  public TileBuilder(boolean distances) {
    this.distances = distances;
    samples = new SampleBuffer(WIDTH * WIDTH, distances ? Channel.WITH_DISTANCE : Channel.PLAIN);
    planes = new float[distances ? Tile.SHADED_PLANES : 1][WIDTH * WIDTH];
    smooth = planes[0];
  }

  /** Builds the tile whose first sample is at (left, top) in the sampler's units. */
  public Tile build(Sampler sampler, double left, double top, Demands demands) {
    this.left = left;
    this.top = top;
    base = -1;
    counted = 0;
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
  public record Demands(int lowestLimit, float curvature, boolean continuous, boolean distances) {}

  /** How many samples of the last tile were counted and not interpolated. */
  public int counted() {
    return counted;
  }

  private void request(int x, int y) {
    indices[samples.size()] = y * WIDTH + x;
    samples.add(left + x, top + y);
  }

  private void count(Sampler sampler) {
    sampler.count(samples);
    counted += samples.size();
    if (base < 0) {
      base = lowestCount();
    }
    float[] fraction = samples.channel(Channel.FRACTION);
    for (int i = 0; i < samples.size(); i++) {
      int count = samples.count[i];
      whole[indices[i]] = Math.max(-1, count);
      smooth[indices[i]] = count < 0 ? Tile.INSIDE : (count - base) + fraction[i];
    }
    for (int i = 0; distances && i < samples.size(); i++) {
      boolean outside = samples.count[i] >= 0;
      planes[1][indices[i]] = outside ? Shading.bounded(samples.channel(Channel.DISTANCE_X)[i]) : 0;
      planes[2][indices[i]] = outside ? Shading.bounded(samples.channel(Channel.DISTANCE_Y)[i]) : 0;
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
            bend(smooth, across, down, step) <= demands.curvature()
                && (!distances || evenlyShaded(at, across, down, step))
                && whole[at] < demands.lowestLimit() - 1
                && (demands.continuous() || (level(across, step) && level(down, step * WIDTH)));
        flags[at] = even ? OUT : ROUGH;
      }
    }
  }

  /** The second differences along both axes. Not finite for counts next to the inside. */
  private static float bend(float[] plane, int across, int down, int step) {
    return Math.abs(plane[across - step] + plane[across + step] - 2 * plane[across])
        + Math.abs(plane[down - step * WIDTH] + plane[down + step * WIDTH] - 2 * plane[down]);
  }

  private boolean evenlyShaded(int at, int across, int down, int step) {
    float distance = Math.abs(planes[1][at]) + Math.abs(planes[2][at]);
    float bend = bend(planes[1], across, down, step) + bend(planes[2], across, down, step);
    return distance > 2 * step && bend <= DISTANCE_CURVATURE * distance;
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
        for (float[] plane : planes) {
          plane[middle] =
              (plane[at] + plane[at + step] + plane[at + below] + plane[at + below + step]) / 4;
        }
      }
    }
  }

  private void refine(int x, int y, boolean counted, int before, int after) {
    if (counted) {
      request(x, y);
    } else {
      whole[y * WIDTH + x] = whole[before];
      for (float[] plane : planes) {
        plane[y * WIDTH + x] = (plane[before] + plane[after]) / 2;
      }
    }
  }

  /** With no rough cell, a tile is all inside, all of one whole count, or gently curved. */
  private Tile thinned(int shift, Demands demands) {
    if (whole[0] < 0 || (!demands.continuous() && !distances)) {
      float value = whole[0] < 0 ? Tile.INSIDE : whole[0] - base;
      return new Tile(shift, base, new float[][] {{value}}, 0, NONE_LATE);
    }
    float[][] kept = keep(shift, demands);
    int width = Tile.width(shift);
    float[] values = kept[0];
    float steepest = 0;
    for (int y = 1; y < width; y++) {
      for (int at = y * width + 1; at < (y + 1) * width; at++) {
        float rise =
            Math.abs(values[at] - values[at - 1]) + Math.abs(values[at] - values[at - width]);
        steepest = rise > steepest ? rise : steepest;
      }
    }
    return new Tile(shift, base, kept, steepest / (1 << shift), NONE_LATE);
  }

  private Tile full(Demands demands) {
    int lateCount = 0;
    for (int y = 0; y < Tile.SIDE; y++) {
      for (int x = 0; x < Tile.SIDE; x++) {
        if (whole[y * WIDTH + x] >= demands.lowestLimit()) {
          late[lateCount++] = ((long) whole[y * WIDTH + x] << 32) + (long) y * Tile.SIDE + x;
        }
      }
    }
    long[] sorted = Arrays.copyOf(late, lateCount);
    Arrays.sort(sorted);
    return new Tile(0, base, keep(0, demands), 0, sorted);
  }

  /** Copies every 2^shift-th sample of each plane. */
  private float[][] keep(int shift, Demands demands) {
    int width = Tile.width(shift);
    float[][] kept = new float[planes.length][width * width];
    for (int y = 0; y < width; y++) {
      for (int i = 0; i < planes.length; i++) {
        copyRow(planes[i], (y * WIDTH) << shift, shift, kept[i], y * width);
      }
      for (int x = 0; !demands.continuous() && x < width; x++) {
        int count = whole[(y * WIDTH + x) << shift];
        kept[0][y * width + x] = count < 0 ? Tile.INSIDE : count - base;
      }
    }
    return kept;
  }

  private static void copyRow(float[] plane, int from, int shift, float[] out, int to) {
    if (shift == 0) {
      System.arraycopy(plane, from, out, to, Tile.SIDE);
      return;
    }
    for (int x = 0; x < Tile.width(shift); x++) {
      out[to + x] = plane[from + (x << shift)];
    }
  }
}
