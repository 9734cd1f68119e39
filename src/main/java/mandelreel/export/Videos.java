package mandelreel.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import mandelreel.BadInputException;
import mandelreel.export.container.Manifest;
import mandelreel.export.file.FramePattern;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Partitioner;
import mandelreel.export.schedule.Segments;
import mandelreel.export.segment.Export;
import mandelreel.export.segment.RenderStats;
import mandelreel.export.segment.Rendered;
import mandelreel.export.segment.Reuse;
import mandelreel.export.segment.SegmentCodec;
import mandelreel.preset.Preset;
import mandelreel.preset.Size;
import mandelreel.preset.syntax.TextFile;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Container;

/**
 * Renders a range of frames to the kind of output that a file's name asks for. Interrupting the
 * calling thread ends a render with a {@link java.util.concurrent.CancellationException}, and the
 * same call carries on from there.
 */
public final class Videos {
  private static final int LONGEST_SIDE = 8192;
  private static final int LONGEST_SHORTER_SIDE = 4320;

  private Videos() {}

  /** Renders the frames, and returns the number of bytes written. */
  public static long render(Job job, FrameRange range, Path target) throws IOException {
    return render(job, range, Part.WHOLE, Encoding.DEFAULT, Reuse.MATCHING, target).bytes();
  }

  /** Renders a part of the frames. */
  public static Rendered render(
      Job job, FrameRange range, Part part, Encoding encoding, Reuse reuse, Path target)
      throws IOException {
    Segments all = Segments.of(range, job.film().settings().fps());
    String extension = TextFile.extension(target);
    Optional<FramePattern> pattern = FramePattern.of(target);
    if (extension.equals("png") && pattern.isPresent()) {
      encoding.requireOpen("PNG frames");
      return FrameFiles.render(job, Partitioner.of(job, all, part), pattern.get(), reuse);
    }
    if (extension.equals("y4m")) {
      checkY4m(job, part, encoding);
      return new Rendered(
          WorkFolder.use(target, work -> Streams.y4m(job, all, work)), RenderStats.NONE);
    }
    Container container = Container.of(extension).orElseThrow(() -> unknownKind(target));
    Optional<Codec> ffmpegs = encoding.forFfmpeg(target, container);
    if (container == Container.GIF) {
      checkLimit(job.film().preset());
      requireWhole(part);
      job.warnOfEightBits("GIF", "write a .webm or a .mov");
      return new Rendered(
          WorkFolder.use(target, work -> Streams.gif(job, all, work)), RenderStats.NONE);
    }
    Preset preset = job.film().preset();
    checkSize(preset);
    if (ffmpegs.isEmpty()) {
      job.warnOfEightBits("the built-in MP4", "add --codec h265, or write a .mov");
    }
    return WorkFolder.use(
        target,
        work -> {
          SegmentCodec codec = encoding.segmentCodec(preset, work);
          Manifest manifest = new Manifest(part, all.range(), Partitioner.of(job, all, part));
          return new Export(preset, manifest, codec, reuse, job.progress()).write(job, work);
        });
  }

  /** Writes the frames to a stream as Y4M. */
  public static Rendered stream(
      Job job, FrameRange range, Part part, Encoding encoding, OutputStream out)
      throws IOException {
    checkY4m(job, part, encoding);
    Segments all = Segments.of(range, job.film().settings().fps());
    return new Rendered(Streams.y4m(job, all, out), RenderStats.NONE);
  }

  /** Refuses a size that a video cannot have. */
  public static void checkSize(Preset preset) {
    checkLimit(preset);
    Size size = preset.settings().size();
    if (size.width() % 2 != 0 || size.height() % 2 != 0) {
      Size even = new Size(Math.max(2, size.width() & -2), Math.max(2, size.height() & -2));
      throw new BadInputException(
          preset.problem(
              "size", "size " + size + " has an odd side, and video needs even ones; use " + even));
    }
  }

  private static void checkLimit(Preset preset) {
    Size size = preset.settings().size();
    if (Math.max(size.width(), size.height()) > LONGEST_SIDE
        || size.shorterSide() > LONGEST_SHORTER_SIDE) {
      throw new BadInputException(
          preset.problem(
              "size", "size " + size + " is too large for video; the limit is 8192x4320"));
    }
  }

  private static void checkY4m(Job job, Part part, Encoding encoding) {
    encoding.requireOpen("Y4M");
    requireWhole(part);
    checkSize(job.film().preset());
  }

  private static void requireWhole(Part part) {
    if (!part.equals(Part.WHOLE)) {
      throw new BadInputException(
          "--part: such parts could not be joined;"
              + " write an .mp4, .mov, .mkv or .webm, or PNG frames");
    }
  }

  private static BadInputException unknownKind(Path target) {
    return new BadInputException(
        target
            + ": render cannot write this kind of file; end the name with .mp4, with %05d.png for"
            + " numbered frames, with .y4m or, if ffmpeg is installed, with .mov, .mkv, .webm or"
            + " .gif. For one picture, use preview");
  }
}
