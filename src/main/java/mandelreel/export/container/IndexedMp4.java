package mandelreel.export.container;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32C;
import mandelreel.export.file.Checksum;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Preset;
import mandelreel.video.ByteSource;
import mandelreel.video.EncodedFrame;
import mandelreel.video.VideoFormat;
import mandelreel.video.mp4.DecoderConfig;
import mandelreel.video.mp4.Matroska;
import mandelreel.video.mp4.UuidBox;
import mandelreel.video.mp4.VideoTrack;

/**
 * Reads segments back from one of our files: a video, a part or a work file. It is an MP4 or MOV,
 * or a Matroska file with such boxes after it. A box at the end holds a {@link Manifest} and then a
 * record for each segment, as docs/long-renders.md lays out.
 */
public final class IndexedMp4 implements Closeable {
  public static final UUID BOX = UUID.fromString("6d616e64-656c-4265-a56c-7c1d9e30b5a1");

  /** A frame's place, size, display offset and whether it is a key frame. */
  static final int FRAME_BYTES = 14;

  /** A segment's fingerprint, the checksum of its frames, and that of the record itself. */
  static final int SEGMENT_BYTES = 20 + Checksum.BYTES;

  private final ByteSource file;
  private final Manifest manifest;
  private final long records;
  private final boolean matroska;
  private final NavigableMap<Integer, DecoderConfig> configs;

  /** Takes frames in decoding order. */
  public interface FrameSink {
    void add(EncodedFrame frame) throws IOException;
  }

  /** A segment is not as it was written. */
  public static final class DamagedException extends IOException {
    private static final long serialVersionUID = 1;

    DamagedException(FrameRange segment) {
      super("frames " + segment.first() + " to " + (segment.end() - 1) + " are damaged");
    }
  }

  private IndexedMp4(ByteSource file, Manifest manifest, long records) throws IOException {
    this.file = file;
    this.manifest = manifest;
    this.records = records;
    configs = ConfigBox.read(file);
    matroska = Matroska.is(file);
  }

  /** Takes over the file, which may hold anything. Empty, and closed, without an intact index. */
  public static Optional<IndexedMp4> open(ByteSource file) throws IOException {
    Optional<IndexedMp4> opened = Optional.empty();
    try {
      UuidBox box = UuidBox.find(file, BOX).orElse(new UuidBox(0, 0));
      if (box.length() > Manifest.BYTES) {
        Manifest manifest = Manifest.decode(file.read(box.start(), Manifest.BYTES)).orElse(null);
        if (manifest != null && indexBytes(manifest.segments()) == box.length()) {
          opened = Optional.of(new IndexedMp4(file, manifest, box.start() + Manifest.BYTES));
        }
      }
      return opened;
    } finally {
      if (opened.isEmpty()) {
        file.close();
      }
    }
  }

  static long indexBytes(Segments segments) {
    return Manifest.BYTES + recordBytes(segments.size(), segments.range().count());
  }

  static long recordBytes(int segments, int frames) {
    return (long) SEGMENT_BYTES * segments + (long) FRAME_BYTES * frames;
  }

  public Manifest manifest() {
    return manifest;
  }

  /** The parameter sets that a segment's frames need. */
  public DecoderConfig config(FrameRange segment) throws IOException {
    var run = configs.floorEntry(segment.first() - manifest.segments().range().first());
    if (run == null) {
      throw new DamagedException(segment);
    }
    return run.getValue();
  }

  /** Whether the file has this segment, undamaged and with this fingerprint. */
  public boolean holds(FrameRange segment, Fingerprint wanted) throws IOException {
    try {
      return fingerprint(record(segment)).equals(wanted)
          && copy(segment, frame -> {}).equals(wanted);
    } catch (DamagedException | EOFException e) {
      return false;
    }
  }

  /** The segment's fingerprint, if the file has it undamaged. */
  public Optional<Fingerprint> intact(FrameRange segment) throws IOException {
    try {
      return Optional.of(copy(segment, frame -> {}));
    } catch (DamagedException | EOFException e) {
      return Optional.empty();
    }
  }

  /** Whether the file carries this preset's text. Segments of release 0.1.0 carry none. */
  public boolean isOf(Preset preset) throws IOException {
    return EmbeddedPreset.isIn(file, preset.selfContainedText());
  }

  /**
   * Whether a segment decodes without its neighbours, which one from a piece of several does not.
   */
  public boolean standsAlone(FrameRange segment) throws IOException {
    List<Integer> shown = new ArrayList<>();
    try {
      copy(
          segment,
          frame ->
              shown.add(
                  shown.isEmpty() && !frame.key() ? -1 : shown.size() + frame.displayOffset()));
    } catch (DamagedException | EOFException e) {
      return false;
    }
    return shown.stream().allMatch(place -> place >= 0 && place < shown.size());
  }

  /** That of its first frames; empty if it is damaged. */
  public Optional<DecoderConfig> config() {
    return Optional.ofNullable(configs.get(0));
  }

  /** Whether its frames have this size and rate. A Matroska file is taken at its word. */
  public boolean fits(VideoFormat format) throws IOException {
    return matroska || VideoTrack.read(file).filter(track -> track.fits(format)).isPresent();
  }

  /** Hands out a segment's frames. Damage may come to light only after the last. */
  public Fingerprint copy(FrameRange segment, FrameSink sink) throws IOException {
    ByteBuffer record = record(segment);
    boolean stripped = PacketFinder.strips(config(segment), matroska);
    Fingerprint fingerprint = fingerprint(record);
    int checksum = record.getInt();
    CRC32C crc = new CRC32C();
    for (int i = 0; i < segment.count(); i++) {
      byte[] data = file.read(record.getLong(), record.getInt()).array();
      crc.update(data);
      sink.add(
          new EncodedFrame(
              stripped ? PacketFinder.restored(data) : data, record.get() != 0, record.get()));
    }
    if ((int) crc.getValue() != checksum) {
      throw new DamagedException(segment);
    }
    return fingerprint;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private ByteBuffer record(FrameRange segment) throws IOException {
    Segments segments = manifest.segments();
    if (segments.has(segment)) {
      int framesBefore = segment.first() - segments.range().first();
      long start = records + recordBytes(segments.at(segment.first()), framesBefore);
      ByteBuffer record = file.read(start, (int) recordBytes(1, segment.count()));
      if (Checksum.holds(record)) {
        return record;
      }
    }
    throw new DamagedException(segment);
  }

  private static Fingerprint fingerprint(ByteBuffer record) {
    return new Fingerprint(record.getLong(), record.getLong());
  }
}
