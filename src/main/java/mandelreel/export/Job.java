package mandelreel.export;

import java.util.List;
import mandelreel.escape.Samplers;
import mandelreel.frame.Film;
import mandelreel.machine.Crew;
import mandelreel.preset.Preset;

/** A preset with the threads that work on it and the listener that hears of their progress. */
public final class Job implements AutoCloseable {
  private final long heap = Runtime.getRuntime().maxMemory();
  private final Film film;
  private final Progress progress;
  private final Crew crew;

  /** Starts up to {@code threads} threads, counting the caller's; fewer if the heap is small. */
  public Job(Preset preset, int threads, Progress progress) {
    this.progress = progress;
    film =
        new Film(
            preset,
            new Samplers((done, wanted) -> progress.update(Progress.Unit.ORBIT, done, wanted)));
    crew = new Crew(Budget.threads(threads, heap));
  }

  public Film film() {
    return film;
  }

  public Crew crew() {
    return crew;
  }

  Progress progress() {
    return progress;
  }

  /** Refuses the job unless the heap can hold this much. */
  public void requireHeap(long bytes) {
    Budget.require(film.preset(), heap, bytes);
  }

  /** A scheduler with as many lanes as fit, where each lane's sink holds {@code sinkBytes}. */
  Scheduler scheduler(List<FrameRange> segments, int mostLanes, long sinkBytes) {
    Budget budget = Budget.of(film.preset(), heap, crew.threads(), mostLanes, sinkBytes);
    return new Scheduler(film, segments, budget, crew, progress);
  }

  @Override
  public void close() {
    crew.close();
  }
}
