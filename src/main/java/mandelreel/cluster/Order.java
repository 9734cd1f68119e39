package mandelreel.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import mandelreel.export.FrameRange;
import mandelreel.export.Job;
import mandelreel.export.Progress;
import mandelreel.export.SegmentMaker;
import mandelreel.export.Segments;
import mandelreel.export.Shares;
import mandelreel.export.Tally;
import mandelreel.machine.Simd;
import mandelreel.preset.Presets;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * All that executors need, broadcast once, and the two kinds of task that they run.
 *
 * @param preset self-contained text
 */
record Order(
    String preset,
    String name,
    int firstFrame,
    int endFrame,
    URI video,
    SerializableConfiguration hadoop)
    implements Serializable {

  /** Some blocks' costs, and whether the executor could see the driver's work folder. */
  record Estimate(double[] costs, boolean seesFolder) implements Serializable {}

  /** The segments from {@code first} up to, but without, {@code end}. */
  record Run(int first, int end) implements Serializable {}

  /** A run that is in the store. */
  record Outcome(Run run, Tally tally, String executor, boolean vector) implements Serializable {}

  Estimate estimate(int blocks, int first, int end) throws IOException {
    try (Job job = job()) {
      double[] costs = Shares.costs(job, segments(job), blocks, first, end);
      return new Estimate(costs, store(Path.of("")).isMarked());
    }
  }

  Outcome render(Run run) throws IOException {
    AtomicReference<Tally> sum = new AtomicReference<>(Tally.NONE);
    Path scratch = Files.createTempDirectory("mandelreel");
    try (Job job = job()) {
      SegmentMaker.run(
          job,
          heapPerTask(),
          segments(job).run(run.first(), run.end()),
          store(scratch),
          (frames, tally) -> sum.accumulateAndGet(tally, Tally::plus));
    } finally {
      deleteScratch(scratch);
    }
    return new Outcome(run, sum.get(), SparkEnv.get().executorId(), Simd.AVAILABLE);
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

  private Job job() {
    return new Job(
        Presets.parse(preset, name, List.of()), TaskContext.get().cpus(), Progress.SILENT);
  }

  private Segments segments(Job job) {
    return Segments.of(new FrameRange(firstFrame, endFrame), job.film().settings().fps());
  }

  /** An executor's tasks share its heap. */
  private static long heapPerTask() {
    SparkConf conf = SparkEnv.get().conf();
    int cores = conf.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
    return Runtime.getRuntime().maxMemory() / Math.max(1, cores / TaskContext.get().cpus());
  }
}
