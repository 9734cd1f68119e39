package mandelreel.studio;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import mandelreel.camera.Playhead;
import mandelreel.camera.Position;
import mandelreel.camera.View;
import mandelreel.color.Look;
import mandelreel.color.Shoulder;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.WorkerPool;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Size;
import mandelreel.sample.SampleCache;
import mandelreel.studio.edit.Locations;
import mandelreel.studio.edit.Place;
import mandelreel.studio.http.Json;
import mandelreel.studio.http.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Draws what the page looks at: a view of its own, or a place on the preset's path. The finished
 * picture is the one that {@code preview} gives.
 */
final class Explorer {
  static final int LONGEST_SIDE = 4096;
  static final int MOST_PIXELS = 3840 * 2160;

  /** A view within this many picture heights of an anchor can use its reference orbit. */
  private static final double NEAR = 4;

  /** Above this depth, in doublings, there is no reference orbit to reuse. */
  private static final double SHALLOW = 20;

  /** One view's automatic values serve as a guess for views within this many doublings of zoom. */
  private static final double GUESS_RANGE = 5;

  /** A guessed limit is raised by this factor, since too low a one shows as black blobs. */
  private static final double GUESS_HEADROOM = 2;

  private static final long SLOW_METERING = TimeUnit.MILLISECONDS.toNanos(400);

  /** Room for all the passes of a large picture, so that new colors need no new samples. */
  private static final long CACHE_BYTES = 400L << 20;

  /**
   * What a picture of the path is for. Only the main one is drawn in several passes, and a
   * thumbnail has no caption or overlay.
   */
  enum Use {
    MAIN,
    THUMBNAIL
  }

  /** The shot that was last exposed, and how long it took to measure its automatic values. */
  private record Metered(Shot shot, long nanos) {}

  private final int threads;
  private final SampleCache cache =
      new SampleCache(Math.min(CACHE_BYTES, Runtime.getRuntime().maxMemory() / 5));
  private final Samplers samplers = new Samplers(this::orbitProgress, cache);
  private volatile @Nullable Metered last;
  private volatile @Nullable Messages listener;

  Explorer(int threads) {
    this.threads = threads;
  }

  /** Shared by all of the studio's pictures, so that reference orbits are reused. */
  Samplers samplers() {
    return samplers;
  }

  /** How many batches of samples have been iterated. */
  long batchesCounted() {
    return cache.misses();
  }

  /** The size that a request asks for. */
  static Size size(Json request) {
    int width = request.whole("width", 1, LONGEST_SIDE);
    return new Size(width, request.whole("height", 1, Math.min(LONGEST_SIDE, MOST_PIXELS / width)));
  }

  /**
   * Draws a location. The first pass borrows the automatic values of the view before, and the
   * location's own are measured after it. Where measuring is slow, because it needs a new reference
   * orbit, it is put off until only the last pass is left.
   */
  void drawLocation(Preset location, Size size, Messages out) {
    Film film = new Film(location, samplers);
    Keyframe keyframe = Locations.keyframe(location);
    Position end = film.camera().route().keyframe(1);
    out.send("place", Place.of(keyframe).named());
    listener = out;
    try (WorkerPool workers = new WorkerPool(threads)) {
      Passes passes = new Passes(size, false, film, workers, out);
      Metered before = last;
      View own = film.camera().view(end);
      View near = before == null ? null : near(own, before.shot().view());
      boolean automatic =
          keyframe.iterations().isEmpty()
              || keyframe.sensitivity().isEmpty()
              || keyframe.baseline().isEmpty()
              || keyframe.style().ranked();
      if (automatic && before != null && near != null && suits(before.shot(), location, own)) {
        Shot guess = guess(before.shot(), near, keyframe);
        int early = before.nanos() > SLOW_METERING ? passes.remaining() : 1;
        for (int i = 0; i < early && passes.remaining() > 1; i++) {
          passes.drawNext(guess);
        }
      }
      long start = System.nanoTime();
      film.prepare(end, workers);
      Shot shot = film.still(end);
      if (!automatic && near != null && own.log2Zoom() > SHALLOW) {
        shot = new Shot(near, shot.iterations(), shot.look());
      }
      last = new Metered(shot, System.nanoTime() - start);
      finish(passes, shot, out);
    } finally {
      stopTelling(out);
    }
  }

  /** Draws a location in one pass. */
  void drawThumbnail(Preset location, Size size, Messages out) {
    Film film = new Film(location, samplers);
    drawPath(
        film, film.camera().reaching(film.camera().route().keyframe(1)), size, Use.THUMBNAIL, out);
  }

  /** Draws a moment of a film. */
  void drawPath(Film film, Playhead now, Size size, Use use, Messages out) {
    boolean once = use != Use.MAIN;
    listener = once ? listener : out;
    try (WorkerPool workers = new WorkerPool(threads)) {
      long start = System.nanoTime();
      film.prepare(now.position(), workers);
      Shot shot = film.still(now);
      if (use == Use.MAIN) {
        last = new Metered(shot, System.nanoTime() - start);
      } else {
        shot = new Shot(shot.view(), shot.iterations(), shot.look());
      }
      out.send("place", Place.on(film.preset().keyframes(), now.position(), shot).named());
      finish(new Passes(size, once, film, workers, out), shot, out);
    } finally {
      stopTelling(out);
    }
  }

  private static void finish(Passes passes, Shot shot, Messages out) {
    Look look = shot.look();
    out.send(
        "exposure",
        Map.of(
            "stretch",
            shot.view().stretch().factor(),
            "stretch.angle",
            shot.view().stretch().degrees(),
            "iterations",
            shot.iterations(),
            "sensitivity",
            look.sensitivity(),
            "baseline",
            look.baseline()));
    while (passes.remaining() > 0) {
      passes.drawNext(shot);
    }
  }

  /** The view as measured from an earlier one's anchor, or null if that is too far away. */
  private static @Nullable View near(View view, View earlier) {
    View near = view.from(earlier.anchor());
    boolean close = Math.abs(near.offsetRe()) < NEAR && Math.abs(near.offsetIm()) < NEAR;
    return close
            && view.formula().equals(earlier.formula())
            && Objects.equals(view.julia(), earlier.julia())
        ? near
        : null;
  }

  private static boolean suits(Shot earlier, Preset location, View view) {
    // The very same view is measured and drawn from the cache, faster than any guess.
    return !view.equals(earlier.view())
        && Math.abs(earlier.view().log2Zoom() - view.log2Zoom()) < GUESS_RANGE
        && earlier.look().style().ranked() == location.settings().style().ranked()
        && earlier.look().style().palette().equals(Locations.keyframe(location).style().palette());
  }

  private static Shot guess(Shot earlier, View view, Keyframe given) {
    Look old = earlier.look();
    Look look =
        new Look(
            given.style(),
            given.sensitivity().orElse(old.sensitivity()),
            given.baseline().orElse(old.baseline()),
            given.sensitivity().isEmpty() ? old.shoulder() : Shoulder.NONE,
            old.histogram(),
            null);
    double limit = given.iterations().orElse(Math.min(2e9, GUESS_HEADROOM * earlier.iterations()));
    return new Shot(view, (int) limit, look);
  }

  private void orbitProgress(long done, long wanted) {
    Messages out = listener;
    if (out != null) {
      out.send("reference", done);
    }
  }

  private void stopTelling(Messages out) {
    if (out.equals(listener)) {
      listener = null;
    }
  }
}
