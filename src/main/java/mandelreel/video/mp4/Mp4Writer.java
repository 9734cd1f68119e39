package mandelreel.video.mp4;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import mandelreel.video.EncodedFrame;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.HintedEncoder;
import mandelreel.video.h264.syntax.LevelMeter;
import mandelreel.video.h264.syntax.ParameterSets;
import mandelreel.video.sound.Sound;
import org.jcodec.containers.mp4.boxes.Header;
import org.jspecify.annotations.Nullable;

/**
 * Writes an MP4 with its index before its data. The frame count fixes the room for each table of
 * the index, so the tables go to the file as they grow, and memory does not grow with length.
 *
 * <p>Frames of several builds may need different parameter sets. Each set then gets a sample
 * description, as the standard asks, and is repeated before its key frames for those players that
 * read only the first description.
 */
public final class Mp4Writer {
  private static final int FRAMES_PER_CHUNK = 16;
  private static final int DATA_HEADER_BYTES = 16;

  private final SeekableByteChannel channel;
  private final int frameCount;
  private final Mp4Header header;
  private final NavigableMap<Integer, AvcConfig> configs;
  private final AvcConfig ownConfig;
  private final int framesPerChunk;

  /** Finds the H.264 level that the file declares, which {@link #finish} writes. */
  private final LevelMeter meter;

  /** The file positions of the level in each SPS that stands before a key frame. */
  private final List<Long> inBandLevels = new ArrayList<>();

  private final @Nullable SoundWriter sound;
  private final Table sizes;
  private final Table displayDelays;
  private final Table chunkOffsets;
  private final Table keyFrames;
  private final long dataStart;
  private long dataEnd;
  private int frames;
  private int keys;
  private int keysInARow;

  /** For frames that are all from this build's encoder. */
  public Mp4Writer(
      SeekableByteChannel channel,
      VideoFormat format,
      int frameCount,
      @Nullable String title,
      @Nullable Sound sound)
      throws IOException {
    this(channel, format, new TreeMap<>(Map.of(0, AvcConfig.of(format))), frameCount, title, sound);
  }

  /**
   * Starts at the beginning of the channel, which the caller closes.
   *
   * @param configs each by the key frame from which it holds, the first by 0
   * @param sound the soundtrack, which starts with the first frame
   */
  public Mp4Writer(
      SeekableByteChannel channel,
      VideoFormat format,
      NavigableMap<Integer, AvcConfig> configs,
      int frameCount,
      @Nullable String title,
      @Nullable Sound sound)
      throws IOException {
    this.channel = channel;
    this.frameCount = frameCount;
    this.configs = configs;
    ownConfig = AvcConfig.of(format);
    meter = new LevelMeter(format);
    // A description can change only from one chunk to the next.
    framesPerChunk = configs.size() == 1 ? FRAMES_PER_CHUNK : 1;
    header = new Mp4Header(format, configs, frameCount, framesPerChunk, title, sound != null);
    this.sound =
        sound == null ? null : new SoundWriter(sound, format.rate(), frameCount, FRAMES_PER_CHUNK);
    int chunks = (frameCount + framesPerChunk - 1) / framesPerChunk;
    sizes =
        new Table(
            header.bytes(meter.idc(), 0, 0).remaining(), "stsz", 4L * frameCount, 0, frameCount);
    displayDelays = new Table(sizes.end, "ctts", 8L * frameCount, frameCount);
    chunkOffsets = new Table(displayDelays.end, "co64", 8L * chunks, chunks);
    // This table comes last, as its length is known only at the end. A "free" box takes the rest.
    keyFrames = new Table(chunkOffsets.end, "stss", 4L * frameCount, frameCount);
    dataStart = keyFrames.end + soundTrack().remaining() + 8;
    dataEnd = dataStart + DATA_HEADER_BYTES;
    channel.truncate(0);
  }

