package mandelreel.studio;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import mandelreel.film.Film;
import mandelreel.frame.FrameRenderer;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.pyramid.Shades;
import mandelreel.studio.http.Messages;

/**
 * Plays a draft in real time. Its frames share their samples, as a video's do. Where they take too
 * long some are skipped, so the picture never falls behind the sound.
 */
final class Player {
  private static final int PIXELS = 480 * 270;
  private static final double FASTEST_RATE = 30;
  private static final long MOST_CACHE_BYTES = 128 << 20;

  /** A frame's number and size. Its pixels go with it. */
  record Shown(int frame, int width, int height) {}

  private Player() {}

  /** What makes a preset quick to play, with the same frames at the same times. */
  static List<String> overrides(Settings settings) {
    double scale = Math.min(1, Math.sqrt((double) PIXELS / settings.size().pixels()));
    Size size =
        new Size(
            (int) Math.ceil(settings.size().width() * scale),
            (int) Math.ceil(settings.size().height() * scale));
    return List.of(
        "size=" + size,
        "antialias=1",
        "shutter=0",
        "reuse=true",
        "coarseness=" + Math.max(1, Math.round(settings.coarseness() * scale)));
  }

  /** Sends each frame when it is due. The clock starts once the first has been sent. */
  static void play(Film draft, int first, int threads, Messages out) {
    Size size = draft.settings().size();
    double rate = draft.settings().fps().perSecond();
    int stride = (int) Math.ceil(rate / FASTEST_RATE);
    int last = draft.frames() - 1;
    try (WorkerPool workers = new WorkerPool(threads)) {
      FrameRenderer renderer =
          new FrameRenderer(
              draft, Math.min(MOST_CACHE_BYTES, Runtime.getRuntime().maxMemory() / 5), workers);
      Shades shades = new Shades(FrameRenderer.shadeBytes(draft.preset()));
      Frame picture = Frame.blank(size.width(), size.height());
      double origin = Double.NaN;
      double usualSeconds = 0;
      for (int frame = Math.min(first, last); frame <= last; ) {
        double begun = now();
        draft.prepare(frame, frame + 1, workers);
        renderer.render(frame, picture, shades);
        renderer.forgetBefore(frame);
        if (Double.isNaN(origin)) {
          origin = now() - frame / rate;
        } else {
          usualSeconds += (now() - begun - usualSeconds) / 4;
        }
        TimeUnit.MICROSECONDS.sleep((long) (1e6 * (origin + frame / rate - now())));
        out.send(
            "frame",
            new Shown(frame, size.width(), size.height()),
            picture.pixels(),
            0,
            picture.pixels().length);
        int due = (int) Math.ceil((now() + usualSeconds - origin) * rate);
        frame = frame == last ? last + 1 : Math.min(last, Math.max(frame + stride, due));
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
      }
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
  }

  private static double now() {
    return System.nanoTime() / 1e9;
  }
}
