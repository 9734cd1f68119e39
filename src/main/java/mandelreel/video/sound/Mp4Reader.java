package mandelreel.video.sound;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.video.ByteSource;

/**
 * Reads the first sound track of an MP4. JCodec's demuxer allocates whatever a file's counts ask
 * for, so a damaged one would exhaust the heap.
 */
final class Mp4Reader {
  private static final int MOST_BOXES = 256;
  private static final int LARGEST_TABLE = 16 + 12 * Sound.MOST_PACKETS;
  private static final int LARGEST_ENTRY = 1 << 12;

  /** Where iTunes notes the encoder's delay, in place of an edit list. */
  private static final Pattern GAPLESS =
      Pattern.compile("(?s)iTunSMPB.{16} \\p{XDigit}{8} (\\p{XDigit}{8}) ");

  private final ByteSource source;

  /** A box's body. */
  private record Box(long start, long end) {
    Box after(int bytes) {
      return new Box(start + bytes, end);
    }
  }

  private Mp4Reader(ByteSource source) {
    this.source = source;
  }

  static boolean recognises(ByteSource source) throws IOException {
    return source.size() >= 8 && text(source.read(4, 4)).equals("ftyp");
  }

  static Sound read(Path file, ByteSource source) throws IOException {
    try {
      return new Mp4Reader(source).read(file);
    } catch (EOFException | BufferUnderflowException | IndexOutOfBoundsException e) {
      throw damaged();
    }
  }

  private Sound read(Path file) throws IOException {
    Box movie = box(new Box(0, source.size()), "moov");
    if (find(movie, "mvex").isPresent()) {
      throw new BadInputException("is a fragmented MP4");
    }
    for (Box track : children(movie, "trak")) {
      if (text(source.read(box(track, "mdia", "hdlr").start + 8, 4)).equals("soun")) {
        return readTrack(file, movie, track);
      }
    }
    throw new BadInputException("holds no sound");
  }

  private Sound readTrack(Path file, Box movie, Box track) throws IOException {
    Box tables = box(track, "mdia", "minf", "stbl");
    int rate = timescale(body(track, "mdia", "mdhd"));
    SoundFormat format = format(rate, box(tables, "stsd"));
    Sound.Builder packets = packets(tables);
    if (find(track, "edts", "elst").isEmpty()) {
      return packets.build(file, format, gaplessDelay(movie), Long.MAX_VALUE);
    }
    ByteBuffer edits = body(track, "edts", "elst");
    boolean wide = edits.getInt() >>> 24 == 1;
    long start = -1;
    long length = 0;
    for (int left = edits.getInt(); left > 0; left--) {
      if (start >= 0) {
        throw new BadInputException("is pieced together by an edit list");
      }
      length = wide ? edits.getLong() : Integer.toUnsignedLong(edits.getInt());
      start = wide ? edits.getLong() : edits.getInt(); // -1 is a wait before the sound
      edits.getInt();
    }
    double ticks = Math.ceil((double) length * rate / timescale(body(movie, "mvhd")));
    return packets.build(
        file, format, start, length <= 0 ? Long.MAX_VALUE : (long) (start + ticks));
  }

  private SoundFormat format(int rate, Box descriptions) throws IOException {
    Box entry = find(descriptions.after(8), SoundFormat.ENTRY_TYPE).orElseThrow(Mp4Reader::foreign);
    ByteBuffer bytes = read(entry, LARGEST_ENTRY);
    // Other versions are QuickTime's, and other references are to other files.
    if (source.read(descriptions.start + 4, 4).getInt() != 1
        || bytes.getShort(6) != 1
        || bytes.getShort(8) != 0) {
      throw new BadInputException("is an unusual kind of MP4");
    }
    int type = objectType(body(entry.after(SoundFormat.FIXED_BYTES), "esds"));
    if (type != SoundFormat.AAC
        && type != SoundFormat.MPEG1_AUDIO
        && (type < SoundFormat.MPEG2_AAC || type > SoundFormat.MPEG2_AUDIO)) {
      throw foreign();
    }
    return new SoundFormat(rate, bytes, type);
  }

  /** The first byte of the decoder's descriptor, which lies in the stream's. */
  private static int objectType(ByteBuffer descriptors) {
    descriptors.getInt();
    skipTagAndLength(descriptors);
    descriptors.getShort();
    if ((descriptors.get() & 0xe0) != 0) { // it depends on another stream
      throw foreign();
    }
    skipTagAndLength(descriptors);
    return descriptors.get() & 0xff;
  }

