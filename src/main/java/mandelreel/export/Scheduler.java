package mandelreel.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;
import mandelreel.frame.Film;
import mandelreel.frame.FrameRenderer;
import mandelreel.machine.Crew;
import mandelreel.video.FrameRate;

/**
 * Renders segments in parallel lanes. Each lane takes the next segment and hands its frames, in
 * order, to a sink of its own. While the sink works, threads without a lane render the next frame.
 */
final class Scheduler {
  private static final double SEGMENT_SECONDS = 2;
  private static final int LONGEST_SEGMENT = 120;

  private final Film film;
  private final List<FrameRange> segments;
  private final Crew crew;
  private final Progress progress;
  private final FrameRenderer renderer;
  private final int total;
  private final AtomicInteger nextSegment = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();

  /** The frame that each lane has reached. */
  private final AtomicIntegerArray reached;

  /** Schedules segments, which must be in rising order. */
  Scheduler(Film film, List<FrameRange> segments, Budget budget, Crew crew, Progress progress) {
    this.film = film;
    this.segments = segments;
    this.crew = crew;
    this.progress = progress;
    renderer = new FrameRenderer(film, budget.cacheBytes(), crew);
    total = segments.stream().mapToInt(FrameRange::count).sum();
    reached = new AtomicIntegerArray(budget.lanes());
  }

  /** Cuts a range at the same frames as the whole video. */
  static List<FrameRange> segments(FrameRange range, FrameRate rate) {
    int length =
        (int)
            Math.max(1, Math.min(LONGEST_SEGMENT, Math.round(SEGMENT_SECONDS * rate.perSecond())));
    List<FrameRange> segments = new ArrayList<>();
    for (int first = range.first(); first < range.end(); ) {
      int end = Math.min(range.end(), (first / length + 1) * length);
      segments.add(new FrameRange(first, end));
      first = end;
    }
    return segments;
  }

  void run(Supplier<SegmentSink> sinks) throws IOException {
    progress.update(Progress.Unit.FRAMES, 0, total);
    try {
      crew.forEach(reached.length(), lane -> runLane(lane, sinks.get()));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void runLane(int lane, SegmentSink sink) {
    int[][] buffers = new int[2][(int) film.settings().size().pixels()];
    for (int i = nextSegment.getAndIncrement(); i < segments.size(); ) {
      FrameRange segment = segments.get(i);
      reach(lane, segment.first());
      film.prepare(film.position(segment.first()), film.position(segment.end() - 1), crew);
      renderer.render(segment.first(), buffers[segment.first() % 2]);
      for (int frame = segment.first(); frame < segment.end(); frame++) {
        int next = frame + 1;
        Crew.Loop ahead =
            crew.start(
                next < segment.end() ? 1 : 0, only -> renderer.render(next, buffers[next % 2]));
        try {
          sink.add(segment, frame, buffers[frame % 2]);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        progress.update(Progress.Unit.FRAMES, done.incrementAndGet(), total);
        ahead.join();
      }
      i = nextSegment.getAndIncrement();
    }
    reach(lane, Integer.MAX_VALUE);
  }

  private void reach(int lane, int frame) {
    reached.set(lane, frame);
    int earliest = frame;
    for (int i = 0; i < reached.length(); i++) {
      earliest = Math.min(earliest, reached.get(i));
    }
    renderer.forgetBefore(earliest);
  }
}
