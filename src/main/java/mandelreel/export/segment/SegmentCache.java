package mandelreel.export.segment;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import mandelreel.export.container.Assembly;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.container.IndexedMp4;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.schedule.FrameRange;
import mandelreel.video.ByteSource;
import mandelreel.video.mp4.AvcConfig;

/** The segments that exist already: in a store, or else in the video that is to be replaced. */
final class SegmentCache implements Assembly.Source, Closeable {
  private final SegmentStore store;
  private final Optional<IndexedMp4> previous;

  SegmentCache(SegmentStore store) throws IOException {
    this.store = store;
    previous = indexed(store.openPrevious());
  }

  static String name(FrameRange segment) {
    return "segment-" + segment.first() + ".mp4";
  }

  /** Looks for a sound segment with this fingerprint, and clears a torn or stale one away. */
  Optional<RenderStats> find(FrameRange segment, Fingerprint wanted) throws IOException {
    try (IndexedMp4 stored = indexed(store.open(name(segment))).orElse(null)) {
      if (stored != null && stored.holds(segment, wanted)) {
        return Optional.of(RenderStats.resumed(wanted));
      }
    }
    store.delete(name(segment));
    return previous.isPresent() && previous.get().holds(segment, wanted)
        ? Optional.of(RenderStats.reused(wanted))
        : Optional.empty();
  }

  @Override
  public AvcConfig config(FrameRange segment) throws IOException {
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
    try (IndexedMp4 stored = indexed(store.open(name(segment))).orElse(null)) {
      if (stored == null && previous.isEmpty()) {
        throw changed();
      }
      return read.from(stored == null ? previous.get() : stored);
    } catch (IndexedMp4.DamagedException e) {
      throw changed();
    }
  }

  static IOException changed() {
    return new IOException(
        "a finished segment was changed or removed while the render ran;"
            + " run the same command again, which redoes only what is missing");
  }

  @Override
  public void close() throws IOException {
    if (previous.isPresent()) {
      previous.get().close();
    }
  }

  private static Optional<IndexedMp4> indexed(Optional<ByteSource> file) throws IOException {
    return file.isPresent() ? IndexedMp4.open(file.get()) : Optional.empty();
  }
}
