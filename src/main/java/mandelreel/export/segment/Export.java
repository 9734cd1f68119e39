package mandelreel.export.segment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.export.container.Manifest;
import mandelreel.export.container.Muxer;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;

/**
 * Writes a video by way of segments that outlive a crash, whoever renders them and in whichever
 * codec.
 */
public record Export(
    Preset preset, Manifest manifest, SegmentCodec codec, Reuse reuse, Progress progress) {
  /** Sees to it that each segment is in the store or in its previous video, and reports it once. */
  public interface Maker {
    RenderStats make(Segments segments, Caps.Room room, Listener listener) throws IOException;
  }

  /** Hears, on any thread, that some whole segments are ready. */
  public interface Listener {
    void ready(FrameRange frames) throws IOException;
  }

  /** Renders the segments on this machine, and writes the work folder's target. */
  public Rendered write(Job job, WorkFolder work) throws IOException {
    long heap = Runtime.getRuntime().maxMemory();
    return write(
        work,
        work,
        new SegmentMaker(job.film(), codec, job.workers(), heap, progress, work, reuse));
  }

  /**
   * Writes the work folder's target, and has the store publish it. Only then are the segments
   * deleted.
   */
  public Rendered write(WorkFolder work, SegmentStore store, Maker maker) throws IOException {
    progress.stage("preparing the sound and the work folder");
    Muxer muxer = codec.muxer(preset, manifest, work, progress);
    Caps.Room room = room(muxer);
    Leftovers leftovers = new Leftovers(store, preset, codec, manifest.segments(), reuse);
    leftovers.notices().forEach(progress::notice);
    RenderStats stats;
    try (OutputFile output = work.output()) {
      // The cache has the previous video open, which on Windows would keep it from being replaced.
      try (SegmentCache cache = new SegmentCache(store, preset, codec, reuse)) {
        if (cache.previousIsAdoptable() && reuse != Reuse.ADOPT) {
          progress.notice(
              "Another build of Mandelreel made the existing video from this preset, so it is rendered anew. To take its segments as they are, stop and add --adopt.");
        }
        stats = make(work.watchFile(), cache, maker, room);
        work.deleteWatchFile();
        progress.stage("copying the segments into the video");
        // Where files cannot be locked, another render may have put its own segments in the store.
        if (muxer.write(output, preset.settings(), preset.selfContainedText(), manifest, cache)
            != stats.fingerprints()) {
          throw SegmentCache.changed();
        }
      }
      output.commit();
    }
    long bytes = Files.size(work.target());
    store.publish(work.target());
    leftovers.deleteUsed();
    if (Double.isFinite(room.bytes())
        && manifest.part().count() == 1
        && bytes > preset.settings().filesize().orElseThrow()) {
      warn(
          Key.FILESIZE,
          "is too low for "
              + codec
              + ", whose coarsest exceeds it; the built-in encoder can go lower");
    }
    return new Rendered(bytes, stats);
  }

  private Caps.Room room(Muxer muxer) throws IOException {
    if (codec.takesCap()) {
      return Caps.check(preset, manifest.whole(), muxer.extraBytes());
    }
    Settings settings = preset.settings();
    if (settings.bitrate().isPresent() || settings.filesize().isPresent()) {
      warn(
          settings.bitrate().isPresent() ? Key.BITRATE : Key.FILESIZE,
          "has no effect on " + codec + "; for a cap, write an .mp4");
    }
    return new Caps.Room(manifest.whole(), Double.POSITIVE_INFINITY);
  }

  private RenderStats make(Path watchFile, SegmentCache cache, Maker maker, Caps.Room room)
      throws IOException {
    progress.stage("looking for finished segments, and sharing out any cap");
    Segments segments = manifest.segments();
    // A copy of ProRes would double the largest files there are, and few players would show it.
    if (!codec.takesCap()) {
      return maker.make(segments, room, frames -> {});
    }
    try (GrowingPreview watch =
        new GrowingPreview(watchFile, preset.settings().videoFormat(), segments, cache, progress)) {
      if (watch.willGrow()) {
        progress.watchable(watchFile, reuse == Reuse.FRESH);
      }
      return maker.make(segments, room, watch::ready);
    }
  }

  private void warn(Key key, String cause) {
    progress.notice("warning: " + preset.problem(key.toString(), key + " " + cause));
  }
}
