package mandelreel.video.mp4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static mandelreel.video.h264.syntax.ParameterSets.BT_709;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import mandelreel.video.FrameRate;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.syntax.ParameterSets;
import mandelreel.video.sound.Sound;
import org.jcodec.common.model.Size;
import org.jcodec.containers.mp4.boxes.Box;
import org.jcodec.containers.mp4.boxes.DataBox;
import org.jcodec.containers.mp4.boxes.DataInfoBox;
import org.jcodec.containers.mp4.boxes.DataRefBox;
import org.jcodec.containers.mp4.boxes.FileTypeBox;
import org.jcodec.containers.mp4.boxes.HandlerBox;
import org.jcodec.containers.mp4.boxes.Header;
import org.jcodec.containers.mp4.boxes.SampleDescriptionBox;
import org.jcodec.containers.mp4.boxes.SampleEntry;
import org.jcodec.containers.mp4.boxes.SampleToChunkBox;
import org.jcodec.containers.mp4.boxes.SampleToChunkBox.SampleToChunkEntry;
import org.jcodec.containers.mp4.boxes.SoundMediaHeaderBox;
import org.jcodec.containers.mp4.boxes.TimeToSampleBox;
import org.jcodec.containers.mp4.boxes.TimeToSampleBox.TimeToSampleEntry;
import org.jcodec.containers.mp4.boxes.VideoMediaHeaderBox;
import org.jcodec.containers.mp4.boxes.VideoSampleEntry;
import org.jspecify.annotations.Nullable;

/**
 * The start of an MP4, up to the tables that grow with its length. The boxes that hold a duration
 * are laid out here, because JCodec's cut it to 32 bits.
 */
final class Mp4Header {
  private static final int MIN_TICKS_PER_SECOND = 10_000;
  private static final String NO_CODE = "\0\0\0\0";
  private static final int VIDEO_TRACK = 1;
  private static final int SOUND_TRACK = 2;
  private static final short FULL_VOLUME = 0x100;
  private static final int ONE = 0x10000; // in 16.16 fixed point
  private static final int[] UNIT_MATRIX = {ONE, 0, 0, 0, ONE, 0, 0, 0, 0x40000000};

  private final VideoFormat format;
  private final NavigableMap<Integer, AvcConfig> configs;
  private final int frameCount;
  private final int framesPerChunk;
  private final byte[] title;
  private final int ticksPerSecond;
  private final int ticksPerFrame;
  private final long duration;
  private final boolean longTimes;
  private final boolean hasSound;

  /** The configs are by their first frame, which must be the first of a chunk. */
  Mp4Header(
      VideoFormat format,
      NavigableMap<Integer, AvcConfig> configs,
      int frameCount,
      int framesPerChunk,
      @Nullable String title,
      boolean hasSound) {
    this.hasSound = hasSound;
    this.format = format;
    this.configs = configs;
    this.frameCount = frameCount;
    this.framesPerChunk = framesPerChunk;
    this.title = title == null ? new byte[0] : title.getBytes(UTF_8);
    FrameRate rate = format.rate();
    // Editors round times to ticks, so ticks should be short.
    int scale = 1 + MIN_TICKS_PER_SECOND / Math.max(rate.numerator(), rate.denominator());
    ticksPerSecond = rate.numerator() * scale;
    ticksPerFrame = rate.denominator() * scale;
    duration = (long) frameCount * ticksPerFrame;
    longTimes = duration > Integer.MAX_VALUE;
  }

  int ticksPerFrame() {
    return ticksPerFrame;
  }

