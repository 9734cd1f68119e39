package mandelreel.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mandelreel.escape.Samplers;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Partitioner;
import mandelreel.export.schedule.Progress;
import mandelreel.export.schedule.Segments;
import mandelreel.export.segment.BytePlan;
import mandelreel.export.segment.Caps;
import mandelreel.export.segment.RenderStats;
import mandelreel.export.segment.Reuse;
import mandelreel.export.segment.SegmentCodec;
import mandelreel.export.segment.SegmentMaker;
import mandelreel.exposure.Readings;
import mandelreel.film.Film;
import mandelreel.machine.Vectorization;
import mandelreel.machine.WorkerPool;
import mandelreel.music.Song;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** All that executors need, broadcast once, and the two kinds of task that they run. */
final class RenderTasks implements Serializable {
  private static final long serialVersionUID = 1;

  private final String presetText;
  private final @Nullable Song song;
  private final String name;
  private final int firstFrame;
  private final int endFrame;
  private final SegmentCodec codec;
  private final Reuse reuse;
  private final URI video;
  private final SerializableConfiguration hadoop;

  /** An executor's tasks share it, and with it the automatic values and the reference orbits. */
  private transient @Nullable Film film;

  RenderTasks(
      Preset preset,
      FrameRange range,
      SegmentCodec codec,
      Reuse reuse,
      URI video,
      Configuration hadoop) {
    presetText = preset.selfContainedText();
    song = preset.song();
    name = preset.name();
    firstFrame = range.first();
    endFrame = range.end();
    this.codec = codec;
    this.reuse = reuse;
    this.video = video;
    this.hadoop = new SerializableConfiguration(hadoop);
  }

  /** Some blocks' costs and probes, and whether the executor could see the driver's work folder. */
  record Estimate(double[] costs, Readings readings, boolean seesFolder) implements Serializable {}

  /** The segments from {@code first} up to, but without, {@code end}. */
  record Run(int first, int end) implements Serializable {}

  /** A run that is in the store. */
  record Outcome(Run run, RenderStats stats, String executor, boolean vector)
      implements Serializable {}

  URI video() {
    return video;
  }

  Estimate estimate(int blocks, int first, int end) throws IOException {
    try (WorkerPool workers = new WorkerPool(TaskContext.get().cpus())) {
      FrameRange frames = Partitioner.frames(segments(), blocks, first, end);
      Readings readings = film().survey(frames.first(), frames.end(), workers);
      double[] costs = Partitioner.costs(film(), workers, segments(), blocks, first, end);
      return new Estimate(costs, readings, store(Path.of("")).isMarked());
    }
  }

  /** Runs on the driver, so that the tasks need not each measure the whole video. */
  BytePlan plan(Caps.Room room) {
    try (WorkerPool workers = new WorkerPool(Runtime.getRuntime().availableProcessors())) {
      return BytePlan.of(film(), room, workers);
    }
  }

  Outcome render(Run run, Readings readings, BytePlan plan) throws IOException {
    film().preload(readings);
    Path scratch = Files.createTempDirectory("mandelreel");
    try (WorkerPool workers = new WorkerPool(TaskContext.get().cpus())) {
      RenderStats stats =
          new SegmentMaker(
                  film(), codec, workers, heapPerTask(), Progress.SILENT, store(scratch), reuse)
              .make(segments().run(run.first(), run.end()), plan, frames -> {});
      return new Outcome(
          run, stats, SparkEnv.get().executorId(), Vectorization.widest().width() > 1);
    } finally {
      deleteScratch(scratch);
    }
  }

  /**
   * Runs on the driver before any task renders, so that no task has to delete or replace a segment.
   * With speculation, the segment might by then be its twin's finished one.
   */
  void deleteOutdated(Readings readings, BytePlan plan) throws IOException {
    film().preload(readings);
    try (WorkerPool workers = new WorkerPool(1)) {
      new SegmentMaker(film(), codec, workers, 0, Progress.SILENT, store(Path.of("")), reuse)
          .deleteOutdated(segments(), plan);
    }
  }

  HadoopStore store(Path scratch) throws IOException {
    return new HadoopStore(new org.apache.hadoop.fs.Path(video), hadoop.value(), scratch);
  }

  static void deleteScratch(Path scratch) throws IOException {
    try (Stream<Path> files = Files.list(scratch)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(scratch);
  }

  private synchronized Film film() {
    if (film == null) {
      film = new Film(Presets.parse(presetText, name, List.of()).withSong(song), new Samplers());
    }
    return film;
  }

  private Segments segments() {
    return Segments.of(new FrameRange(firstFrame, endFrame), film().settings().fps());
  }

  /** An executor's tasks share its heap. */
  private static long heapPerTask() {
    SparkConf conf = SparkEnv.get().conf();
    int cores =
        ExecutorCores.of(
            conf.get("spark.master", ""),
            conf.getInt("spark.executor.cores", 1),
            System.getProperty("sun.java.command", ""));
    return Runtime.getRuntime().maxMemory() / Math.max(1, cores / TaskContext.get().cpus());
  }
}
