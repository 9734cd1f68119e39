package mandelreel.export.container;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import mandelreel.export.file.Checksum;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Settings;
import mandelreel.video.ByteSource;
import mandelreel.video.EncodedFrame;
import mandelreel.video.mp4.AvcConfig;
import mandelreel.video.mp4.Mp4Writer;
import mandelreel.video.mp4.UuidBox;
import mandelreel.video.sound.Sound;
import org.jspecify.annotations.Nullable;

/** Writes what {@link IndexedMp4} reads. The index waits in a scratch file, not in memory. */
public final class IndexedMp4Writer implements Closeable {
  private final FileChannel channel;
  private final Manifest manifest;
  private final NavigableMap<Integer, AvcConfig> configs;
  private final Mp4Writer video;
  private final FileChannel index;
  private final ByteBuffer frames = ByteBuffer.allocate(Segments.LONGEST * IndexedMp4.FRAME_BYTES);
  private final CRC32C crc = new CRC32C();

  /** For a file of one segment from this build's encoder. */
  public IndexedMp4Writer(FileChannel channel, Settings settings, FrameRange segment, Path scratch)
      throws IOException {
    this(
        channel,
        settings,
        new TreeMap<>(Map.of(0, AvcConfig.of(settings.videoFormat()))),
        null,
        null,
        new Manifest(Segments.of(segment, settings.fps())),
        scratch);
  }

  /**
   * Starts at the beginning of the channel, which the caller closes.
   *
   * @param configs each by the first of its frames, counted from the file's first
   */
  IndexedMp4Writer(
      FileChannel channel,
      Settings settings,
      NavigableMap<Integer, AvcConfig> configs,
      @Nullable String title,
      @Nullable Sound sound,
      Manifest manifest,
      Path scratch)
      throws IOException {
    this.channel = channel;
    this.manifest = manifest;
    this.configs = configs;
    int frameCount = manifest.segments().range().count();
    video = new Mp4Writer(channel, settings.videoFormat(), configs, frameCount, title, sound);
    index =
        FileChannel.open(
            scratch,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Appends the next frame in decoding order. */
  public void add(EncodedFrame frame) throws IOException {
    video.add(frame);
    // The frame is the last thing written. It is read back, as the muxer may renumber a key frame.
    long end = channel.position();
    int size = frame.data().length;
    ByteBuffer written = ByteBuffer.allocate(size);
    ByteSource.readFully(channel, end - size, written.array());
    crc.update(written);
    frames.putLong(end - size).putInt(size);
    frames.put((byte) (frame.key() ? 1 : 0)).put((byte) frame.displayOffset());
  }

  public void endSegment(Fingerprint fingerprint) throws IOException {
    ByteBuffer record = ByteBuffer.allocate(IndexedMp4.SEGMENT_BYTES + frames.position());
    record.putLong(fingerprint.high()).putLong(fingerprint.low()).putInt((int) crc.getValue());
    Channels.newOutputStream(index).write(Checksum.apply(record.put(frames.flip())));
    frames.clear();
    crc.reset();
  }

  /** Completes the file, and leaves the channel at its end. */
  public void finish() throws IOException {
    video.finish();
    OutputStream out = Channels.newOutputStream(channel);
    ConfigBox.write(configs, out);
    out.write(UuidBox.header(IndexedMp4.BOX, IndexedMp4.indexBytes(manifest.segments())));
    out.write(manifest.encode());
    Channels.newInputStream(index.position(0)).transferTo(out);
  }

  @Override
  public void close() throws IOException {
    index.close();
  }
}