  /** Everything before the growing tables. They end the video track, and the sound's follows. */
  ByteBuffer bytes(int level, long tableBytes, int soundTrackBytes) {
    int configBytes = configs.values().stream().mapToInt(c -> 256 + c.record(level).length).sum();
    ByteBuffer out = ByteBuffer.allocate(2048 + title.length + configBytes);
    FileTypeBox.createFileTypeBox("isom", 512, List.of("isom", "iso2", "avc1", "mp41")).write(out);
    int movie = open(out, "moov");
    writeMovieHeader(out);
    writeTitle(out);
    int track = open(out, "trak");
    writeTrackHeader(out, VIDEO_TRACK, duration);
    // Display times are delayed so that none precedes its decoding time. The edit undoes that.
    writeEdit(out, duration, (long) ParameterSets.REORDER_DEPTH * ticksPerFrame);
    int media = open(out, "mdia");
    writeMediaHeader(out, ticksPerSecond, duration);
    handler("vide", NO_CODE).write(out);
    int information = open(out, "minf");
    VideoMediaHeaderBox video = VideoMediaHeaderBox.createVideoMediaHeaderBox(0, 0, 0, 0);
    video.setFlags(1);
    video.write(out);
    writeDataInformation(out);
    int samples = open(out, "stbl");
    writeFixedTables(out, level);
    for (int start : new int[] {track, media, information, samples}) {
      out.putInt(start, Math.toIntExact(out.position() + tableBytes - start));
    }
    out.putInt(movie, Math.toIntExact(out.position() + tableBytes + soundTrackBytes - movie));
    return out.flip();
  }

  /** A whole track box around a sound's sample tables. */
  ByteBuffer soundTrack(Sound sound, List<Box> tables) {
    int rate = sound.format().ticksPerSecond();
    long heard = (long) (sound.end() - sound.start()) * ticksPerSecond;
    long length = Math.min(duration, (heard + rate - 1) / rate);
    ByteBuffer out = ByteBuffer.allocate(2048 + tables.stream().mapToInt(Box::estimateSize).sum());
    int track = open(out, "trak");
    writeTrackHeader(out, SOUND_TRACK, length);
    writeEdit(out, length, sound.start());
    int media = open(out, "mdia");
    writeMediaHeader(out, rate, sound.end());
    handler("soun", NO_CODE).write(out);
    int information = open(out, "minf");
    SoundMediaHeaderBox.createSoundMediaHeaderBox().write(out);
    writeDataInformation(out);
    int samples = open(out, "stbl");
    tables.forEach(table -> table.write(out));
    for (int start : new int[] {track, media, information, samples}) {
      close(out, start);
    }
    return out.flip();
  }

  private void writeMovieHeader(ByteBuffer out) {
    int box = openDated(out, "mvhd", 0);
    putTime(out.putInt(ticksPerSecond), duration);
    out.putInt(ONE).putShort(FULL_VOLUME).put(new byte[10]); // normal speed
    putMatrix(out)
        .put(new byte[24])
        .putInt(1 + (hasSound ? SOUND_TRACK : VIDEO_TRACK)); // the next track's number
    close(out, box);
  }

  private void writeTrackHeader(ByteBuffer out, int track, long length) {
    boolean seen = track == VIDEO_TRACK;
    int box = openDated(out, "tkhd", 3); // enabled, and part of the movie
    putTime(out.putInt(track).putInt(0), length).put(new byte[12]);
    putMatrix(out.putShort(seen ? 0 : FULL_VOLUME).putShort((short) 0));
    out.putInt(seen ? format.width() * ONE : 0).putInt(seen ? format.height() * ONE : 0);
    close(out, box);
  }

  /**
   * An edit list that plays {@code length} ticks of the movie, from {@code start} in the track's
   * ticks.
   */
  private void writeEdit(ByteBuffer out, long length, long start) {
    int edits = open(out, "edts");
    int list = open(out, "elst");
    putTime(out.putInt(version()).putInt(1), length);
    putTime(out, start).putInt(ONE);
    close(out, list);
    close(out, edits);
  }

  private void writeMediaHeader(ByteBuffer out, int rate, long length) {
    int box = openDated(out, "mdhd", 0);
    putTime(out.putInt(rate), length).putInt(0x55c40000); // language "und"
    close(out, box);
  }

