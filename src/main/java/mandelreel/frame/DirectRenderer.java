package mandelreel.frame;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.Look;
import mandelreel.color.Shading;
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
import org.jspecify.annotations.Nullable;

/** Computes a picture alone: every sample of every pixel, exactly as the manual defines them. */
public final class DirectRenderer {
  /** About this many samples along a side make a block. Samplers are fastest on compact batches. */
  private static final int BLOCK_SIDE = 128;

  private static final int BATCH = BLOCK_SIDE * BLOCK_SIDE;

  private final Settings settings;
  private final Size size;
  private final Samplers samplers;
  private final WorkerPool workers;
  private final ObjectPool<SampleBuffer> plain = new ObjectPool<>(() -> new SampleBuffer(BATCH));
  private final ObjectPool<SampleBuffer> withDistances =
      new ObjectPool<>(() -> new SampleBuffer(BATCH, Channel.WITH_DISTANCE));

  /** A renderer of pictures of the given size, whatever the settings' own is. */
  public DirectRenderer(Settings settings, Size size, Samplers samplers, WorkerPool workers) {
    this.settings = settings;
    this.size = size;
    this.samplers = samplers;
    this.workers = workers;
  }

  /** Fills in 0xRRGGBB row by row, and tells of each batch how many pixels it finished. */
  public void render(Shot shot, int[] pixels, IntConsumer pixelsDone) {
    int perPixel = settings.antialias() * settings.antialias();
    Grid[] grids =
        shot.moments().stream()
            .map(view -> grid(view, shot.iterations(), settings.antialias(), Tolerance.PICTURE))
            .toArray(Grid[]::new);
    forEachBlock(
        shot.look().style().shaded() ? withDistances : plain,
        settings.antialias(),
        pixelsDone,
        (block, samples) -> {
          long[] sums = new long[block.cells()];
          for (Grid grid : grids) {
            sample(grid, block, samples);
            addColors(samples, shot, grid, sums);
          }
          for (int i = 0; i < sums.length; i++) {
            fill(pixels, block, i, ColorSum.mean(sums[i], perPixel * grids.length));
          }
        });
    Lettering.draw(shot.texts(), new Picture(size.width(), size.height(), pixels));
  }

  /** Fills in the whole count of each pixel's own point, with -1 for the inside. */
  public void count(View view, int iterations, int[] counts, IntConsumer pixelsDone) {
    Grid grid = grid(view, iterations, 1, Tolerance.EXACT);
    forEachBlock(
        plain,
        1,
        pixelsDone,
        (block, samples) -> {
          sample(grid, block, samples);
          for (int i = 0; i < block.cells(); i++) {
            fill(counts, block, i, Math.max(-1, samples.count[i]));
          }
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

  private Grid grid(View view, int iterations, int side, Tolerance tolerance) {
    int exponent = Projection.exponentFor(view, size.shorterSide() * side);
    Projection projection =
        Projection.of(view, size.width(), size.height(), settings.imaginaryUp(), exponent);
    Region region =
        new Region(
            view.anchor().point(),
            view.anchor().diveExponent(),
            view.julia(),
            exponent,
            projection.reach(size.width(), size.height()),
            iterations,
            tolerance);
    return new Grid(projection.subdivided(side), side, samplers.of(region));
  }

  /** The blocks depend on the picture alone, because a sampler's results depend on the batch. */
  private void forEachBlock(
      ObjectPool<SampleBuffer> batches,
      int samplesPerSide,
      IntConsumer pixelsDone,
      BiConsumer<Block, SampleBuffer> work) {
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
          batches.use(samples -> work.accept(block, samples));
          pixelsDone.accept(
              (int) (size.pixels() * (index + 1) / blocks - size.pixels() * index / blocks));
        });
  }

  private void sample(Grid grid, Block block, SampleBuffer samples) {
    int step = settings.coarseness() * grid.side();
    samples.clear();
    for (int row = block.top(); row < block.top() + block.rows(); row++) {
      for (int column = block.left(); column < block.left() + block.columns(); column++) {
        addPixel(grid.projection(), column * step, row * step, grid.side(), samples);
      }
    }
    grid.sampler().count(samples);
  }

  private static void addPixel(
      Projection projection, int left, int top, int side, SampleBuffer samples) {
    for (int y = top; y < top + side; y++) {
      for (int x = left; x < left + side; x++) {
        samples.add(projection.re(x, y), projection.im(x, y));
      }
    }
  }

  private void addColors(SampleBuffer samples, Shot shot, Grid grid, long[] sums) {
    int perPixel = grid.side() * grid.side();
    double side = grid.projection().pixel() * grid.side() * size.shorterSide();
    Shading shading = shot.look().style().shaded() ? shot.shading(grid.projection(), side) : null;
    for (int pixel = 0; pixel < sums.length; pixel++) {
      sums[pixel] += sum(samples, pixel * perPixel, perPixel, shot.look(), shading);
    }
  }

  private long sum(
      SampleBuffer samples, int first, int length, Look look, @Nullable Shading shading) {
    long sum = 0;
    for (int i = first; i < first + length; i++) {
      int count = samples.count[i];
      double fraction = settings.smooth() ? samples.channel(Channel.FRACTION)[i] : 0;
      int rgb =
          count < 0
              ? look.style().interior()
              : look.style().palette().rgb(look.place(count + fraction));
      if (shading != null && count >= 0) {
        float x = Shading.bounded(samples.channel(Channel.DISTANCE_X)[i]);
        rgb = shading.shade(rgb, x, Shading.bounded(samples.channel(Channel.DISTANCE_Y)[i]));
      }
      sum += ColorSum.spread(rgb);
    }
    return sum;
  }

  private void fill(int[] picture, Block block, int cell, int value) {
    int side = settings.coarseness();
    int left = (block.left() + cell % block.columns()) * side;
    int top = (block.top() + cell / block.columns()) * side;
    int right = Math.min(size.width(), left + side);
    for (int y = top; y < Math.min(size.height(), top + side); y++) {
      Arrays.fill(picture, y * size.width() + left, y * size.width() + right, value);
    }
  }

  private int cells(int pixels) {
    return (pixels - 1) / settings.coarseness() + 1;
  }
}
