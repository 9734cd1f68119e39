package mandelreel.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import mandelreel.camera.View;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Rgb;
import mandelreel.pixel.Window;
import mandelreel.pixel.YuvFrame;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.pyramid.Density;
import mandelreel.pyramid.Pyramid;
import mandelreel.pyramid.Pyramid.Drawing;
import mandelreel.pyramid.Shades;
import mandelreel.pyramid.TileCache;
import mandelreel.pyramid.grid.Tile;
import mandelreel.pyramid.paint.ShadedTile;

/**
 * Renders a film's frames. A frame depends on the preset and its number only. Safe for any number
 * of threads.
 */
public final class FrameRenderer {
  /** A finer picture is drawn in bands of about this many pixels, and averaged down. */
  private static final int BAND_PIXELS = 1 << 21;

  private final Film film;
  private final Density density;
  private final WorkerPool workers;
  private final TileCache cache;
  private final Pyramid pyramid;
  private final DirectRenderer direct;
  private final MotionBlur motionBlur;
  private final Finishing finishing;
  private final ObjectPool<long[]> bands = new ObjectPool<>(() -> new long[BAND_PIXELS]);

  /** A renderer that keeps at most about {@code cacheBytes} of samples. */
  public FrameRenderer(Film film, long cacheBytes, WorkerPool workers) {
    this.film = film;
    this.workers = workers;
    density = Density.of(film.preset());
    cache = new TileCache(cacheBytes);
    pyramid = new Pyramid(film, cache, workers);
    direct = new DirectRenderer(film, film.settings().size(), workers);
    motionBlur = new MotionBlur(film, workers);
    finishing = new Finishing(film.settings().size(), workers);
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
    long band = Density.of(preset).subdivision() > 1 ? BAND_PIXELS : 0;
    long sharp = settings.shutter() > 0 ? MotionBlur.scratchPixels(settings.size()) : 0;
    return settings.exact() ? 0 : Frame.BYTES_PER_PIXEL * (band + sharp);
  }

  /**
   * The most that a run of frames can use for its {@link Shades}. With less it is slow, not wrong.
   */
  public static long shadeBytes(Preset preset) {
    return preset.settings().reuse()
        ? (long) (Density.of(preset).tilesPerFrame() * ShadedTile.BYTES)
        : 0;
  }

  /**
   * Draws a frame over all of a picture. That is fastest if the frame before had the same shades.
   */
  public void render(int number, Frame frame, Shades shades) {
    Shot shot = film.shot(number);
    cache.tick();
    if (film.settings().exact()) {
      direct.draw(shot, frame, done -> {});
    } else if (shot.moments().size() == 1) {
      drawSharp(number, shot, shot.view(), Window.of(frame), shades);
    } else {
      motionBlur.draw(shot, (view, window) -> drawSharp(number, shot, view, window, shades), frame);
    }
    finishing.apply(shot, frame);
    dim(frame, film.brightness(number));
  }

  /**
   * Whether a frame can be drawn as Y'CbCr, which is much faster. It can if it is shared tiles and
   * nothing more.
   */
  public boolean drawsYuv(int number) {
    return isTilesOnly(film, density, number) && !pyramid.levels().of(number).isEmpty();
  }

  static boolean isTilesOnly(Film film, Density density, int number) {
    Shot shot = film.shot(number);
    return !film.settings().exact()
        && !film.deep()
        && density.subdivision() == 1
        && shot.moments().size() == 1
        && !Finishing.changes(shot)
        && film.brightness(number) == 1;
  }

  /** Draws such frames by their numbers. That is fastest if they are neighbours. */
  public void render(SortedMap<Integer, YuvFrame> frames, Shades shades) {
    List<Drawing> drawings = new ArrayList<>();
    frames.forEach(
        (number, frame) -> {
          Shot shot = film.shot(number);
          drawings.add(new Drawing(number, shot, shot.view(), frame));
        });
    cache.tick();
    pyramid.draw(drawings, shades);
  }

  /** Whether two neighbouring frames are the same picture, as in a hold where nothing changes. */
  public boolean same(int number, int other) {
    return film.brightness(number) == film.brightness(other)
        && film.cuesStarted(number) == film.cuesStarted(other)
        && film.view(number).equals(film.view(other))
        && film.shot(number).equals(film.shot(other))
        && pyramid.levels().keys(number).equals(pyramid.levels().keys(other));
  }

  /** Frees the samples that only frames before this one use. */
  public void forgetBefore(int frame) {
    cache.forgetBefore(frame);
  }

  private void drawSharp(int number, Shot shot, View view, Window window, Shades shades) {
    int n = density.subdivision();
    if (n == 1) {
      pyramid.draw(List.of(new Drawing(number, shot, view, window)), shades);
      return;
    }
    int width = window.width();
    int rows = BAND_PIXELS / (width * n * n);
    bands.use(
        pixels -> {
          for (int row = window.top(); row < window.bottom(); row += rows) {
            int top = row;
            int bottom = Math.min(window.bottom(), top + rows);
            Window band =
                new Window(window.left() * n, top * n, window.right() * n, bottom * n, pixels);
            pyramid.draw(List.of(new Drawing(number, shot, view, band)), shades);
            workers.forEach(
                bottom - top,
                i -> {
                  int at = window.index(window.left(), top + i);
                  Rgb.average(pixels, i * n * band.width(), n, width, window.pixels(), at);
                });
          }
        });
  }

  private static void dim(Frame frame, double brightness) {
    long[] pixels = frame.pixels();
    for (int i = 0; brightness < 1 && i < pixels.length; i++) {
      pixels[i] = Rgb.blend(0, pixels[i], brightness);
    }
  }
}
