package mandelreel.frame;

import java.util.Arrays;
import mandelreel.camera.View;
import mandelreel.film.Film;
import mandelreel.film.Lettering;
import mandelreel.film.Shot;
import mandelreel.image.Picture;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.pyramid.Density;
import mandelreel.pyramid.Pyramid;
import mandelreel.pyramid.TileCache;
import mandelreel.pyramid.paint.Tile;

/**
 * Renders a film's frames, from shared samples where that pays and alone elsewhere. A frame depends
 * on the preset and its number only. Safe for any number of threads.
 */
public final class FrameRenderer {
  /** Pictures that are averaged down or blurred are drawn in bands of about this many pixels. */
  private static final int BAND_PIXELS = 1 << 21;

  private final Film film;
  private final Size size;
  private final Density density;
  private final WorkerPool workers;
  private final TileCache cache;
  private final Pyramid pyramid;
  private final DirectRenderer direct;
  private final ObjectPool<Band> bands;

  /** A renderer that keeps at most about {@code cacheBytes} of samples. */
  public FrameRenderer(Film film, long cacheBytes, WorkerPool workers) {
    this.film = film;
    this.workers = workers;
    size = film.settings().size();
    density = Density.of(film.preset());
    cache = new TileCache(cacheBytes);
    pyramid = new Pyramid(film, density, cache, workers);
    direct = new DirectRenderer(film.settings(), size, film.samplers(), workers);
    int rows = bandRows(density);
    int finer = density.subdivision() * density.subdivision();
    bands =
        new ObjectPool<>(
            () -> new Band(new int[rows * size.width() * finer], new long[rows * size.width()]));
  }

  /** The most samples that one frame looks at, in bytes. With less cache it is slow, not wrong. */
  public static long workingBytes(Preset preset) {
    Settings settings = preset.settings();
    double tiles = settings.reuse() ? Density.of(preset).tilesPerFrame() : 0;
    return (long) (tiles * Tile.CHANNEL_BYTES * Density.channels(preset).size());
  }

  /** What one frame in the making takes of the heap, besides its pixels and the cache. */
  public static long scratchBytes(Preset preset) {
    Settings settings = preset.settings();
    Density density = Density.of(preset);
    int subdivision = density.subdivision();
    long perPixel = Long.BYTES + (long) Integer.BYTES * subdivision * subdivision;
    boolean banded = subdivision > 1 || settings.shutter() > 0;
    return banded ? perPixel * bandRows(density) * settings.size().width() : 0;
  }

  /** Fills in 0xRRGGBB row by row. */
  public void render(int frame, int[] pixels) {
    draw(frame, pixels);
    int brightness = (int) Math.round(256 * film.brightness(frame));
    for (int i = 0; brightness < 256 && i < pixels.length; i++) {
      int redAndBlue = ((pixels[i] & 0xff00ff) * brightness + 0x800080) >>> 8 & 0xff00ff;
      pixels[i] = redAndBlue | (((pixels[i] & 0xff00) * brightness + 0x8000) >>> 8 & 0xff00);
    }
  }

  private void draw(int frame, int[] pixels) {
    Shot shot = film.shot(frame);
    if (!pyramid.pays(frame)) {
      direct.render(shot, pixels, done -> {});
      return;
    }
    drawShared(frame, shot, pixels);
    Lettering.draw(shot.texts(), new Picture(size.width(), size.height(), pixels));
  }

  private void drawShared(int frame, Shot shot, int[] pixels) {
    cache.tick();
    if (density.subdivision() == 1 && shot.moments().size() == 1) {
      pyramid.draw(frame, shot, shot.view(), 0, size.height(), pixels);
      return;
    }
    int rows = bandRows(density);
    bands.use(
        band -> {
          for (int top = 0; top < size.height(); top += rows) {
            average(frame, shot, top, Math.min(size.height(), top + rows), band, pixels);
          }
        });
  }

  /** Frees the samples that only frames before this one use. */
  public void forgetBefore(int frame) {
    cache.forgetBefore(frame);
  }

  private record Band(int[] fine, long[] sums) {}

  private static int bandRows(Density density) {
    int rows = BAND_PIXELS / (density.size().width() * density.subdivision());
    return Math.max(1, Math.min(density.size().height() / density.subdivision(), rows));
  }

  private void average(int frame, Shot shot, int top, int bottom, Band band, int[] pixels) {
    int n = density.subdivision();
    int width = size.width();
    Arrays.fill(band.sums(), 0);
    for (View moment : shot.moments()) {
      pyramid.draw(frame, shot, moment, top * n, bottom * n, band.fine());
      workers.forEach(
          bottom - top, row -> ColorSum.add(band.fine(), width, row, row + 1, n, band.sums()));
    }
    int count = n * n * shot.moments().size();
    workers.forEach(
        bottom - top,
        row -> ColorSum.means(band.sums(), row * width, width, count, pixels, (top + row) * width));
  }
}
