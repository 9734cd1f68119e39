package mandelreel.frame;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.Look;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.color.Style;
import mandelreel.color.histogram.RankScale;
import mandelreel.color.shade.Colorizer;
import mandelreel.color.shade.Shading;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Rgb;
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
  private final Shading shading;
  private final WorkerPool workers;

  /** A renderer of pictures of the given size, whatever the film's own is. */
  public DirectRenderer(Film film, Size size, WorkerPool workers) {
    this(film.settings(), size, film.samplers(), film.shading(), workers);
  }

  public DirectRenderer(
      Settings settings, Size size, Samplers samplers, Shading shading, WorkerPool workers) {
    this.settings = settings;
    this.size = size;
    this.samplers = samplers;
    this.shading = shading;
    this.workers = workers;
  }

  /** The finished picture. Tells of each block how many pixels it finished. */
  public Frame render(Shot shot, IntConsumer pixelsDone) {
    Frame frame = Frame.blank(size.width(), size.height());
    draw(shot, frame, pixelsDone);
    new Finishing(size, workers).apply(shot, frame);
    return frame;
  }

  /** Draws the fractal alone, over all of a picture. */
  public void draw(Shot shot, Frame frame, IntConsumer pixelsDone) {
    int side = settings.antialias();
    List<Grid> grids =
        shot.moments().stream()
            .map(view -> grid(view, shot.iterations(), side, Tolerance.PICTURE))
            .toList();
    Style style = shot.look().style();
    RankScale scale = Look.rankScale(List.of(shot.look()));
    Colorizer colorizer = shading.colorizer(shot.look(), scale);
    forEachBlock(
        style.channels(),
        side,
        pixelsDone,
        (block, scratch) -> {
          SampleBuffer samples = scratch.samples();
          for (int moment = 0; moment < grids.size(); moment++) {
            Grid grid = grids.get(moment);
            sample(grid, block, samples);
            if (scale != null) {
              scale.rank(samples, style.smooth());
            }
            Screen screen = Shot.screen(grid.projection(), size, side);
            PackedSamples strip =
                scratch.strip().from(Math.max(0, PackedSamples.lowestCount(samples)));
            for (int at = 0; at < samples.size(); at += Colorizer.MOST_SAMPLES) {
              int count = Math.min(Colorizer.MOST_SAMPLES, samples.size() - at);
              strip.fill(samples, at, count, style.smooth());
              colorizer.color(strip, count, screen, scratch.colors(), at);
            }
            average(block, side, 1.0 / (moment + 1), scratch);
          }
          paste(block, (from, to) -> frame.pixels()[to] = scratch.means()[from]);
        });
  }

  /** Averages the colors of each cell, and gives that a share of the cell's mean. */
  private static void average(Block block, int side, double share, Scratch scratch) {
    long[] colors = scratch.colors();
    long[] means = scratch.means();
    int columns = block.columns();
    for (int row = 0; row < block.rows(); row++) {
      long[] out = share == 1 ? means : colors;
      Rgb.average(colors, row * columns * side * side, side, columns, out, row * columns);
    }
    for (int i = 0; share < 1 && i < block.cells(); i++) {
      means[i] = Rgb.blend(means[i], colors[i], share);
    }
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
          paste(block, (from, to) -> counts[to] = Math.max(-1, samples.count[from]));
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
  private record Scratch(SampleBuffer samples, PackedSamples strip, long[] colors, long[] means) {
    Scratch(Set<Channel> channels) {
      this(
          new SampleBuffer(BATCH, channels),
          PackedSamples.blank(channels, Colorizer.MOST_SAMPLES),
          new long[BATCH],
          new long[BATCH]);
    }
  }

  /** Copies a value from an index among a block's cells to one in the picture. */
  private interface Copier {
    void copy(int from, int to);
  }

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
    ObjectPool<Scratch> pool = new ObjectPool<>(() -> new Scratch(channels));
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
  private void paste(Block block, Copier copier) {
    int side = settings.coarseness();
    int left = block.left() * side;
    int width = Math.min(size.width() - left, block.columns() * side);
    int top = block.top() * side;
    for (int y = 0; y < Math.min(size.height() - top, block.rows() * side); y++) {
      int from = y / side * block.columns();
      int to = (top + y) * size.width() + left;
      for (int x = 0; x < width; x++) {
        copier.copy(from + (side == 1 ? x : x / side), to + x);
      }
    }
  }

  private int cells(int pixels) {
    return (pixels - 1) / settings.coarseness() + 1;
  }
}
