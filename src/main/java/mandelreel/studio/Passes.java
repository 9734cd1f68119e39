package mandelreel.studio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.frame.DirectRenderer;
import mandelreel.frame.Finishing;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.studio.edit.Locations;
import mandelreel.studio.http.Messages;

/** Draws one picture several times, from coarse to full quality, and sends rows as they finish. */
final class Passes {
  private static final int COARSEST_PIXELS = 128 * 72;
  private static final int MIDDLE_PIXELS = 384 * 216;
  private static final long SEND_INTERVAL = TimeUnit.MILLISECONDS.toNanos(40);

  /** No color has this value. */
  private static final long PENDING = -1;

  private record Pass(Size size, int antialias) {
    long samples() {
      return size.pixels() * antialias * antialias;
    }
  }

  /**
   * Rows of one pass.
   *
   * @param share of the work of all passes that is done, from 0 to 1
   */
  record Rows(int width, int height, int top, int bottom, double share) {}

  private final List<Pass> passes = new ArrayList<>();
  private final Film film;
  private final WorkerPool workers;
  private final Messages out;
  private int next;
  private int sentRows;
  private long sentAt;

  /** With {@code once} there is one pass, of one sample to a pixel. */
  Passes(Size size, boolean once, Film film, WorkerPool workers, Messages out) {
    this.film = film;
    this.workers = workers;
    this.out = out;
    for (int pixels : List.of(COARSEST_PIXELS, MIDDLE_PIXELS)) {
      double scale = Math.sqrt((double) pixels / size.pixels());
      if (!once && scale < 0.6) {
        passes.add(new Pass(new Size(side(size.width(), scale), side(size.height(), scale)), 1));
      }
    }
    passes.add(new Pass(size, 1));
    if (!once && film.settings().antialias() > 1) {
      passes.add(new Pass(size, film.settings().antialias()));
    }
  }

  int remaining() {
    return passes.size() - next;
  }

  void drawNext(Shot shot) {
    Pass pass = passes.get(next);
    Size size = pass.size();
    Settings look = film.settings();
    // Blocks cover the same share of the picture as they will in the video.
    double scale = (double) size.height() / look.size().height();
    int coarseness = look.coarseness() == 1 ? 1 : side(look.coarseness(), scale);
    Settings settings =
        Locations.sampled(look, pass.antialias(), Math.min(coarseness, size.shorterSide()));
    Frame frame = Frame.blank(size.width(), size.height());
    long[] pixels = frame.pixels();
    Arrays.fill(pixels, PENDING);
    sentRows = 0;
    sentAt = System.nanoTime();
    new DirectRenderer(settings, size, film.samplers(), film.shading(), workers)
        .draw(shot, frame, done -> sendFinished(pass, pixels));
    if (new Finishing(size, workers).apply(shot, frame)) {
      // The rows that were sent have changed.
      sentRows = 0;
    }
    send(pass, pixels, size.height());
    next++;
  }

  private synchronized void sendFinished(Pass pass, long[] pixels) {
    if (System.nanoTime() - sentAt >= SEND_INTERVAL) {
      int finished = sentRows * pass.size().width();
      while (finished < pixels.length && pixels[finished] != PENDING) {
        finished++;
      }
      send(pass, pixels, finished / pass.size().width());
    }
  }

  private synchronized void send(Pass pass, long[] pixels, int bottom) {
    if (bottom > sentRows) {
      int width = pass.size().width();
      int height = pass.size().height();
      double done = samples(next) + (double) pass.samples() * bottom / height;
      Rows rows = new Rows(width, height, sentRows, bottom, done / samples(passes.size()));
      out.send("rows", rows, pixels, sentRows * width, bottom * width);
      sentRows = bottom;
      sentAt = System.nanoTime();
    }
  }

  private double samples(int passCount) {
    return passes.stream().limit(passCount).mapToDouble(Pass::samples).sum();
  }

  private static int side(int pixels, double scale) {
    return (int) Math.max(1, Math.round(pixels * scale));
  }
}