  private void writeTitle(ByteBuffer out) {
    if (title.length == 0) {
      return;
    }
    int user = open(out, "udta");
    int meta = open(out, "meta");
    handler("mdir", "appl").write(out.putInt(0));
    int list = open(out, "ilst");
    int name = open(out, "©nam");
    DataBox.createDataBox(1, 0, title).write(out); // type 1 is UTF-8
    for (int start : new int[] {user, meta, list, name}) {
      close(out, start);
    }
  }

  private static void writeDataInformation(ByteBuffer out) {
    DataRefBox references = DataRefBox.createDataRefBox();
    references.add(leaf("url ", ByteBuffer.allocate(4).putInt(1))); // the data is in this file
    DataInfoBox data = DataInfoBox.createDataInfoBox();
    data.add(references);
    data.write(out);
  }

  private void writeFixedTables(ByteBuffer out, int level) {
    List<AvcConfig> distinct = configs.values().stream().distinct().toList();
    SampleDescriptionBox.createSampleDescriptionBox(
            distinct.stream().map(config -> description(config, level)).toArray(SampleEntry[]::new))
        .write(out);

    TimeToSampleEntry[] times = {new TimeToSampleEntry(frameCount, ticksPerFrame)};
    TimeToSampleBox.createTimeToSampleBox(times).write(out);

    // Chunks and descriptions count from 1. The last chunk has an entry of its own, as it may be
    // short.
    int fullChunks = (frameCount - 1) / framesPerChunk;
    List<SampleToChunkEntry> chunks = new ArrayList<>();
    configs
        .headMap(fullChunks * framesPerChunk)
        .forEach(
            (first, config) ->
                chunks.add(
                    new SampleToChunkEntry(
                        first / framesPerChunk + 1, framesPerChunk, distinct.indexOf(config) + 1)));
    int rest = frameCount - fullChunks * framesPerChunk;
    chunks.add(
        new SampleToChunkEntry(
            fullChunks + 1, rest, distinct.indexOf(configs.lastEntry().getValue()) + 1));
    SampleToChunkBox.createSampleToChunkBox(chunks.toArray(SampleToChunkEntry[]::new)).write(out);
  }

  private SampleEntry description(AvcConfig config, int level) {
    Size size = new Size(format.width(), format.height());
    SampleEntry entry = VideoSampleEntry.videoSampleEntry("avc1", size, "Mandelreel");
    entry.add(Box.createLeafBox(new Header("avcC"), ByteBuffer.wrap(config.record(level))));
    ByteBuffer color = ByteBuffer.allocate(11).put("nclx".getBytes(ISO_8859_1));
    color.putShort(BT_709).putShort(BT_709).putShort(BT_709).put((byte) 0); // limited range
    entry.add(leaf("colr", color));
    return entry;
  }

  private static Box handler(String type, String maker) {
    // JCodec omits the zero that ends the empty name. All after the maker is zeros, so it goes
    // here.
    return HandlerBox.createHandlerBox(NO_CODE, type, maker + "\0", 0, 0);
  }

  static Box leaf(String type, ByteBuffer body) {
    return Box.createLeafBox(new Header(type), body.flip());
  }

  private static int open(ByteBuffer out, String type) {
    int start = out.position();
    out.putInt(0).put(type.getBytes(ISO_8859_1));
    return start;
  }

  /** Opens a box that starts with two dates, which stay unset so that the bytes are repeatable. */
  private int openDated(ByteBuffer out, String type, int flags) {
    int start = open(out, type);
    putTime(putTime(out.putInt(version() | flags), 0), 0);
    return start;
  }

  private static void close(ByteBuffer out, int start) {
    out.putInt(start, out.position() - start);
  }

  private int version() {
    return longTimes ? 1 << 24 : 0;
  }

  private ByteBuffer putTime(ByteBuffer out, long ticks) {
    return longTimes ? out.putLong(ticks) : out.putInt((int) ticks);
  }

  private static ByteBuffer putMatrix(ByteBuffer out) {
    for (int element : UNIT_MATRIX) {
      out.putInt(element);
    }
    return out;
  }
}
