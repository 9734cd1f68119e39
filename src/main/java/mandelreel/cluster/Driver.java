package mandelreel.cluster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mandelreel.BadInputException;
import mandelreel.cluster.RenderTasks.Estimate;
import mandelreel.cluster.RenderTasks.Outcome;
import mandelreel.cluster.RenderTasks.Run;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Partitioner;
import mandelreel.export.schedule.Progress;
import mandelreel.export.schedule.Segments;
import mandelreel.export.segment.BytePlan;
import mandelreel.export.segment.Caps;
import mandelreel.export.segment.Export;
import mandelreel.export.segment.RenderStats;
import mandelreel.exposure.Readings;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;

/** Has executors make segments, in two stages: one probes and estimates, one renders runs. */
final class Driver implements Export.Maker {
  private static final int MOST_BLOCKS = 1 << 14;
  private static final int MOST_ESTIMATING_TASKS = 32;
  private static final int BLOCKS_PER_ESTIMATING_TASK = 8;

  /**
   * A run is consecutive segments that one task renders. Several for each task slot even out wrong
   * estimates and slow machines.
   */
  private static final int MOST_RUNS_PER_SLOT = 3;

  /** A run starts without shared samples, which costs as much as a segment or so. */
  private static final int SEGMENTS_WORTH_A_RUN = 10;

  private static final long POLL_MILLISECONDS = 100;

  private final JavaSparkContext spark;
  private final Broadcast<RenderTasks> tasks;
  private final Progress progress;

  Driver(JavaSparkContext spark, RenderTasks tasks, Progress progress) {
    this.spark = spark;
    this.tasks = spark.broadcast(tasks);
    this.progress = progress;
  }

  @Override
  public RenderStats make(Segments segments, Caps.Room room, Export.Listener listener)
      throws IOException {
    progress.update(Progress.Unit.FRAMES, 0, segments.range().count());
    List<Estimate> estimates = estimate(Math.min(segments.size(), MOST_BLOCKS));
    double[] costs =
        estimates.stream().flatMapToDouble(part -> DoubleStream.of(part.costs())).toArray();
    Readings readings = Readings.union(estimates.stream().map(Estimate::readings).toList());
    BytePlan plan = tasks.value().plan(room);
    tasks.value().deleteOutdated(readings, plan);

    // Only now have executors registered, so that their cores are known.
    int slots = Math.max(1, spark.defaultParallelism() / taskCpus());
    if (slots > 2 * segments.size() && segments.size() > 1) {
      progress.notice(
          "Only "
              + segments.size()
              + " of "
              + slots
              + " task slots have a segment to render; raise spark.task.cpus to use the rest");
    }
    int perSlot = Math.min(MOST_RUNS_PER_SLOT, segments.size() / slots / SEGMENTS_WORTH_A_RUN);
    int count = Math.min(costs.length, Math.max(1, perSlot) * slots);
    int[] cuts = Partitioner.cut(costs, segments.size(), count);
    List<Run> runs =
        IntStream.range(0, count).mapToObj(i -> new Run(cuts[i], cuts[i + 1])).toList();
    return render(runs, spark.broadcast(readings), plan, segments, listener);
  }

  private int taskCpus() {
    return spark.getConf().getInt("spark.task.cpus", 1);
  }

  private List<Estimate> estimate(int blocks) throws IOException {
    Broadcast<RenderTasks> sent = tasks;
    int count = Math.min(MOST_ESTIMATING_TASKS, 1 + (blocks - 1) / BLOCKS_PER_ESTIMATING_TASK);
    List<Estimate> estimates =
        await(
            spark
                .parallelize(IntStream.range(0, count).boxed().toList(), count)
                .map(
                    i ->
                        sent.value().estimate(blocks, i * blocks / count, (i + 1) * blocks / count))
                .collectAsync(),
            () -> {});
    if (!estimates.stream().allMatch(Estimate::seesFolder)) {
      throw new BadInputException(
          sent.value().video()
              + ": the executors cannot reach this place; give -o one that all machines share,"
              + " such as hdfs:///videos/dive.mp4 or a folder that is mounted everywhere");
    }
    return estimates;
  }

  private RenderStats render(
      List<Run> runs,
      Broadcast<Readings> readings,
      BytePlan plan,
      Segments segments,
      Export.Listener listener)
      throws IOException {
    Broadcast<RenderTasks> sent = tasks;
    CollectionAccumulator<Outcome> outcomes = spark.sc().collectionAccumulator();
    Map<Run, RenderStats> reported = new HashMap<>();
    Set<String> scalarExecutors = new HashSet<>();
    long[] framesDone = {0};
    await(
        spark
            .parallelize(new ArrayList<>(runs), runs.size())
            .foreachAsync(run -> outcomes.add(sent.value().render(run, readings.value(), plan))),
        () -> {
          for (Outcome outcome : outcomes.value()) {
            if (reported.putIfAbsent(outcome.run(), outcome.stats()) == null) {
              FrameRange frames = segments.run(outcome.run().first(), outcome.run().end()).range();
              listener.ready(frames);
              progress.skipped(outcome.stats().rendered() == 0 ? frames.count() : 0);
              framesDone[0] += frames.count();
              progress.update(Progress.Unit.FRAMES, framesDone[0], segments.range().count());
              if (!outcome.vector() && scalarExecutors.add(outcome.executor())) {
                progress.notice(slow(outcome.executor()));
              }
            }
          }
        });
    return reported.values().stream().reduce(RenderStats.NONE, RenderStats::plus);
  }

  private static String slow(String executor) {
    return "Executor "
        + executor
        + " runs without the Vector API, which is several times slower; see that"
        + " spark.executor.extraJavaOptions has --add-modules=jdk.incubator.vector";
  }

  private interface Poll {
    void run() throws IOException;
  }

  /** Waits for a Spark job, and polls now and then, the last time after its end. */
  private static <T> T await(Future<T> job, Poll poll) throws IOException {
    try {
      while (true) {
        try {
          T result = job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
          poll.run();
          return result;
        } catch (TimeoutException stillRunning) {
          poll.run();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      throw gaveUp(e);
    } finally {
      job.cancel(true);
    }
  }

  private static IOException gaveUp(ExecutionException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException bad) {
        throw new BadInputException(
            bad.getMessage() + "\nOn Spark, a task's heap is its share of --executor-memory");
      }
    }
    String words = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new IOException(
        "Spark gave up; finished segments are kept for the next run. It says: " + words, failure);
  }
}
