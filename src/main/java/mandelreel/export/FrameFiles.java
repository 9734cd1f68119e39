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
import mandelreel.image.Picture;
import mandelreel.image.Png;
import mandelreel.image.PngText;
import mandelreel.preset.Size;

/**
 * Writes numbered PNG files. Each names its preset, its number and the renderer, so a segment whose
 * files are there already is skipped. All segment workers share this one sink.
 */
final class FrameFiles implements SegmentSink {
  private static final String KEYWORDS = "Mandelreel ";

  private final Job job;
  private final FramePattern pattern;
  private final WorkFolder work;
  private final PngText preset;
  private final AtomicLong bytes = new AtomicLong();
  private final AtomicInteger resumed = new AtomicInteger();

  private FrameFiles(Job job, FramePattern pattern, WorkFolder work) {
    this.job = job;
    this.pattern = pattern;
    this.work = work;
    preset = EmbeddedPreset.forPng(job.film().preset().selfContainedText());
  }

  static Rendered render(Job job, Segments segments, FramePattern pattern) throws IOException {
    Scheduler scheduler = job.scheduler(segments, segments.size(), 0);
    // The lock is on the first frame, so that parts and ranges can fill one folder at once.
    return WorkFolder.use(
        pattern.file(segments.range().first()),
        work -> {
          FrameFiles files = new FrameFiles(job, pattern, work);
          scheduler.run(() -> files);
          int kept = files.resumed.get();
          return new Rendered(
              files.bytes.get(), new RenderStats(segments.size() - kept, kept, 0, 0));
        });
  }

  @Override
  public boolean begin(FrameRange segment) throws IOException {
    long size = 0;
    for (int frame = segment.end() - 1; frame >= segment.first(); frame--) {
      Path file = pattern.file(frame);
      if (!Files.isRegularFile(file)
          || !PngText.read(file, KEYWORDS).equals(new PngText.Found(texts(frame), true))) {
        return true;
      }
      size += Files.size(file);
    }
    bytes.addAndGet(size);
    resumed.incrementAndGet();
    return false;
  }

  @Override
  public void add(FrameRange segment, int frame, int[] pixels) throws IOException {
    Size size = job.film().settings().size();
    Picture picture = new Picture(size.width(), size.height(), pixels);
    try (OutputFile output = OutputFile.at(work.temporary(), pattern.file(frame))) {
      Png.write(picture, texts(frame), output.stream(), job.workers());
      bytes.addAndGet(output.channel().size());
      output.commit();
    }
  }

  private List<PngText> texts(int frame) {
    String stamp = frame + " " + Long.toHexString(RendererVersion.CURRENT);
    return List.of(preset, new PngText(KEYWORDS + "frame 1", stamp));
  }
}
