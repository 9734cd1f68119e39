package mandelreel.export.segment;

import java.io.IOException;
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
  private final Reuse reuse;
  private final Progress progress;

  /** Sees to it that each segment is in the store or in its previous video, and reports it once. */
  public interface Maker {
    RenderStats make(Segments segments, Caps.Room room, Listener listener) throws IOException;
  }

  /** Hears, on any thread, that some whole segments are ready. */
  public interface Listener {
    void ready(FrameRange frames) throws IOException;
  }

  /** Takes the finished video from the work folder's target to its real place. */
  public interface Delivery {
    void deliver() throws IOException;
  }

  private Mp4Export(Preset preset, Manifest manifest, Reuse reuse, Progress progress) {
    this.preset = preset;
    this.manifest = manifest;
    this.reuse = reuse;
    this.progress = progress;
  }

  /** For a video in one piece. */
  public Mp4Export(Preset preset, FrameRange range, Reuse reuse, Progress progress) {
    this(preset, new Manifest(Segments.of(range, preset.settings().fps())), reuse, progress);
  }

  /** Renders a part, or the whole, on this machine. */
  public static Rendered render(Job job, Segments all, Part part, Reuse reuse, WorkFolder work)
      throws IOException {
    Film film = job.film();
    Manifest manifest = new Manifest(part, all.range(), Partitioner.of(job, all, part));
    long heap = Runtime.getRuntime().maxMemory();
    Maker maker = new SegmentMaker(film, job.workers(), heap, job.progress(), work, reuse);
    return new Mp4Export(film.preset(), manifest, reuse, job.progress())
        .write(work, work, maker, () -> {});
  }

  /** Writes the work folder's target. The segments are deleted only once that is delivered. */
  public Rendered write(WorkFolder work, SegmentStore store, Maker maker, Delivery delivery)
      throws IOException {
    Soundtrack soundtrack = Soundtrack.of(preset, manifest, work, progress::notice);
    Caps.Room room =
        Caps.check(preset, manifest.whole(), soundtrack == null ? 0 : soundtrack.wholeBytes());
    Leftovers leftovers = new Leftovers(store, preset, manifest.segments(), reuse);
    leftovers.notices().forEach(progress::notice);
    RenderStats stats;
    long bytes;
    try (OutputFile output = work.output()) {
      // The cache has the previous video open, which on Windows would keep it from being replaced.
      try (SegmentCache cache = new SegmentCache(store, preset, reuse)) {
        if (cache.previousIsAdoptable() && reuse != Reuse.ADOPT) {
          progress.notice(
              "Another build of Mandelreel made the existing video from this preset, so it is rendered anew. To take its segments as they are, stop and add --adopt.");
        }
        stats = make(work.watchFile(), cache, maker, room);
        work.deleteWatchFile();
        assemble(output, work, cache, soundtrack, stats);
      }
      bytes = output.channel().size();
      output.commit();
    }
    delivery.deliver();
    leftovers.deleteUsed();
    return new Rendered(bytes, stats);
  }

  private RenderStats make(Path watchFile, SegmentCache cache, Maker maker, Caps.Room room)
      throws IOException {
    Segments segments = manifest.segments();
    try (GrowingPreview watch =
        new GrowingPreview(watchFile, preset.settings().videoFormat(), segments, cache, progress)) {
      if (watch.willGrow()) {
        progress.watchable(watchFile, reuse == Reuse.FRESH);
      }
      return maker.make(segments, room, watch::ready);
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