  /** Appends the next frame in decoding order. */
  public void add(EncodedFrame frame) throws IOException {
    if (frames == frameCount) {
      throw new IllegalStateException("The video already has its " + frameCount + " frames");
    }
    if (sound != null && frames % FRAMES_PER_CHUNK == 0) {
      dataEnd = sound.writeBefore(frames, dataEnd, this::write);
    }
    if (frames % framesPerChunk == 0) {
      chunkOffsets.add((int) (dataEnd >>> 32));
      chunkOffsets.add((int) dataEnd);
    }
    AvcConfig config = configs.floorEntry(frames).getValue();
    long start = dataEnd;
    if (frame.key() && configs.size() > 1) {
      inBandLevels.add(start + AvcConfig.IN_BAND_LEVEL_AT);
      dataEnd = write(start, ByteBuffer.wrap(config.inBand(meter.idc())));
    }
    frames++;
    meter.add(frame.data().length);
    sizes.add((int) (dataEnd - start) + frame.data().length);
    displayDelays.add(1);
    displayDelays.add(
        Math.multiplyExact(
            frame.displayOffset() + ParameterSets.REORDER_DEPTH, header.ticksPerFrame()));
    byte[] data = frame.data();
    keysInARow = frame.key() ? keysInARow + 1 : 0;
    if (frame.key()) {
      keyFrames.add(frames);
      keys++;
      // Under other parameter sets the identifier may lie elsewhere in the slice header.
      if (config.equals(ownConfig)) {
        data = HintedEncoder.withKeyId(data, keysInARow % 2 == 0);
      }
    }
    dataEnd = write(dataEnd, ByteBuffer.wrap(data));
  }

  /** Completes the index, once every frame is added. Until then the file does not play. */
  public void finish() throws IOException {
    if (frames != frameCount) {
      throw new IllegalStateException("The video has " + frames + " of " + frameCount + " frames");
    }
    sizes.flush();
    displayDelays.flush();
    chunkOffsets.flush();
    keyFrames.flush();
    int level = meter.idc();
    for (long position : inBandLevels) {
      write(position, ByteBuffer.wrap(new byte[] {(byte) level}));
    }
    ByteBuffer soundTrack = soundTrack();
    write(0, header.bytes(level, keyFrames.position - sizes.start, soundTrack.remaining()));
    long indexEnd = write(keyFrames.position, soundTrack);
    write(chunkOffsets.end, tableHeader("stss", 4L * keys, keys).flip());
    write(indexEnd, boxHeader("free", dataStart - indexEnd));
    ByteBuffer data = boxHeader("mdat", 1); // 1 announces a size of 64 bits
    write(write(dataStart, data), ByteBuffer.allocate(8).putLong(0, dataEnd - dataStart));
    channel.position(dataEnd);
  }

  private ByteBuffer soundTrack() {
    return sound == null ? ByteBuffer.allocate(0) : sound.track(header);
  }

  private long write(long position, ByteBuffer bytes) throws IOException {
    long end = position + bytes.remaining();
    channel.position(position);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    return end;
  }

  private static ByteBuffer boxHeader(String type, long size) {
    ByteBuffer bytes = ByteBuffer.allocate(8);
    Header.createHeader(type, size).write(bytes);
    return bytes.flip();
  }

  private static ByteBuffer tableHeader(String type, long entryBytes, int... fields) {
    int length = 12 + 4 * fields.length;
    ByteBuffer bytes = ByteBuffer.allocate(length);
    bytes.put(boxHeader(type, length + entryBytes)).putInt(0);
    for (int field : fields) {
      bytes.putInt(field);
    }
    return bytes;
  }

  /** A box of numbers that is written, a buffer at a time, to the room reserved for it. */
  private final class Table {
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 14);
    private final long start;
    private final long end;
    private long position;

    Table(long start, String type, long entryBytes, int... fields) {
      pending.put(tableHeader(type, entryBytes, fields).flip());
      this.start = start;
      position = start;
      end = start + pending.position() + entryBytes;
    }

    void add(int value) throws IOException {
      if (!pending.hasRemaining()) {
        flush();
      }
      pending.putInt(value);
    }

    void flush() throws IOException {
      position = write(position, pending.flip());
      pending.clear();
    }
  }
}
