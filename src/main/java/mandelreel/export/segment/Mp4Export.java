package mandelreel.export.segment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.export.container.Assembly;
import mandelreel.export.container.Manifest;
import mandelreel.export.container.Soundtrack;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Partitioner;
import mandelreel.export.schedule.Progress;
import mandelreel.export.schedule.Segments;
import mandelreel.film.Film;
import mandelreel.preset.Preset;
import org.jspecify.annotations.Nullable;

/** Writes an MP4 by way of segments that outlive a crash, whoever renders them. */
public final class Mp4Export {
  private final Preset preset;
  private final Manifest manifest;
  private final Progress progress;

  /** Sees to it that each segment is in the store or in its previous video, and reports it once. */
  public interface Maker {
    RenderStats make(Segments segments, Listener listener) throws IOException;
  }

  /** Hears, on any thread, that some whole segments are ready. */
  public interface Listener {
    void ready(FrameRange frames) throws IOException;
  }

  private Mp4Export(Preset preset, Manifest manifest, Progress progress) {
    this.preset = preset;
    this.manifest = manifest;
    this.progress = progress;
  }

  /** For a video in one piece. */
  public Mp4Export(Preset preset, FrameRange range, Progress progress) {
    this(preset, new Manifest(Segments.of(range, preset.settings().fps())), progress);
  }

  /** Renders a part, or the whole, on this machine. */
  public static Rendered render(Job job, Segments all, Part part, WorkFolder work)
      throws IOException {
    Film film = job.film();
    Manifest manifest = new Manifest(part, all.range(), Partitioner.of(job, all, part));
    long heap = Runtime.getRuntime().maxMemory();
    Maker maker = new SegmentMaker(film, job.workers(), heap, job.progress(), work);
    return new Mp4Export(film.preset(), manifest, job.progress()).write(work, work, maker);
  }

  /** Writes the work folder's target, and then deletes the segments in that folder. */
  public Rendered write(WorkFolder work, SegmentStore store, Maker maker) throws IOException {
    Soundtrack soundtrack = Soundtrack.of(preset, manifest, work);
    RenderStats stats;
    try (OutputFile output = work.output()) {
      try (SegmentCache cache = new SegmentCache(store)) {
        stats = make(work.watchFile(), cache, maker);
        work.deleteWatchFile();
        assemble(output, work, cache, soundtrack, stats);
      }
      output.commit();
    }
    work.deleteSegments();
    return new Rendered(Files.size(work.target()), stats);
  }

  private RenderStats make(Path watchFile, SegmentCache cache, Maker maker) throws IOException {
    Segments segments = manifest.segments();
    if (segments.size() > 1) {
      progress.watchable(watchFile);
    }
    try (GrowingPreview watch =
        new GrowingPreview(watchFile, preset.settings().videoFormat(), segments, cache)) {
      return maker.make(segments, watch::ready);
    }
  }

  private void assemble(
      OutputFile output,
      WorkFolder work,
      SegmentCache cache,
      @Nullable Soundtrack soundtrack,
      RenderStats stats)
      throws IOException {
    long fingerprints =
        Assembly.write(
            output,
            work,
            preset.settings(),
            preset.selfContainedText(),
            manifest,
            soundtrack,
            cache);
    // Where files cannot be locked, another render may have put its own segments in the store.
    if (fingerprints != stats.fingerprints()) {
      throw SegmentCache.changed();
    }
  }
}
