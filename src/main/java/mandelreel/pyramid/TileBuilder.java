package mandelreel.pyramid;

import static mandelreel.color.PackedSamples.INSIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mandelreel.color.PackedSamples;
import mandelreel.pixel.Bytes;
import mandelreel.pyramid.grid.Tile;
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

  /** From one row of flags to the next. */
  private static final int FLAG_ROW = Tile.SIDE / 2 + 1;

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

  /** Of the samples at the present step, without gaps. */
  private final byte[] flags = new byte[FLAG_ROW * FLAG_ROW];

  /** Likewise for each cell, at its top left corner: 1 if it needs more samples, else 0. */
  private final byte[] rough = new byte[FLAG_ROW * FLAG_ROW];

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
      if (channels.containsKey(Channel.DISTANCE_X)) {
        flagRowByDistance(y, step, demands.clearance() * step);
      }
      if (!demands.smooth() || demands.shaded()) {
        flagRowBySteps(y, step, demands);
      }
    }
    boolean any = false;
    for (int row = 0; row < Tile.SIDE / step; row++) {
      any |= markRow(row, Tile.SIDE / step);
    }
    return any;
  }

  /** At the border, the nearest place that has neighbours on both sides stands in. */
  private static int inner(int place, int step) {
    return Math.max(step, Math.min(Tile.SIDE - step, place));
  }

  /** By the counts. */
  private void flagRow(int y, int step, Demands demands) {
    int row = y * WIDTH;
    int innerRow = inner(y, step) * WIDTH;
    int to = y / step * FLAG_ROW;
    flags[to] = flag(row, row + step, innerRow, step, demands);
    // Only a constant step spares the JIT a check of every index.
    if (step == 2) {
      flagInner(row, innerRow, 2, demands, to);
    } else {
      flagInner(row, innerRow, step, demands, to);
    }
    int last = row + Tile.SIDE;
    flags[to + Tile.SIDE / step] = flag(last, last - step, innerRow + Tile.SIDE, step, demands);
  }

  private void flagInner(int row, int innerRow, int step, Demands demands, int to) {
    for (int i = 1; i < Tile.SIDE / step; i++) {
      flags[to + i] = flag(row + i * step, row + i * step, innerRow + i * step, step, demands);
    }
  }

  /** It has no branch on the bend, which would often be mispredicted. */
  private byte flag(int at, int across, int down, int step, Demands demands) {
    if (whole[at] < 0) {
      int beside = whole[across - step] & whole[across + step];
      return (beside & whole[down - step * WIDTH] & whole[down + step * WIDTH]) < 0 ? IN : ROUGH;
    }
    int bend = Float.floatToRawIntBits(bend(tested, across, down, step)) & Integer.MAX_VALUE;
    int slack = Float.floatToRawIntBits(demands.curvature()) - bend;
    return (byte) (OUT | (slack | (demands.lowestLimit() - 2 - whole[at])) >>> 31);
  }

  private void flagRowByDistance(int y, int step, float clearance) {
    float[] distanceX = Objects.requireNonNull(channels.get(Channel.DISTANCE_X));
    float[] distanceY = Objects.requireNonNull(channels.get(Channel.DISTANCE_Y));
    for (int x = 0, to = y / step * FLAG_ROW; x < WIDTH; x += step, to++) {
      if (flags[to] == OUT) {
        int across = y * WIDTH + inner(x, step);
        int down = inner(y, step) * WIDTH + x;
        float distance = Math.abs(distanceX[y * WIDTH + x]) + Math.abs(distanceY[y * WIDTH + x]);
        float bend = bend(distanceX, across, down, step) + bend(distanceY, across, down, step);
        flags[to] = distance > clearance && bend <= DISTANCE_CURVATURE * distance ? OUT : ROUGH;
      }
    }
  }

  /** Where colors may jump: from one whole count to the next, or anywhere under a shader. */
  private void flagRowBySteps(int y, int step, Demands demands) {
    for (int x = 0, to = y / step * FLAG_ROW; x < WIDTH; x += step, to++) {
      if (flags[to] == OUT) {
        int across = y * WIDTH + inner(x, step);
        int down = inner(y, step) * WIDTH + x;
        boolean even = demands.smooth() || (level(across, step) && level(down, step * WIDTH));
        for (int i = 0; even && demands.shaded() && i < grids.size(); i++) {
          even = keepsContours(grids.get(i), across, down, step);
        }
        flags[to] = even ? OUT : ROUGH;
      }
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

  /** Marks eight cells at a time. */
  private boolean markRow(int row, int cells) {
    long any = 0;
    for (int at = row * FLAG_ROW; at < row * FLAG_ROW + cells; at += Long.BYTES) {
      long corners =
          Bytes.load(flags, at)
              | Bytes.load(flags, at + 1)
              | Bytes.load(flags, at + FLAG_ROW)
              | Bytes.load(flags, at + FLAG_ROW + 1);
      long both = corners & corners >>> 1 & Bytes.EACH_BYTE;
      Bytes.store(rough, at, both);
      any |= both;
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
    // As in flagRow, a constant step is faster.
    if (step == 2) {
      fillIn(grid, 2);
    } else {
      fillIn(grid, step);
    }
  }

  private static void fillIn(float[] grid, int step) {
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
    for (int y = 0; y < Tile.SIDE; y += step) {
      listed = listRow(y, step, listed);
    }
    int lastRow = (Tile.SIDE / step - 1) * FLAG_ROW;
    for (int x = 0; x < Tile.SIDE; x += step) {
      indices[listed] = Tile.SIDE * WIDTH + x + step / 2;
      listed += rough[lastRow + x / step];
    }
    return listed;
  }

  /** Writes every candidate and keeps it or not, since a branch would often be mispredicted. */
  private int listRow(int y, int step, int listedBefore) {
    int listed = listedBefore;
    int half = step / 2;
    int first = y / step * FLAG_ROW;
    int end = first + Tile.SIDE / step;
    int above = y > 0 ? FLAG_ROW : 0;
    int before = 0;
    for (int cell = first, at = y * WIDTH; cell < end; cell++, at += step) {
      int own = rough[cell];
      indices[listed] = at + half;
      listed += own | rough[cell - above];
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
