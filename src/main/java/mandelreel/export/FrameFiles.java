package mandelreel.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.file.FramePattern;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.RendererVersion;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Scheduler;
import mandelreel.export.schedule.SegmentSink;
import mandelreel.export.schedule.Segments;
import mandelreel.export.segment.RenderStats;
import mandelreel.export.segment.Rendered;
import mandelreel.export.segment.Reuse;
import mandelreel.image.Png;
import mandelreel.image.PngText;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Raster;

/**
 * Writes numbered PNG files. Each holds its preset's text, its number and the build that made it,
 * so a segment whose files are there already is skipped. All segment workers share this one sink.
 */
final class FrameFiles implements SegmentSink {
  private static final String KEYWORDS = "Mandelreel ";

  private final Job job;
  private final FramePattern pattern;
  private final Reuse reuse;
  private final WorkFolder work;
  private final PngText preset;
  private final AtomicLong bytes = new AtomicLong();
  private final AtomicInteger resumed = new AtomicInteger();
  private final AtomicInteger adopted = new AtomicInteger();

  private FrameFiles(Job job, FramePattern pattern, Reuse reuse, WorkFolder work) {
    this.job = job;
    this.pattern = pattern;
    this.reuse = reuse;
    this.work = work;
    preset = EmbeddedPreset.forPng(job.film().preset().selfContainedText());
  }

  static Rendered render(Job job, Segments segments, FramePattern pattern, Reuse reuse)
      throws IOException {
    Scheduler scheduler = job.scheduler(segments, segments.size(), 0);
    // The lock is on the first frame, so that parts and ranges can fill one folder at once.
    return WorkFolder.use(
        pattern.file(segments.range().first()),
        work -> {
          FrameFiles files = new FrameFiles(job, pattern, reuse, work);
          scheduler.run(() -> files);
          int resumed = files.resumed.get();
          int adopted = files.adopted.get();
          return new Rendered(
              files.bytes.get(),
              new RenderStats(segments.size() - resumed - adopted, resumed, 0, adopted, 0));
        });
  }

  @Override
  public boolean begin(FrameRange segment) throws IOException {
    if (reuse == Reuse.FRESH) {
      return true;
    }
    long size = 0;
    boolean otherBuild = false;
    for (int frame = segment.end() - 1; frame >= segment.first(); frame--) {
      Path file = pattern.file(frame);
      if (!Files.isRegularFile(file)) {
        return true;
      }
      PngText.Found found = PngText.read(file, KEYWORDS);
      if (!isFrame(found, frame)) {
        return true;
      }
      otherBuild |= !found.texts().equals(texts(frame));
      size += Files.size(file);
    }
    bytes.addAndGet(size);
    if (!otherBuild) {
      resumed.incrementAndGet();
    } else if (adopted.getAndIncrement() == 0) {
      job.progress()
          .notice(
              "Carrying on from frames that another build of Mandelreel made from this preset. To render everything anew, use --fresh.");
    }
    return false;
  }

  /** Whether a file is whole, and is this frame of this preset by any build. */
  private boolean isFrame(PngText.Found found, int frame) {
    return found.intact()
        && found.texts().size() == 2
        && found.texts().get(0).equals(preset)
        && found.texts().get(1).text().startsWith(frame + " ");
  }

  @Override
  public void add(FrameRange segment, int frame, Raster picture) throws IOException {
    try (OutputFile output = OutputFile.at(work.temporary(), pattern.file(frame))) {
      Png.write((Frame) picture, job.film().deep(), texts(frame), output.stream(), job.workers());
      bytes.addAndGet(output.channel().size());
      output.commit();
    }
  }

  private List<PngText> texts(int frame) {
    String stamp = frame + " " + Long.toHexString(RendererVersion.CURRENT);
    return List.of(preset, new PngText(KEYWORDS + "frame 1", stamp));
  }
}
