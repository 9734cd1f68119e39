package mandelreel.export.segment;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.container.IndexedMp4;
import mandelreel.export.container.Muxer;
import mandelreel.export.file.RendererVersion;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Preset;
import mandelreel.video.ByteSource;
import mandelreel.video.mp4.DecoderConfig;
import org.jspecify.annotations.Nullable;

/**
 * The segments that exist already. It looks among those that {@link Leftovers} has adopted from
 * another build, then among this build's in the store, and then in the video that is to be
 * replaced.
 */
final class SegmentCache implements Muxer.Source, Closeable {
  private final SegmentStore store;
  private final Reuse reuse;
  private final int segmentLength;
  private final @Nullable IndexedMp4 previous;
  private final boolean previousIsAdoptable;

  SegmentCache(SegmentStore store, Preset preset, SegmentCodec codec, Reuse reuse)
      throws IOException {
    this.store = store;
    segmentLength = Segments.of(new FrameRange(0, 1), preset.settings().fps()).length();
    this.reuse = reuse;
    previous = reuse == Reuse.FRESH ? null : indexed(store.openPrevious()).orElse(null);
    previousIsAdoptable =
        previous != null
            && previous.manifest().renderer() != RendererVersion.CURRENT
            && previous.isOf(preset)
            && previous.config().filter(codec::fits).isPresent()
            && previous.fits(preset.settings().videoFormat());
  }

  static String name(FrameRange segment) {
    return "segment-" + segment.first() + ".mp4";
  }

  static String adoptedName(int firstFrame) {
    return "adopted-" + firstFrame + ".mp4";
  }

  /** Whether another build made the previous video from the same preset text. */
  boolean previousIsAdoptable() {
    return previousIsAdoptable;
  }

  /** Looks for an intact segment that may stand for one with this fingerprint. */
  Optional<RenderStats> find(FrameRange segment, Fingerprint wanted) throws IOException {
    try (IndexedMp4 adopted = openAdopted(segment)) {
      if (adopted != null) {
        return Optional.of(
            RenderStats.adopted(adopted.intact(segment).orElseThrow(SegmentCache::changed)));
      }
    }
    if (keepIfValid(segment, wanted)) {
      return Optional.of(RenderStats.resumed(wanted));
    }
    if (previous != null && previousIsAdoptable && reuse == Reuse.ADOPT) {
      return previous.standsAlone(segment)
          ? previous.intact(segment).map(RenderStats::adopted)
          : Optional.empty();
    }
    return previous != null && previous.holds(segment, wanted)
        ? Optional.of(RenderStats.reused(wanted))
        : Optional.empty();
  }

  /**
   * Whether the store has this build's segment. A damaged or outdated one is deleted. Where there
   * was none, nothing is deleted, since a twin task on a cluster may store it at any moment.
   */
  boolean keepIfValid(FrameRange segment, Fingerprint wanted) throws IOException {
    Optional<ByteSource> file = store.open(name(segment));
    if (file.isEmpty()) {
      return false;
    }
    try (IndexedMp4 stored = indexed(file).orElse(null)) {
      if (stored != null && stored.holds(segment, wanted)) {
        return true;
      }
    }
    store.delete(name(segment));
    return false;
  }

  @Override
  public DecoderConfig config(FrameRange segment) throws IOException {
    return read(segment, file -> file.config(segment));
  }

  @Override
  public Fingerprint copy(FrameRange segment, IndexedMp4.FrameSink sink) throws IOException {
    return read(segment, file -> file.copy(segment, sink));
  }

  private interface Read<T> {
    T from(IndexedMp4 file) throws IOException;
  }

  /** Reads from the file that holds a segment, once that has been found or stored. */
  private <T> T read(FrameRange segment, Read<T> read) throws IOException {
    IndexedMp4 adopted = openAdopted(segment);
    try (IndexedMp4 stored =
        adopted != null ? adopted : indexed(store.open(name(segment))).orElse(null)) {
      IndexedMp4 file = stored != null ? stored : previous;
      if (file == null) {
        throw changed();
      }
      return read.from(file);
    } catch (IndexedMp4.DamagedException e) {
      throw changed();
    }
  }

  /** Null unless an adopted file has just these frames: a range may have cut it elsewhere. */
  private @Nullable IndexedMp4 openAdopted(FrameRange segment) throws IOException {
    for (int back = LegacyPieces.MOST_SEGMENTS - 1; back >= 0; back--) {
      int first =
          back == 0 ? segment.first() : (segment.first() / segmentLength - back) * segmentLength;
      IndexedMp4 file = indexed(store.open(adoptedName(first))).orElse(null);
      if (file != null && file.manifest().segments().has(segment)) {
        return file;
      } else if (file != null) {
        file.close();
      }
    }
    return null;
  }

  static IOException changed() {
    return new IOException(
        "a finished segment was changed or removed while the render ran;"
            + " run the same command again, which redoes only what is missing");
  }

  @Override
  public void close() throws IOException {
    if (previous != null) {
      previous.close();
    }
  }

  static Optional<IndexedMp4> indexed(Optional<ByteSource> file) throws IOException {
    return file.isPresent() ? IndexedMp4.open(file.get()) : Optional.empty();
  }
}
