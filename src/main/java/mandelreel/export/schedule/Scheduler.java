package mandelreel.export.schedule;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;
import mandelreel.film.Film;
import mandelreel.frame.FrameRenderer;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Raster;
import mandelreel.pyramid.Shades;

/**
 * Renders segments in parallel. Each segment worker takes the next segment and hands its frames, in
 * order, to a sink of its own. While the sink works, spare threads render that worker's next
 * frames.
 */
public final class Scheduler {
  private static final int FRAMES_PER_CLEARING = 8;

  private final Film film;
  private final List<FrameRange> segments;
  private final WorkerPool workers;
  private final Progress progress;
  private final FrameRenderer renderer;
  private final long shadeBytes;
  private final int total;
  private final AtomicInteger nextSegment = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();

  /**
   * The frame that each segment worker has reached. Samples that only earlier frames need are
   * dropped.
   */
  private final AtomicIntegerArray reached;

  /**
   * Counts the caller and the segment workers, so that a failed run can wait until they have closed
   * their files.
   */
  private final Phaser running = new Phaser(1);

  /** Schedules segments, which must be in rising order. */
  public Scheduler(
      Film film,
      List<FrameRange> segments,
      MemoryPlan memory,
      WorkerPool workers,
      Progress progress) {
    this.film = film;
    this.segments = segments;
    this.workers = workers;
    this.progress = progress;
    renderer = new FrameRenderer(film, memory.cacheBytes(), workers);
    shadeBytes = memory.shadeBytes();
    total = segments.stream().mapToInt(FrameRange::count).sum();
    reached = new AtomicIntegerArray(memory.segmentWorkers());
  }

  /** However it ends, no sink is in use any more. */
  public void run(Supplier<SegmentSink> sinks) throws IOException {
    progress.update(Progress.Unit.FRAMES, 0, total);
    try {
      workers.forEach(reached.length(), worker -> runWorker(worker, sinks));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      nextSegment.set(segments.size());
      running.arriveAndAwaitAdvance();
    }
  }

  private void runWorker(int worker, Supplier<SegmentSink> sinks) {
    Easel easel = null;
    running.register();
    try (SegmentSink sink = sinks.get()) {
      for (int i = nextSegment.getAndIncrement(); i < segments.size(); ) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("interrupted");
        }
        FrameRange segment = segments.get(i);
        reach(worker, segment.first());
        progress.stage(Progress.MEASURING);
        film.prepare(segment.first(), segment.end(), workers);
        progress.stage(Progress.ITERATING);
        if (sink.begin(segment)) {
          easel =
              easel != null
                  ? easel
                  : new Easel(
                      renderer, film.settings().size(), new Shades(shadeBytes), sink.takesYuv());
          render(worker, segment, easel, sink);
        } else {
          progress.skipped(segment.count());
          progress.update(Progress.Unit.FRAMES, done.addAndGet(segment.count()), total);
        }
        i = nextSegment.getAndIncrement();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      running.arriveAndDeregister();
    }
    reach(worker, Integer.MAX_VALUE);
  }

  private void render(int worker, FrameRange segment, Easel easel, SegmentSink sink)
      throws IOException {
    easel.draw(segment.first(), segment.end());
    for (int frame = segment.first(); frame < segment.end(); ) {
      List<Raster> pictures = easel.latest();
      int next = frame + pictures.size();
      WorkerPool.Loop ahead =
          workers.start(next < segment.end() ? 1 : 0, only -> easel.draw(next, segment.end()));
      for (Raster picture : pictures) {
        sink.add(segment, frame++, picture);
        progress.update(Progress.Unit.FRAMES, done.incrementAndGet(), total);
      }
      ahead.join();
      if (next % FRAMES_PER_CLEARING < pictures.size()) {
        reach(worker, next);
      }
    }
  }

  private void reach(int worker, int frame) {
    reached.set(worker, frame);
    int earliest = frame;
    for (int i = 0; i < reached.length(); i++) {
      earliest = Math.min(earliest, reached.get(i));
    }
    renderer.forgetBefore(earliest);
  }
}
