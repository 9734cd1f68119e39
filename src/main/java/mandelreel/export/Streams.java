package mandelreel.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Scheduler;
import mandelreel.export.schedule.SegmentSink;
import mandelreel.export.schedule.Segments;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Raster;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import mandelreel.video.RawFormat;
import mandelreel.video.VideoFormat;
import mandelreel.video.Y4mWriter;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Ffmpeg;

/**
 * Outputs that take all frames in order. One segment worker feeds them, and all threads help with
 * each frame.
 */
final class Streams {
  private Streams() {}

  /** Returns the number of bytes written. */
  static long y4m(Job job, Segments segments, OutputStream out) throws IOException {
    VideoFormat format = job.film().settings().videoFormat();
    boolean deep = job.film().deep();
    Scheduler scheduler = job.scheduler(segments, 1, Y4mWriter.layout(deep).frameBytes(format));
    Y4mWriter writer = new Y4mWriter(out, format, deep);
    scheduler.run(
        () ->
            new SegmentSink() {
              @Override
              public boolean takesYuv() {
                return !deep;
              }

              @Override
              public void add(FrameRange segment, int frame, Raster picture) throws IOException {
                writer.add(picture, job.workers());
              }
            });
    return writer.bytesWritten();
  }

  static long y4m(Job job, Segments segments, WorkFolder work) throws IOException {
    try (OutputFile output = work.output()) {
      long bytes = y4m(job, segments, output.stream());
      output.commit();
      return bytes;
    }
  }

  static long gif(Job job, Segments segments, WorkFolder work) throws IOException {
    Settings settings = job.film().settings();
    if (settings.bitrate().isPresent() || settings.filesize().isPresent()) {
      Key key = settings.bitrate().isPresent() ? Key.BITRATE : Key.FILESIZE;
      job.warn(key, key + " has no effect on gif; for a cap, write an .mp4");
    }
    byte[] raw = new byte[RawFormat.RGB24.frameBytes(settings.videoFormat())];
    Scheduler scheduler = job.scheduler(segments, 1, raw.length);
    try (OutputFile output = work.output();
        Ffmpeg ffmpeg =
            new Ffmpeg(settings.videoFormat(), RawFormat.RGB24, Codec.GIF, output.temporary())) {
      scheduler.run(
          () ->
              (segment, number, frame) ->
                  ffmpeg.add(RawFormat.RGB24.convert((Frame) frame, raw, job.workers())));
      ffmpeg.finish();
      output.commit();
    }
    return Files.size(work.target());
  }
}
