package mandelreel.export.schedule;

import java.util.List;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.machine.WorkerPool;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;

/** A preset with the threads that work on it and the listener that hears of their progress. */
public final class Job implements AutoCloseable {
  private final long heap = Runtime.getRuntime().maxMemory();
  private final Film film;
  private final Progress progress;
  private final WorkerPool workers;

  /** Starts up to {@code threads} threads, counting the caller's; fewer if the heap is small. */
  public Job(Preset preset, int threads, Progress progress) {
    this(
        preset,
        new Samplers((done, wanted) -> progress.update(Progress.Unit.ORBIT, done, wanted)),
        threads,
        progress);
  }

  /** The same with samplers that may have served earlier jobs. */
  public Job(Preset preset, Samplers samplers, int threads, Progress progress) {
    this.progress = progress;
    film = new Film(preset, samplers);
    workers = new WorkerPool(MemoryPlan.threads(threads, heap));
  }

  /** Tells the user of something about a key, at its line. */
  public void warn(Key key, String text) {
    progress.notice("warning: " + film.preset().problem(key.toString(), text));
  }

  /** Warns if the preset asks for more bits than an output of eight has. */
  public void warnOfEightBits(String output, String remedy) {
    if (film.settings().deep()) {
      warn(Key.BITS, "bits has no effect on " + output + ", which holds 8; for more, " + remedy);
    }
  }

  public Film film() {
    return film;
  }

  public WorkerPool workers() {
    return workers;
  }

  public Progress progress() {
    return progress;
  }

  /** Refuses the job unless the heap can hold this much. */
  public void requireHeap(long bytes) {
    MemoryPlan.require(film.preset(), heap, bytes);
  }

  /**
   * A scheduler with as many segment workers as fit, where each one's sink holds {@code sinkBytes}.
   */
  public Scheduler scheduler(List<FrameRange> segments, int mostWorkers, long sinkBytes) {
    MemoryPlan memory =
        MemoryPlan.of(film.preset(), heap, workers.threads(), mostWorkers, sinkBytes);
    return new Scheduler(film, segments, memory, workers, progress);
  }

  @Override
  public void close() {
    workers.close();
  }
}