  private static void skipTagAndLength(ByteBuffer descriptors) {
    descriptors.get();
    byte length;
    do {
      length = descriptors.get();
    } while (length < 0);
  }

  private Sound.Builder packets(Box tables) throws IOException {
    ByteBuffer sizes = body(tables, "stsz");
    ByteBuffer durations = body(tables, "stts");
    ByteBuffer runs = body(tables, "stsc");
    boolean wide = find(tables, "co64").isPresent();
    ByteBuffer chunks = body(tables, wide ? "co64" : "stco");
    int count = sizes.getInt(8);
    int sameSize = sizes.getInt(4);
    Sound.Builder packets = new Sound.Builder();
    int packet = 0;
    int run = 0;
    int durationRun = 0;
    int sameDuration = durations.getInt(8);
    for (int chunk = 0; packet < count; chunk++) {
      if (run + 1 < runs.getInt(4) && runs.getInt(20 + 12 * run) == chunk + 1) {
        run++;
      }
      long offset =
          wide
              ? chunks.getLong(8 + 8 * chunk)
              : Integer.toUnsignedLong(chunks.getInt(8 + 4 * chunk));
      for (int i = 0; i < runs.getInt(12 + 12 * run) && packet < count; i++, packet++) {
        for (; sameDuration == 0; sameDuration = durations.getInt(8 + 8 * durationRun)) {
          durationRun++;
        }
        sameDuration--;
        int size = sameSize == 0 ? sizes.getInt(12 + 4 * packet) : sameSize;
        if (offset < 0 || offset > source.size() - size) {
          throw damaged();
        }
        packets.add(offset, size, Math.max(1, durations.getInt(12 + 8 * durationRun)));
        offset += size;
      }
    }
    return packets;
  }

  private long gaplessDelay(Box movie) throws IOException {
    Optional<Box> tags = find(movie, "udta", "meta");
    tags = tags.isPresent() ? find(tags.get().after(4), "ilst") : tags;
    for (Box tag : tags.isPresent() ? children(tags.get(), "----") : List.<Box>of()) {
      if (tag.end - tag.start <= LARGEST_ENTRY) {
        Matcher note = GAPLESS.matcher(text(read(tag, LARGEST_ENTRY)));
        if (note.find()) {
          return Long.parseLong(note.group(1), 16);
        }
      }
    }
    return 0;
  }

  private static int timescale(ByteBuffer header) {
    int ticksPerSecond = header.getInt(header.get(0) == 1 ? 20 : 12);
    if (ticksPerSecond <= 0) {
      throw damaged();
    }
    return ticksPerSecond;
  }

  private ByteBuffer body(Box parent, String... path) throws IOException {
    return read(box(parent, path), LARGEST_TABLE);
  }

  private ByteBuffer read(Box box, int mostBytes) throws IOException {
    if (box.end - box.start > mostBytes) {
      throw damaged();
    }
    return source.read(box.start, (int) (box.end - box.start));
  }

  private Box box(Box parent, String... path) throws IOException {
    return find(parent, path).orElseThrow(Mp4Reader::damaged);
  }

  private Optional<Box> find(Box parent, String... path) throws IOException {
    Optional<Box> found = Optional.of(parent);
    for (int i = 0; i < path.length && found.isPresent(); i++) {
      found = children(found.get(), path[i]).stream().findFirst();
    }
    return found;
  }

  private List<Box> children(Box parent, String type) throws IOException {
    List<Box> found = new ArrayList<>();
    long position = parent.start;
    for (int i = 0; i < MOST_BOXES && parent.end - position >= 8; i++) {
      ByteBuffer header = source.read(position, 8);
      long size = Integer.toUnsignedLong(header.getInt());
      int headerBytes = size == 1 ? 16 : 8;
      if (size <= 1) {
        size = size == 0 ? parent.end - position : source.read(position + 8, 8).getLong();
      }
      if (size < headerBytes || size > parent.end - position) {
        break;
      }
      if (text(header).equals(type)) {
        found.add(new Box(position + headerBytes, position + size));
      }
      position += size;
    }
    return found;
  }

  private static String text(ByteBuffer bytes) {
    return ISO_8859_1.decode(bytes).toString();
  }

  private static BadInputException damaged() {
    return new BadInputException("is damaged or cut short");
  }

  private static BadInputException foreign() {
    return new BadInputException("is neither AAC nor MP3");
  }
}
