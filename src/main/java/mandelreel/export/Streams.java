package mandelreel.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import mandelreel.export.container.SoundFile;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Scheduler;
import mandelreel.export.schedule.Segments;
import mandelreel.export.segment.Caps;
import mandelreel.export.segment.Reuse;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import mandelreel.video.RawFormat;
import mandelreel.video.VideoFormat;
import mandelreel.video.Y4mWriter;
import mandelreel.video.ffmpeg.AudioMuxer;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Container;
import mandelreel.video.ffmpeg.Ffmpeg;
import org.jspecify.annotations.Nullable;

/**
 * Outputs that take all frames in order. One segment worker feeds them, and all threads help with
 * each frame.
 */
final class Streams {
  /** ffmpeg's headers and an encoder's note of its options. */
  private static final int FFMPEG_HEADER_BYTES = 4096;

  /** What a file's tables grow by, for each frame, where sound comes between the frames. */
  private static final int INTERLEAVING_BYTES = 16;

  private Streams() {}

  /** Returns the number of bytes written. */
  static long y4m(Job job, Segments segments, OutputStream out) throws IOException {
    VideoFormat format = job.film().settings().videoFormat();
    boolean deep = job.film().deep();
    Scheduler scheduler = job.scheduler(segments, 1, Y4mWriter.layout(deep).frameBytes(format));
    Y4mWriter writer = new Y4mWriter(out, format, deep);
    scheduler.run(() -> (segment, number, frame) -> writer.add(frame, job.workers()));
    return writer.bytesWritten();
  }

  static long y4m(Job job, Segments segments, WorkFolder work) throws IOException {
    try (OutputFile output = work.output()) {
      long bytes = y4m(job, segments, output.stream());
      output.commit();
      return bytes;
    }
  }

  static long ffmpeg(
      Job job, Segments segments, Container container, Codec codec, Reuse reuse, WorkFolder work)
      throws IOException {
    Preset preset = job.film().preset();
    VideoFormat format = preset.settings().videoFormat();
    RawFormat input = codec.input(job.film().deep());
    Scheduler scheduler = job.scheduler(segments, 1, input.frameBytes(format));
    SoundFile audio = codec == Codec.GIF ? null : SoundFile.of(preset, work);
    Path sound = audio == null ? null : audio.prepare(segments.range(), container, codec);
    PieceBudget budget = budget(job, segments, codec, sound);
    Path encoded = work.temporary();
    Path target = work.realTarget();
    if (Pieces.count(segments, codec) == 1 && budget == null) {
      byte[] raw = new byte[input.frameBytes(format)];
      try (Ffmpeg ffmpeg =
          new Ffmpeg(format, input, container, codec, preset.settings().title(), encoded)) {
        scheduler.run(
            () -> (segment, number, frame) -> ffmpeg.add(input.convert(frame, raw, job.workers())));
        ffmpeg.finish();
      }
      return deliver(job, encoded, sound, container, codec, work.temporary(), target);
    }
    Pieces pieces = new Pieces(job, segments, codec, budget, reuse, work);
    scheduler.run(() -> pieces);
    pieces.join(container, encoded);
    long bytes = deliver(job, encoded, sound, container, codec, work.temporary(), target);
    pieces.deleteAll();
    return bytes;
  }

  /** Adds the sound and the preset to what ffmpeg has encoded, and puts it in its place. */
  private static long deliver(
      Job job,
      Path encoded,
      @Nullable Path sound,
      Container container,
      Codec codec,
      Path scratch,
      Path target)
      throws IOException {
    Preset preset = job.film().preset();
    // There may be no pieces to fall back on, so from here on a failure must keep the video.
    Path finished = sound == null ? encoded : scratch;
    try {
      if (sound != null) {
        AudioMuxer.mux(encoded, sound, container, finished);
      }
    } catch (IOException | CancellationException e) {
      throw OutputFile.keep(encoded, target, "silent", String.valueOf(e.getMessage()));
    }
    try (OutputFile output = OutputFile.complete(finished, target)) {
      if (container.hasBoxes()) {
        EmbeddedPreset.writeBox(
            preset.selfContainedText(), Channels.newOutputStream(output.channel()));
      }
      long bytes = output.channel().size();
      output.commit();
      if (codec.takesCap()
          && bytes > preset.settings().filesize().orElse(Double.POSITIVE_INFINITY)) {
        job.warn(
            Key.FILESIZE,
            "filesize is too low for "
                + codec
                + ", whose coarsest exceeds it; the built-in encoder can go lower");
      }
      return bytes;
    } catch (OutputFile.KeptException e) {
      throw e;
    } catch (IOException e) {
      throw OutputFile.keep(
          finished, target, "new", "the last bytes were not written: " + e.getMessage());
    }
  }

  /** Null without a cap. */
  private static @Nullable PieceBudget budget(
      Job job, Segments segments, Codec codec, @Nullable Path sound) throws IOException {
    Settings settings = job.film().settings();
    if (settings.bitrate().isEmpty() && settings.filesize().isEmpty()) {
      return null;
    }
    if (!codec.takesCap()) {
      Key key = settings.bitrate().isPresent() ? Key.BITRATE : Key.FILESIZE;
      job.warn(key, key + " has no effect on " + codec + "; for a cap, write an .mp4");
      return null;
    }
    FrameRange frames = segments.range();
    long soundBytes =
        sound == null ? 0 : Files.size(sound) + (long) INTERLEAVING_BYTES * frames.count();
    Caps.Room room = Caps.check(job.film().preset(), frames, FFMPEG_HEADER_BYTES + soundBytes);
    return new PieceBudget(job, codec, room);
  }
}
