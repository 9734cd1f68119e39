package mandelreel.frame;

import java.util.Arrays;
import java.util.function.IntConsumer;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.Coloring;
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
import org.jspecify.annotations.Nullable;

/** Computes a picture alone: every sample of every pixel, exactly as the manual defines them. */
public final class DirectRenderer {
  private static final int BATCH = 4096;
  private static final int BATCHES_PER_THREAD = 8;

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
            .map(view -> grid(view, shot.iterations(), settings.antialias()))
            .toArray(Grid[]::new);
    forEachRun(
        shot.shaded() ? withDistances : plain,
        perPixel,
        pixelsDone,
        (first, count, samples) -> {
          long[] sums = new long[count];
          for (Grid grid : grids) {
            sample(grid, first, count, samples);
            addColors(samples, shot, grid, sums);
          }
          for (int i = 0; i < count; i++) {
            fill(pixels, first + i, ColorSum.mean(sums[i], perPixel * grids.length));
          }
        });
    Lettering.draw(shot.texts(), new Picture(size.width(), size.height(), pixels));
  }

  /** Fills in the whole count of each pixel's own point, with -1 for the inside. */
  public void count(View view, int iterations, int[] counts, IntConsumer pixelsDone) {
    Grid grid = grid(view, iterations, 1);
    forEachRun(
        plain,
        1,
        pixelsDone,
        (first, count, samples) -> {
          sample(grid, first, count, samples);
          for (int i = 0; i < count; i++) {
            fill(counts, first + i, Math.max(-1, samples.count[i]));
          }
        });
  }

  /** The samples of one view: {@code side} by {@code side} to a pixel. */
  private record Grid(Projection projection, int side, Sampler sampler) {}

  /** Work on consecutive blocks, which are pixels unless the picture is coarse. */
  private interface Run {
    void work(int firstBlock, int count, SampleBuffer samples);
  }

  private Grid grid(View view, int iterations, int side) {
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
            iterations);
    return new Grid(projection.subdivided(side), side, samplers.of(region));
  }

  private void forEachRun(
      ObjectPool<SampleBuffer> batches, int samplesPerBlock, IntConsumer pixelsDone, Run run) {
    int blocks = blocks(size.width()) * blocks(size.height());
    int fair = Math.max(64, blocks / (workers.threads() * BATCHES_PER_THREAD));
    int length = Math.min(BATCH / samplesPerBlock, fair);
    workers.forEach(
        (blocks + length - 1) / length,
        index -> {
          int first = index * length;
          int end = Math.min(blocks, first + length);
          batches.use(samples -> run.work(first, end - first, samples));
          pixelsDone.accept((int) (size.pixels() * end / blocks - size.pixels() * first / blocks));
        });
  }

  private void sample(Grid grid, int firstBlock, int count, SampleBuffer samples) {
    Projection projection = grid.projection();
    int side = grid.side();
    int columns = blocks(size.width());
    int step = settings.coarseness() * side;
    int column = firstBlock % columns;
    int row = firstBlock / columns;
    samples.clear();
    for (int i = 0; i < count; i++) {
      addPixel(projection, column * step, row * step, side, samples);
      if (++column == columns) {
        column = 0;
        row++;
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
    Shading shading = shot.shaded() ? shot.shading(grid.projection(), side) : null;
    for (int pixel = 0; pixel < sums.length; pixel++) {
      sums[pixel] += sum(samples, pixel * perPixel, perPixel, shot.coloring(), shading);
    }
  }

  private long sum(
      SampleBuffer samples, int first, int length, Coloring coloring, @Nullable Shading shading) {
    long sum = 0;
    for (int i = first; i < first + length; i++) {
      int count = samples.count[i];
      double fraction = settings.smooth() ? samples.channel(Channel.FRACTION)[i] : 0;
      int rgb = count < 0 ? coloring.interior() : coloring.rgb(count + fraction);
      if (shading != null && count >= 0) {
        float x = Shading.bounded(samples.channel(Channel.DISTANCE_X)[i]);
        rgb = shading.shade(rgb, x, Shading.bounded(samples.channel(Channel.DISTANCE_Y)[i]));
      }
      sum += ColorSum.spread(rgb);
    }
    return sum;
  }

  private void fill(int[] picture, int block, int value) {
    int side = settings.coarseness();
    if (side == 1) {
      picture[block] = value;
      return;
    }
    int left = block % blocks(size.width()) * side;
    int top = block / blocks(size.width()) * side;
    int right = Math.min(size.width(), left + side);
    for (int y = top; y < Math.min(size.height(), top + side); y++) {
      Arrays.fill(picture, y * size.width() + left, y * size.width() + right, value);
    }
  }

  private int blocks(int pixels) {
    return (pixels - 1) / settings.coarseness() + 1;
  }
}
