package mandelreel.bench;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import mandelreel.escape.Samplers;
import mandelreel.export.schedule.Easel;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.film.Film;
import mandelreel.frame.Fingerprints;
import mandelreel.frame.FrameRenderer;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Raster;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.pyramid.Shades;
import mandelreel.video.h264.SegmentEncoder;

/**
 * Estimates how many cores a short video can use: all its work, over the longest chain of work that
 * must run in order. Everything runs on one thread, and each parallel loop counts for the chain as
 * its longest task.
 */
final class ChainBenchmark {
  private static final FrameRange TEN_SECONDS = new FrameRange(3000, 3300);

  /** A pool of one thread that notes how much of its time more threads could save. */
  private static final class Stopwatch extends WorkerPool {
    private double parallel;

    Stopwatch() {
      super(1);
    }

    @Override
    public void forEach(int count, IntConsumer task) {
      double all = 0;
      double longest = 0;
      for (int i = 0; i < count; i++) {
        int index = i;
        double chain = chain(() -> task.accept(index));
        all += chain;
        longest = Math.max(longest, chain);
      }
      parallel += all - longest;
    }

    double chain(Runnable work) {
      double start = seconds() - parallel;
      work.run();
      return seconds() - parallel - start;
    }
  }

  private ChainBenchmark() {}

  static void run() {
    Preset preset = Presets.load("pinwheel", List.of());
    Segments segments = Segments.of(TEN_SECONDS, preset.settings().fps());
    try (Stopwatch watch = new Stopwatch()) {
      // Segments start side by side, so each is timed as if no other had left it anything.
      double chain = 0;
      for (int i = -1; i < segments.size(); i++) {
        Film film = new Film(preset, new Samplers());
        double own = chain(film, renderer(film, watch), segments.get(Math.max(0, i)), watch);
        chain = i < 0 ? 0 : Math.max(chain, own); // the first only warms the JIT compiler up
      }
      double start = seconds();
      Film film = new Film(preset, new Samplers());
      FrameRenderer shared = renderer(film, watch);
      segments.forEach(segment -> chain(film, shared, segment, watch));
      double work = seconds() - start;
      System.out.printf(
          Locale.ROOT,
          "work %.1f s, longest chain %.2f s or %.1f%%: an estimated speed-up of %.1f, without start-up%n",
          work,
          chain,
          100 * chain / work,
          work / chain);
    }
  }

  private static FrameRenderer renderer(Film film, WorkerPool workers) {
    return new FrameRenderer(film, 1L << 30, workers);
  }

  /** As in the scheduler, frames are drawn while those before are encoded. */
  private static double chain(
      Film film, FrameRenderer renderer, FrameRange segment, Stopwatch watch) {
    SegmentEncoder encoder =
        new SegmentEncoder(film.settings().videoFormat(), film.frames(), watch);
    Shades shades = new Shades(FrameRenderer.shadeBytes(film.preset()));
    Easel easel = new Easel(renderer, film.settings().size(), shades, true);
    double chain =
        watch.chain(
            () -> {
              film.prepare(segment.first(), segment.end(), watch);
              new Fingerprints(film).of(segment.first(), segment.end());
            });
    double encoding = 0;
    for (int next = segment.first(); next < segment.end(); next += easel.latest().size()) {
      int first = next;
      chain += Math.max(encoding, watch.chain(() -> easel.draw(first, segment.end())));
      encoding =
          watch.chain(
              () -> {
                int frame = first;
                for (Raster picture : easel.latest()) {
                  encoder.add(picture, film.motion(film.view(frame), film.view(frame++ - 1)));
                }
              });
    }
    return chain + encoding + watch.chain(encoder::finish);
  }

  private static double seconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
