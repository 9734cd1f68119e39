package mandelreel.cluster;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.export.Encoding;
import mandelreel.export.Videos;
import mandelreel.export.container.Manifest;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Progress;
import mandelreel.export.schedule.Segments;
import mandelreel.export.segment.Export;
import mandelreel.export.segment.Rendered;
import mandelreel.export.segment.Reuse;
import mandelreel.export.segment.SegmentCodec;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.TextFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Renders a video on the cluster that {@code spark-submit} has named. */
public final class SparkRender {
  /** One letter before the colon would be a drive of Windows. */
  private static final Pattern WITH_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");

  private final Preset preset;
  private final FrameRange range;
  private final Encoding encoding;
  private final Reuse reuse;
  private final Progress progress;

  public SparkRender(
      Preset preset, FrameRange range, Encoding encoding, Reuse reuse, Progress progress) {
    this.encoding = encoding;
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
        // On a mounted place, the store is the work folder of a local render, so either can carry
        // on
        // after the other. For any other, the video is assembled on this machine and uploaded.
        boolean mounted = video.getScheme().equals("file");
        Path local =
            mounted
                ? Path.of(video)
                : scratch.resolve("video." + TextFile.extension(video.getPath()));
        return WorkFolder.use(
            local,
            work -> export(spark, mounted ? work.realTarget().toUri() : video, work, scratch));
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

  private Rendered export(JavaSparkContext spark, URI video, WorkFolder work, Path scratch)
      throws IOException {
    SegmentCodec codec = encoding.segmentCodec(preset, work);
    RenderTasks tasks =
        new RenderTasks(preset, range, codec, reuse, video, spark.hadoopConfiguration());
    Manifest manifest = new Manifest(Segments.of(range, preset.settings().fps()));
    HadoopStore store = tasks.store(scratch);
    try {
      store.mark();
    } catch (IOException e) {
      throw unwritable(tasks.video().toString(), e);
    }
    try {
      Rendered rendered =
          new Export(preset, manifest, codec, reuse, progress)
              .write(work, store, new Driver(spark, tasks, progress));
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

  private static BadInputException unwritable(String output, Exception e) {
    return new BadInputException(
        output + ": cannot be written: " + e.getMessage() + "; choose another place with -o");
  }
}
