package mandelreel.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import mandelreel.BadInputException;
import mandelreel.image.Picture;
import mandelreel.preset.Preset;
import mandelreel.preset.Size;
import mandelreel.preset.TextFile;

/** Renders a range of frames to the kind of output that a file's name asks for. */
public final class Videos {
  private static final int LONGEST_SIDE = 8192;
  private static final int LONGEST_SHORTER_SIDE = 4320;

  private Videos() {}

  /** Renders the frames, and returns the number of bytes written. */
  public static long render(Job job, FrameRange range, Path target) throws IOException {
    String extension = TextFile.extension(String.valueOf(target.getFileName()));
    Optional<FramePattern> pattern = FramePattern.of(target);
    if (extension.equals("png") && pattern.isPresent()) {
      return renderFrames(job, range, pattern.get());
    }
    if (!extension.equals("mp4")) {
      throw new BadInputException(
          target
              + ": render cannot write this kind of file; end the name with .mp4,"
              + " or with %05d.png for numbered frames. For one picture, use preview");
    }
    checkSize(job.film().preset());
    new Mp4Export(job).write(range, target);
    return Files.size(target);
  }

  /** Refuses a size that a video cannot have. */
  public static void checkSize(Preset preset) {
    Size size = preset.settings().size();
    if (Math.max(size.width(), size.height()) > LONGEST_SIDE
        || size.shorterSide() > LONGEST_SHORTER_SIDE) {
      throw new BadInputException(
          preset.problem(
              "size", "size " + size + " is too large for video; the limit is 8192x4320"));
    }
    if (size.width() % 2 != 0 || size.height() % 2 != 0) {
      Size even = new Size(Math.max(2, size.width() & -2), Math.max(2, size.height() & -2));
      throw new BadInputException(
          preset.problem(
              "size", "size " + size + " has an odd side, and video needs even ones; use " + even));
    }
  }

  private static long renderFrames(Job job, FrameRange range, FramePattern pattern)
      throws IOException {
    Size size = job.film().settings().size();
    List<FrameRange> segments = Scheduler.segments(range, job.film().settings().fps());
    Scheduler scheduler = job.scheduler(segments, segments.size(), 0);
    OutputFile.check(pattern.file(range.first()));
    AtomicLong bytes = new AtomicLong();
    scheduler.run(
        () ->
            (segment, frame, pixels) -> {
              Path file = pattern.file(frame);
              Stills.write(job, new Picture(size.width(), size.height(), pixels), file);
              bytes.addAndGet(Files.size(file));
            });
    return bytes.get();
  }
}
