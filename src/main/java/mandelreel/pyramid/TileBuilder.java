package mandelreel.pyramid;

import static mandelreel.color.PackedSamples.INSIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mandelreel.color.PackedSamples;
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
  /** The working grid has one more row and column than a tile, to close the last cells. */
  private static final int WIDTH = Tile.SIDE + 1;

  private static final int COARSEST_SHIFT = 2;

  /** The flags of a sample: it is inside, outside, or in a place that cannot be interpolated. */
  private static final byte IN = 1;

  private static final byte OUT = 2;
  private static final byte ROUGH = IN | OUT;

  /** The distance vector may be interpolated where it bends by less than this share of itself. */
  private static final float DISTANCE_CURVATURE = 0.04f;

  /**
   * Under a shader, a value may bend by this share of its rise from one sample to the next.
   * Interpolating then moves its contours by about a twentieth of a sample.
   */
  private static final float CONTOUR_CURVATURE = 0.8f;

  private final StripPool pool;
  private final SampleBuffer batch;

  /** Where in the grid each point of the batch belongs. */
  private final int[] indices = new int[WIDTH * WIDTH];

  /** Whole counts; negative inside. An interpolated sample has a neighbour's. */
  private final int[] whole = new int[WIDTH * WIDTH];

  /** Smooth counts less the base. */
  private final float[] counts = new float[WIDTH * WIDTH];

  private final Map<Channel, float[]> channels = new EnumMap<>(Channel.class);

  /** The counts, and each of those. */
  private final List<float[]> grids = new ArrayList<>();

  private final byte[] flags = new byte[WIDTH * WIDTH];

  /** For each cell, at its top left corner: 1 if it needs more samples, else 0. */
  private final byte[] rough = new byte[WIDTH * WIDTH];

  private final long[] late = new long[WIDTH * WIDTH];

  /** What the colors are read from: {@link #counts}, or smooth ranks. */
  private float[] tested = counts;

  private int lateCount;
  private int base;
  private int counted;

  /** A builder for demands with these channels. */
  public TileBuilder(Set<Channel> wanted, StripPool pool) {
    this.pool = pool;
    Set<Channel> sampled = EnumSet.of(Channel.FRACTION);
    sampled.addAll(wanted);
    batch = new SampleBuffer(WIDTH * WIDTH, sampled);
    for (Channel channel : wanted) {
      if (channel != Channel.FRACTION) {
        channels.put(channel, new float[WIDTH * WIDTH]);
      }
    }
    grids.add(counts);
    grids.addAll(channels.values());
  }

  /** Builds the tile whose first sample is at (left, top) in the sampler's units. */
  public Tile build(Sampler sampler, double left, double top, Demands demands) {
    tested = demands.smooth() ? channels.getOrDefault(Channel.RANK, counts) : counts;
    base = -1;
    counted = 0;
    lateCount = 0;
    count(sampler, left, top, listCoarsest(), demands);
    for (int shift = COARSEST_SHIFT; shift > 0; shift--) {
      int step = 1 << shift;
      if (!findRoughCells(step, demands)) {
        if (whole[0] < 0
            || (!demands.smooth()
                && (channels.isEmpty() || channels.keySet().equals(Set.of(Channel.RANK))))) {
          return keep(Tile.FLAT, demands);
        }
        if (!demands.shaded() && (!demands.smooth() || steepest(step) <= step * demands.rise())) {
          return keep(shift, demands);
        }
      }
      interpolate(step, demands);
      count(sampler, left, top, listRough(step), demands);
    }
    return keep(0, demands);
  }

  private int listCoarsest() {
    int listed = 0;
    for (int y = 0; y < WIDTH; y += 1 << COARSEST_SHIFT) {
      for (int x = 0; x < WIDTH; x += 1 << COARSEST_SHIFT) {
        indices[listed++] = y * WIDTH + x;
      }
    }
    return listed;
  }

  /** Counts the first so many of {@link #indices}, and enters the results in the grid. */
  private void count(Sampler sampler, double left, double top, int listed, Demands demands) {
    if (listed == 0) {
      return;
    }
    fillBatch(left, top, listed);

    sampler.count(batch);
    if (demands.scale() != null) {
      demands.scale().rank(batch, demands.smooth());
    }

    counted += listed;
    if (base < 0) {
      base = PackedSamples.lowestCount(batch);
    }
    enterCounts(demands.lowestLimit());
    channels.forEach((channel, grid) -> enter(channel, grid));
  }

  private void fillBatch(double left, double top, int listed) {
    batch.clear();
    for (int i = 0; i < listed; i++) {
      int y = indices[i] / WIDTH;
      batch.add(left + (indices[i] - y * WIDTH), top + y);
    }
  }

  private void enterCounts(int lowestLimit) {
    float[] fraction = batch.channel(Channel.FRACTION);
    for (int i = 0; i < batch.size(); i++) {
      int count = batch.count[i];
      int at = indices[i];
      whole[at] = count;
      counts[at] = count < 0 ? INSIDE : (count - base) + fraction[i];
      if (count >= lowestLimit && at % WIDTH < Tile.SIDE && at / WIDTH < Tile.SIDE) {
        late[lateCount++] = (long) (at - at / WIDTH) << 32 | count;
      }
    }
  }

  private void enter(Channel channel, float[] grid) {
    float[] found = batch.channel(channel);
    float inside = PackedSamples.inside(channel);
    for (int i = 0; i < batch.size(); i++) {
      grid[indices[i]] = batch.count[i] < 0 ? inside : PackedSamples.bounded(found[i]);
    }
  }

  /** Marks the cells that need more samples; false if there are none. */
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
    float[] distanceX = channels.get(Channel.DISTANCE_X);
    float[] distanceY = channels.get(Channel.DISTANCE_Y);
    // At the border, the nearest place that has neighbours on both sides stands in.
    int innerY = Math.max(step, Math.min(Tile.SIDE - step, y));
    for (int x = 0; x < WIDTH; x += step) {
      int innerX = Math.max(step, Math.min(Tile.SIDE - step, x));
      int at = y * WIDTH + x;
      int across = y * WIDTH + innerX;
      int down = innerY * WIDTH + x;
      if (whole[at] < 0) {
        int neighbours =
            whole[across - step]
                & whole[across + step]
                & whole[down - step * WIDTH]
                & whole[down + step * WIDTH];
        flags[at] = neighbours < 0 ? IN : ROUGH;
        continue;
      }
      boolean even =
          bend(tested, across, down, step) <= demands.curvature()
              && whole[at] < demands.lowestLimit() - 1;
      if (!demands.smooth()) {
        even &= level(across, step) && level(down, step * WIDTH);
      }
      if (distanceX != null && distanceY != null) {
        float distance = Math.abs(distanceX[at]) + Math.abs(distanceY[at]);
        float bend = bend(distanceX, across, down, step) + bend(distanceY, across, down, step);
        even &= distance > demands.clearance() * step && bend <= DISTANCE_CURVATURE * distance;
      }
      for (int i = 0; even && demands.shaded() && i < grids.size(); i++) {
        even = keepsContours(grids.get(i), across, down, step);
      }
      flags[at] = even ? OUT : ROUGH;
    }
  }

  private static boolean keepsContours(float[] grid, int across, int down, int step) {
    float rise =
        Math.abs(grid[across + step] - grid[across - step])
            + Math.abs(grid[down + step * WIDTH] - grid[down - step * WIDTH]);
    return bend(grid, across, down, step) * 2 * step <= CONTOUR_CURVATURE * rise;
  }

  /** The second differences along both axes. Not finite for counts next to the inside. */
  private static float bend(float[] grid, int across, int down, int step) {
    return Math.abs(grid[across - step] + grid[across + step] - 2 * grid[across])
        + Math.abs(grid[down - step * WIDTH] + grid[down + step * WIDTH] - 2 * grid[down]);
  }

  private boolean level(int at, int stride) {
    return whole[at - stride] == whole[at] && whole[at + stride] == whole[at];
  }

  private boolean markRow(int y, int step) {
    int any = 0;
    int below = step * WIDTH;
    for (int at = y * WIDTH; at < y * WIDTH + Tile.SIDE; at += step) {
      int corners = flags[at] | flags[at + step] | flags[at + below] | flags[at + below + step];
      rough[at] = (byte) (corners / ROUGH);
      any |= rough[at];
    }
    return any != 0;
  }

  /** The largest rise across a cell. */
  private float steepest(int step) {
    float steepest = 0;
    for (int y = step; y < WIDTH; y += step) {
      for (int at = y * WIDTH + step; at < (y + 1) * WIDTH; at += step) {
        float rise =
            Math.abs(tested[at] - tested[at - step])
                + Math.abs(tested[at] - tested[at - step * WIDTH]);
        steepest = rise > steepest ? rise : steepest;
      }
    }
    return steepest;
  }

  /** Fills in every sample halfway between those at this step. Counting then overwrites some. */
  private void interpolate(int step, Demands demands) {
    grids.forEach(grid -> interpolate(grid, step));
    int half = step / 2;
    // The last step's whole counts matter only if they are what is shown.
    for (int y = 0; (half > 1 || !demands.smooth()) && y < WIDTH; y += half) {
      for (int x = 0; x < WIDTH; x += half) {
        whole[y * WIDTH + x] = whole[(y & -step) * WIDTH + (x & -step)];
      }
    }
  }

  private static void interpolate(float[] grid, int step) {
    int half = step / 2;
    for (int y = 0; y < WIDTH; y += step) {
      halve(grid, y * WIDTH + half, y * WIDTH + Tile.SIDE, step, half);
    }
    for (int y = half; y < WIDTH; y += step) {
      halve(grid, y * WIDTH, (y + 1) * WIDTH, half, half * WIDTH);
    }
  }

  /** Sets samples along a row to the mean of those {@code reach} before and after them. */
  private static void halve(float[] grid, int from, int to, int stride, int reach) {
    for (int at = from; at < to; at += stride) {
      grid[at] = (grid[at - reach] + grid[at + reach]) * 0.5f;
    }
  }

  /**
   * Lists the samples halfway between those at this step that lie in a rough cell or on its border,
   * and returns their number.
   */
  private int listRough(int step) {
    int listed = 0;
    for (int y = 0; y < WIDTH; y += step) {
      listed = listRow(y, step, listed);
    }
    return listed;
  }

  /** Writes every candidate and keeps it or not, since a branch would often be mispredicted. */
  private int listRow(int y, int step, int listedBefore) {
    int listed = listedBefore;
    int half = step / 2;
    int above = y > 0 ? step * WIDTH : 0;
    int before = 0;
    for (int at = y * WIDTH; at < y * WIDTH + Tile.SIDE; at += step) {
      int own = rough[at];
      indices[listed] = at + half;
      listed += own | rough[at - above];
      indices[listed] = at + half * WIDTH;
      listed += own | before;
      indices[listed] = at + half * WIDTH + half;
      listed += own;
      before = own;
    }
    indices[listed] = (y + half) * WIDTH + Tile.SIDE;
    return listed + before;
  }

  /** The tile of every 2^shift-th sample. */
  private Tile keep(int shift, Demands demands) {
    for (int at = 0; !demands.smooth() && at < whole.length; at++) {
      counts[at] = whole[at] < 0 ? INSIDE : whole[at] - base;
    }
    List<PackedSamples> strips = new ArrayList<>();
    int width = Tile.width(shift);
    int rows = shift == 0 ? Tile.STRIP / width : width;
    for (int top = 0; top < width; top += rows) {
      PackedSamples strip =
          shift == 0
              ? pool.take(demands.channels(), base)
              : PackedSamples.blank(demands.channels(), rows * width).from(base);
      for (Map.Entry<Channel, float[]> kept : strip.channels().entrySet()) {
        thin(channels.getOrDefault(kept.getKey(), counts), shift, top, rows, kept.getValue());
      }
      strips.add(strip);
    }
    long[] sorted = Arrays.copyOf(late, lateCount);
    Arrays.sort(sorted);
    return new Tile(shift, strips, sorted, (double) counted / whole.length);
  }

  private static void thin(float[] grid, int shift, int top, int rows, float[] kept) {
    int width = Tile.width(shift);
    for (int y = 0; y < rows; y++) {
      if (shift == 0) {
        System.arraycopy(grid, (top + y) * WIDTH, kept, y * width, width);
      } else {
        for (int x = 0; x < width; x++) {
          kept[y * width + x] = grid[(y * WIDTH + x) << shift];
        }
      }
    }
  }
}
