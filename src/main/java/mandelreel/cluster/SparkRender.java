package mandelreel.cluster;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.export.Videos;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Progress;
import mandelreel.export.segment.Mp4Export;
import mandelreel.export.segment.Rendered;
import mandelreel.export.segment.Reuse;
import mandelreel.preset.Preset;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Renders an MP4 on the cluster that {@code spark-submit} has named. */
public final class SparkRender {
  /** One letter before the colon would be a drive of Windows. */
  private static final Pattern WITH_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");

  private final Preset preset;
  private final FrameRange range;
  private final Reuse reuse;
  private final Progress progress;

  public SparkRender(Preset preset, FrameRange range, Reuse reuse, Progress progress) {
    this.preset = preset;
    this.range = range;
    this.progress = progress;
    this.reuse = reuse;
  }

  /** Writes to a Hadoop URI or to a path, which all machines must share. */
  public Rendered write(String output) throws IOException {
    Videos.checkSize(preset);
    SparkConf conf = new SparkConf();
    if (!conf.contains("spark.master")) {
      throw new BadInputException("--spark: no master is named; start this with spark-submit");
    }
    conf.setIfMissing("spark.log.level", "WARN");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    // Kryo cannot send the Hadoop configuration, and there is too little data for it to matter.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    try (JavaSparkContext spark = start(conf)) {
      URI video = locate(output, spark.hadoopConfiguration());
      Path scratch = Files.createTempDirectory("mandelreel");
      boolean stranded = false;
      try {
        return video.getScheme().equals("file")
            ? writeMounted(spark, Path.of(video), scratch)
            : writeRemote(spark, video, scratch);
      } catch (OutputFile.KeptException e) {
        stranded = e.keptIn(scratch);
        throw e;
      } finally {
        if (!stranded) {
          RenderTasks.deleteScratch(scratch);
        }
      }
    }
  }

  private static JavaSparkContext start(SparkConf conf) throws IOException {
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      throw new IOException("Spark did not start. It says: " + e.getMessage(), e);
    }
  }

  private static URI locate(String output, Configuration hadoop) {
    if (!WITH_SCHEME.matcher(output).matches()) {
      return Path.of(output).toAbsolutePath().toUri();
    }
    try {
      org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(output);
      return path.getFileSystem(hadoop).makeQualified(path).toUri();
    } catch (IOException | RuntimeException e) {
      throw unwritable(output, e);
    }
  }

  /** The store is the work folder of a local render, so either can carry on after the other. */
  private Rendered writeMounted(JavaSparkContext spark, Path video, Path scratch)
      throws IOException {
    return WorkFolder.use(
        video,
        work -> {
          RenderTasks tasks = tasks(spark, work.realTarget().toUri());
          return withStore(tasks, scratch, store -> export(spark, tasks, work, store, () -> {}));
        });
  }

  /** An MP4 is not written front to back, so it is assembled on this machine and uploaded. */
  private Rendered writeRemote(JavaSparkContext spark, URI video, Path scratch) throws IOException {
    RenderTasks tasks = tasks(spark, video);
    Path local = scratch.resolve("video.mp4");
    return withStore(
        tasks,
        scratch,
        store ->
            WorkFolder.use(
                local,
                work -> export(spark, tasks, work, store, () -> upload(local, store, video))));
  }

  /** A video that cannot be uploaded is kept in the driver's working folder. */
  private static void upload(Path local, HadoopStore store, URI video) throws IOException {
    try {
      store.publish(local);
    } catch (IOException e) {
      Path here = Path.of(new org.apache.hadoop.fs.Path(video).getName()).toAbsolutePath();
      throw OutputFile.keep(
          local, here, "new", video + " cannot be written (" + e.getMessage() + ")");
    }
  }

  private Rendered export(
      JavaSparkContext spark,
      RenderTasks tasks,
      WorkFolder work,
      HadoopStore store,
      Mp4Export.Delivery delivery)
      throws IOException {
    return new Mp4Export(preset, range, reuse, progress)
        .write(work, store, new Driver(spark, tasks, progress), delivery);
  }

  private interface StoreUse {
    Rendered with(HadoopStore store) throws IOException;
  }

  private static Rendered withStore(RenderTasks tasks, Path scratch, StoreUse use)
      throws IOException {
    HadoopStore store = tasks.store(scratch);
    try {
      store.mark();
    } catch (IOException e) {
      throw unwritable(tasks.video().toString(), e);
    }
    try {
      Rendered rendered = use.with(store);
      store.tidy();
      return rendered;
    } catch (OutputFile.KeptException e) {
      // Tidying deletes temporary files, and the finished video may still be one.
      throw e;
    } catch (IOException | RuntimeException e) {
      store.tidy();
      throw e;
    }
  }

  private RenderTasks tasks(JavaSparkContext spark, URI video) {
    return new RenderTasks(preset, range, reuse, video, spark.hadoopConfiguration());
  }

  private static BadInputException unwritable(String output, Exception e) {
    return new BadInputException(
        output + ": cannot be written: " + e.getMessage() + "; choose another place with -o");
  }
}
