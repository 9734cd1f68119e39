package mandelreel.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.export.container.SoundFile;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Scheduler;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Preset;
import mandelreel.video.VideoFormat;
import mandelreel.video.Y4mWriter;
import mandelreel.video.ffmpeg.AudioMuxer;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Container;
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
    Scheduler scheduler = job.scheduler(segments, 1, Y4mWriter.frameBytes(format));
    Y4mWriter writer = new Y4mWriter(out, format);
    scheduler.run(() -> (segment, frame, pixels) -> writer.add(pixels, job.workers()));
    return writer.bytesWritten();
  }

  static long y4m(Job job, Segments segments, WorkFolder work) throws IOException {
    try (OutputFile output = work.output()) {
      long bytes = y4m(job, segments, output.stream());
      output.commit();
      return bytes;
    }
  }

  static long ffmpeg(Job job, Segments segments, Container container, Codec codec, WorkFolder work)
      throws IOException {
    Preset preset = job.film().preset();
    VideoFormat format = preset.settings().videoFormat();
    Scheduler scheduler = job.scheduler(segments, 1, 0);
    SoundFile audio = codec == Codec.GIF ? null : SoundFile.of(preset, work);
    Path sound = audio == null ? null : audio.prepare(segments.range(), container, codec);
    Path file = work.temporary();
    Path silent = sound == null ? file : work.temporary();
    try (OutputFile output = OutputFile.at(file, work.target())) {
      try (Ffmpeg ffmpeg =
          new Ffmpeg(format, container, codec, preset.settings().title(), silent)) {
        scheduler.run(() -> (segment, frame, pixels) -> ffmpeg.add(pixels));
        ffmpeg.finish();
      }
      if (sound != null) {
        AudioMuxer.mux(silent, sound, container, file);
      }
      if (container.hasBoxes()) {
        OutputStream end = Channels.newOutputStream(output.channel().position(Files.size(file)));
        EmbeddedPreset.writeBox(preset.selfContainedText(), end);
      }
      output.commit();
    }
    return Files.size(work.target());
  }
}
