package mandelreel.export.container;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import mandelreel.export.file.Checksum;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Settings;
import mandelreel.video.ByteSource;
import mandelreel.video.EncodedFrame;
import mandelreel.video.mp4.AvcConfig;
import mandelreel.video.mp4.DecoderConfig;
import mandelreel.video.mp4.Mp4Writer;
import mandelreel.video.mp4.OpaqueConfig;
import mandelreel.video.mp4.UuidBox;
import mandelreel.video.mp4.VideoTrack;

/** Writes what {@link IndexedMp4} reads. The index waits in a scratch file, not in memory. */
public final class IndexedMp4Writer implements Closeable {
  /** A frame's bytes as they are in the file, and where. */
  record Stored(long offset, byte[] data) {}

  /** Puts frames into the file, or finds them there. */
  interface Layout {
    Stored place(EncodedFrame frame) throws IOException;

    /** Completes the file up to our boxes. */
    default void finish() throws IOException {}
  }

  private final FileChannel channel;
  private final Manifest manifest;
  private final NavigableMap<Integer, ? extends DecoderConfig> configs;
  private final Layout layout;
  private final FileChannel index;
  private final ByteBuffer frames = ByteBuffer.allocate(Segments.LONGEST * IndexedMp4.FRAME_BYTES);
  private final CRC32C crc = new CRC32C();

  /**
   * Starts on a channel, which the caller closes.
   *
   * @param configs each by the first of its frames, counted from the file's first
   */
  IndexedMp4Writer(
      FileChannel channel,
      Layout layout,
      NavigableMap<Integer, ? extends DecoderConfig> configs,
      Manifest manifest,
      Path scratch)
      throws IOException {
    this.channel = channel;
    this.manifest = manifest;
    this.configs = configs;
    this.layout = layout;
    index =
        FileChannel.open(
            scratch,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Writes a file of one segment from this build's encoder. */
  public static IndexedMp4Writer ofSegment(
      FileChannel channel, Settings settings, FrameRange segment, Path scratch) throws IOException {
    NavigableMap<Integer, AvcConfig> configs =
        new TreeMap<>(Map.of(0, AvcConfig.of(settings.videoFormat())));
    Mp4Writer video = new Mp4Writer(channel, settings.videoFormat(), segment.count(), null, null);
    return new IndexedMp4Writer(
        channel,
        writing(video, channel),
        configs,
        new Manifest(Segments.of(segment, settings.fps())),
        scratch);
  }

  /**
   * Adds the index and the preset to a clip that ffmpeg has encoded. All its segments get one
   * fingerprint.
   */
  public static void index(
      Path clip, Manifest manifest, Fingerprint fingerprint, String presetText, Path scratch)
      throws IOException {
    try (ByteSource source = ByteSource.open(clip);
        FileChannel channel = FileChannel.open(clip, StandardOpenOption.APPEND)) {
      OpaqueConfig config = VideoTrack.opaqueConfig(source);
      List<VideoTrack.Sample> samples = VideoTrack.samples(source);
      FrameRange range = manifest.segments().range();
      if (samples.size() != range.count()) {
        throw new IOException("ffmpeg made " + samples.size() + " frames of " + range.count());
      }
      try (IndexedMp4Writer writer =
          new IndexedMp4Writer(
              channel,
              new PacketFinder(source, config),
              new TreeMap<>(Map.of(0, config)),
              manifest,
              scratch)) {
        for (FrameRange segment : manifest.segments()) {
          for (int frame = segment.first(); frame < segment.end(); frame++) {
            writer.add(samples.get(frame - range.first()).read(source));
          }
          writer.endSegment(fingerprint);
        }
        writer.finish(presetText);
      }
      channel.force(false);
    }
  }

  /** The layout of an MP4 that is being written to a channel. */
  static Layout writing(Mp4Writer video, FileChannel channel) {
    return new Layout() {
      @Override
      public Stored place(EncodedFrame frame) throws IOException {
        video.add(frame);
        // The frame is the last thing written. The muxer may renumber a key frame.
        byte[] written = frame.key() ? new byte[frame.data().length] : frame.data();
        long offset = channel.position() - written.length;
        if (frame.key()) {
          ByteSource.readFully(channel, offset, written);
        }
        return new Stored(offset, written);
      }

      @Override
      public void finish() throws IOException {
        video.finish();
      }
    };
  }

  /** Takes the next frame in decoding order. */
  public void add(EncodedFrame frame) throws IOException {
    Stored stored = layout.place(frame);
    crc.update(stored.data());
    frames.putLong(stored.offset()).putInt(stored.data().length);
    frames.put((byte) (frame.key() ? 1 : 0)).put((byte) frame.displayOffset());
  }

  public void endSegment(Fingerprint fingerprint) throws IOException {
    ByteBuffer record = ByteBuffer.allocate(IndexedMp4.SEGMENT_BYTES + frames.position());
    record.putLong(fingerprint.high()).putLong(fingerprint.low()).putInt((int) crc.getValue());
    Channels.newOutputStream(index).write(Checksum.apply(record.put(frames.flip())));
    frames.clear();
    crc.reset();
  }

  /** Takes all the manifest's segments from a source. Returns the sum of their fingerprints. */
  long addAll(Muxer.Source source) throws IOException {
    long fingerprints = 0;
    for (FrameRange segment : manifest.segments()) {
      Fingerprint fingerprint = source.copy(segment, this::add);
      endSegment(fingerprint);
      fingerprints += fingerprint.low();
    }
    return fingerprints;
  }

  /** Completes the file, and leaves the channel at its end. */
  public void finish(String presetText) throws IOException {
    layout.finish();
    OutputStream out = Channels.newOutputStream(channel);
    ConfigBox.write(configs, out);
    out.write(UuidBox.header(IndexedMp4.BOX, IndexedMp4.indexBytes(manifest.segments())));
    out.write(manifest.encode());
    Channels.newInputStream(index.position(0)).transferTo(out);
    EmbeddedPreset.writeBox(presetText, out);
  }

  @Override
  public void close() throws IOException {
    index.close();
  }
}
