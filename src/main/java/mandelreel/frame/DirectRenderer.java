package mandelreel.frame;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.Colorizer;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.color.Style;
import mandelreel.escape.Samplers;
import mandelreel.film.Lettering;
import mandelreel.film.Shot;
import mandelreel.image.Picture;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;
import mandelreel.sample.Tolerance;

/** Computes a picture alone: every sample of every pixel, exactly as the manual defines them. */
public final class DirectRenderer {
  /** About this many samples along a side make a block. Samplers are fastest on compact batches. */
  private static final int BLOCK_SIDE = 128;

  private static final int BATCH = BLOCK_SIDE * BLOCK_SIDE;

  private final Settings settings;
  private final Size size;
  private final Samplers samplers;
  private final WorkerPool workers;

  /** A renderer of pictures of the given size, whatever the settings' own is. */
  public DirectRenderer(Settings settings, Size size, Samplers samplers, WorkerPool workers) {
    this.settings = settings;
    this.size = size;
    this.samplers = samplers;
    this.workers = workers;
  }

  /** Fills in 0xRRGGBB row by row, and tells of each block how many pixels it finished. */
  public void render(Shot shot, int[] pixels, IntConsumer pixelsDone) {
    int side = settings.antialias();
    List<Grid> grids =
        shot.moments().stream()
            .map(view -> grid(view, shot.iterations(), side, Tolerance.PICTURE))
            .toList();
    Style style = shot.look().style();
    Colorizer colorizer = Colorizer.exact(shot.look());
    forEachBlock(
        style.channels(),
        side,
        pixelsDone,
        (block, scratch) -> {
          int[] colors = scratch.colors();
          long[] sums = scratch.sums();
          Arrays.fill(sums, 0, block.cells(), 0);
          for (Grid grid : grids) {
            sample(grid, block, scratch.samples());
            Screen screen = Shot.screen(grid.projection(), size, side);
            PackedSamples samples = PackedSamples.of(scratch.samples(), style);
            colorizer.color(samples, samples.size(), screen, colors);
            ColorSum.add(colors, block.columns(), 0, block.rows(), side, sums);
          }
          ColorSum.means(sums, 0, block.cells(), side * side * grids.size(), colors, 0);
          paste(colors, block, pixels);
        });
    Lettering.draw(shot.texts(), new Picture(size.width(), size.height(), pixels));
  }

  /** Fills in the whole count of each pixel's own point, with -1 for the inside. */
  public void count(View view, int iterations, int[] counts, IntConsumer pixelsDone) {
    Grid grid = grid(view, iterations, 1, Tolerance.EXACT);
    forEachBlock(
        Channel.PLAIN,
        1,
        pixelsDone,
        (block, scratch) -> {
          SampleBuffer samples = scratch.samples();
          sample(grid, block, samples);
          for (int i = 0; i < block.cells(); i++) {
            samples.count[i] = Math.max(-1, samples.count[i]);
          }
          paste(samples.count, block, counts);
        });
  }

  /** The samples of one view: {@code side} by {@code side} to a pixel. */
  private record Grid(Projection projection, int side, Sampler sampler) {}

  /** A rectangle of cells. A cell is a pixel, or a square of them in a coarse picture. */
  private record Block(int left, int top, int columns, int rows) {
    int cells() {
      return columns * rows;
    }
  }

  /** What one thread needs for a block. */
  private record Scratch(SampleBuffer samples, int[] colors, long[] sums) {}

  private Grid grid(View view, int iterations, int side, Tolerance tolerance) {
    int exponent = Projection.exponentFor(view, size.shorterSide() * side);
    Projection projection =
        Projection.of(view, size.width(), size.height(), settings.imaginaryUp(), exponent);
    Region region =
        view.region(exponent, projection.reach(size.width(), size.height()), iterations)
            .withStripeDensity(settings.style().stripeDensity())
            .with(tolerance);
    return new Grid(projection.subdivided(side), side, samplers.of(region));
  }

  /** The blocks depend on the picture alone, because a sampler's results depend on the batch. */
  private void forEachBlock(
      Set<Channel> channels,
      int samplesPerSide,
      IntConsumer pixelsDone,
      BiConsumer<Block, Scratch> work) {
    ObjectPool<Scratch> pool =
        new ObjectPool<>(
            () -> new Scratch(new SampleBuffer(BATCH, channels), new int[BATCH], new long[BATCH]));
    int side = BLOCK_SIDE / samplesPerSide;
    int columns = cells(size.width());
    int rows = cells(size.height());
    int across = (columns - 1) / side + 1;
    int blocks = across * ((rows - 1) / side + 1);
    workers.forEach(
        blocks,
        index -> {
          int left = index % across * side;
          int top = index / across * side;
          Block block =
              new Block(left, top, Math.min(side, columns - left), Math.min(side, rows - top));
          pool.use(scratch -> work.accept(block, scratch));
          pixelsDone.accept(
              (int) (size.pixels() * (index + 1) / blocks - size.pixels() * index / blocks));
        });
  }

  /** Counts a block's samples, which it lists row by row. */
  private void sample(Grid grid, Block block, SampleBuffer samples) {
    double[] columns = lines(block.left(), block.columns(), grid.side());
    samples.clear();
    for (double y : lines(block.top(), block.rows(), grid.side())) {
      addRow(grid.projection(), columns, y, samples);
    }
    grid.sampler().count(samples);
  }

  /** The rows or columns of a grid that lie in the first pixel of each of some cells. */
  private double[] lines(int firstCell, int cells, int side) {
    double[] lines = new double[cells * side];
    for (int i = 0; i < lines.length; i++) {
      int cell = firstCell + i / side;
      lines[i] = (double) cell * settings.coarseness() * side + i % side;
    }
    return lines;
  }

  private static void addRow(
      Projection projection, double[] columns, double y, SampleBuffer samples) {
    for (double x : columns) {
      samples.add(projection.re(x, y), projection.im(x, y));
    }
  }

  /** Gives the pixels of each cell of a block that cell's value. */
  private void paste(int[] values, Block block, int[] picture) {
    int side = settings.coarseness();
    int left = block.left() * side;
    int width = Math.min(size.width() - left, block.columns() * side);
    int top = block.top() * side;
    for (int y = 0; y < Math.min(size.height() - top, block.rows() * side); y++) {
      int from = y / side * block.columns();
      int to = (top + y) * size.width() + left;
      if (side == 1) {
        System.arraycopy(values, from, picture, to, width);
      } else {
        for (int x = 0; x < width; x++) {
          picture[to + x] = values[from + x / side];
        }
      }
    }
  }

  private int cells(int pixels) {
    return (pixels - 1) / settings.coarseness() + 1;
  }
}
