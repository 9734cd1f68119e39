package mandelreel.export;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import mandelreel.frame.Film;
import mandelreel.preset.Settings;
import mandelreel.video.EncodedFrame;
import mandelreel.video.Motion;
import mandelreel.video.Mp4Writer;
import mandelreel.video.SegmentEncoder;
import mandelreel.video.VideoFormat;

/** Encodes segments to work files as they come, in any order, and then joins them into an MP4. */
final class Mp4Export {
  private final Job job;
  private final Film film;
  private final VideoFormat format;

  Mp4Export(Job job) {
    this.job = job;
    film = job.film();
    Settings settings = film.settings();
    format =
        new VideoFormat(
            settings.size().width(), settings.size().height(), settings.fps(), settings.quality());
  }

  void write(FrameRange range, Path target) throws IOException {
    List<FrameRange> segments = Scheduler.segments(range, format.rate());
    Scheduler scheduler =
        job.scheduler(segments, segments.size(), SegmentEncoder.heapBytes(format));
    OutputFile.check(target);
    Path folder = Files.createTempDirectory(target.toAbsolutePath().resolveSibling(""), ".work");
    try {
      scheduler.run(() -> encoder(folder));
      try (OutputFile output = OutputFile.create(target)) {
        Mp4Writer writer =
            new Mp4Writer(output.channel(), format, range.count(), film.settings().title());
        for (FrameRange segment : segments) {
          copy(file(folder, segment), segment.count(), writer);
        }
        writer.finish();
        output.commit();
      }
    } finally {
      for (FrameRange segment : segments) {
        Files.deleteIfExists(file(folder, segment));
      }
      Files.delete(folder);
    }
  }

  private SegmentSink encoder(Path folder) {
    SegmentEncoder encoder = new SegmentEncoder(format);
    return (segment, frame, pixels) -> {
      Motion motion =
          frame == segment.first()
              ? Motion.NONE
              : film.motion(film.view(frame), film.view(frame - 1));
      append(file(folder, segment), encoder.add(pixels, motion));
      if (frame == segment.end() - 1) {
        append(file(folder, segment), encoder.finish());
      }
    };
  }

  private static Path file(Path folder, FrameRange segment) {
    return folder.resolve(Integer.toString(segment.first()));
  }

  private static void append(Path file, List<EncodedFrame> frames) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(
                Files.newOutputStream(
                    file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)))) {
      for (EncodedFrame frame : frames) {
        out.writeInt(frame.data().length);
        out.write(frame.data());
        out.writeBoolean(frame.key());
        out.writeInt(frame.displayOffset());
      }
    }
  }

  private static void copy(Path file, int frames, Mp4Writer writer) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (int i = 0; i < frames; i++) {
        writer.add(new EncodedFrame(in.readNBytes(in.readInt()), in.readBoolean(), in.readInt()));
      }
    }
  }
}
