package mandelreel.video.sound;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import mandelreel.BadInputException;
import mandelreel.video.ByteSource;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file that is a series of frames: MP3, or AAC in ADTS. JCodec's MP3 demuxer takes the
 * picture in a tag for sound, and knows nothing of the encoder's delay.
 */
final class FrameReader {
  private static final int WINDOW = 1 << 18;

  /** Other data may look like one frame header by chance, but not like this many in a row. */
  private static final int CONVINCING = 4;

  private static final int LOOK_AHEAD = CONVINCING << 13;

  /** The most tags and stray bytes that are skipped. The rest of such a file is ignored. */
  private static final int MOST_SKIPS = 1 << 22;

  private static final int ID3 = 0x494433;
  private static final int ID3_HEADER = 10;

  /** Samples by which every MP3 decoder is late. */
  private static final int DECODER_DELAY = 529;

  private final Path file;
  private final ByteSource source;
  private final Sound.Builder packets = new Sound.Builder();
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowStart;
  private long position;
  private int skips;
  private int delay;
  private int padding;

  FrameReader(Path file, ByteSource source) {
    this.file = file;
    this.source = source;
  }

  Sound read() throws IOException {
    // Only files named as MP3 or AAC are searched: other formats may hold look-alike frames.
    FrameHeader frame = search(file.toString().matches("(?is).*\\.(mp3|aac)"));
    if (frame == null) {
      throw new BadInputException("is neither AAC nor MP3");
    }
    FrameHeader.Stream stream = frame.stream();
    boolean skip = !stream.isAac() && readSummary(frame);
    while (frame != null && frame.length() <= source.size() - position) {
      if (!frame.stream().equals(stream)) {
        throw new BadInputException("changes its format midway");
      }
      if (!skip) {
        packets.add(
            position + frame.wrapping(), frame.length() - frame.wrapping(), stream.samples());
      }
      skip = false;
      position += frame.length();
      int here = load();
      frame = FrameHeader.at(window, here);
      if (frame == null || !frame.stream().equals(stream)) {
        frame = search(true);
      }
    }
    return packets.build(file, stream.format(), delay, (long) packets.ticks() - padding);
  }

  /** Moves on to the next run of frames, past tags and, if asked, past any other bytes. */
  private @Nullable FrameHeader search(boolean pastAnything) throws IOException {
    while (source.size() - position >= ID3_HEADER && skips++ < MOST_SKIPS) {
      int here = load();
      if (startsRun(here)) {
        return FrameHeader.at(window, here);
      }
      if (window.getInt(here) >>> 8 == ID3 && (window.getInt(here + 6) & 0x80808080) == 0) {
        int length = 0;
        for (int i = 6; i < ID3_HEADER; i++) {
          length = length << 7 | window.get(here + i);
        }
        position += ID3_HEADER + length;
      } else if (pastAnything) {
        position++;
      } else {
        break;
      }
    }
    return null;
  }

  private boolean startsRun(int here) {
    FrameHeader first = FrameHeader.at(window, here);
    if (first == null) {
      return false;
    }
    int next = here + first.length();
    for (int i = 1; i < CONVINCING && windowStart + next != source.size(); i++) {
      FrameHeader frame = FrameHeader.at(window, next);
      if (frame == null || !frame.stream().equals(first.stream())) {
        return false;
      }
      next += frame.length();
    }
    return true;
  }

  /**
   * Whether the first frame is a Xing or VBRI header instead of sound. If it has LAME's extension,
   * this also reads the encoder's delay and padding.
   */
  private boolean readSummary(FrameHeader frame) throws IOException {
    String text = ISO_8859_1.decode(source.read(position, frame.length())).toString();
    boolean mono = frame.stream().channels() == 1;
    boolean mpeg1 = frame.stream().objectType() == SoundFormat.MPEG1_AUDIO;
    int xing = 4 + (mpeg1 ? (mono ? 17 : 32) : (mono ? 9 : 17));
    if (text.length() < xing + 8
        || !(text.startsWith("Xing", xing) || text.startsWith("Info", xing))) {
      return text.startsWith("VBRI", 36);
    }
    int fields = text.charAt(xing + 7); // frames, bytes, a table of 100 places, quality
    int lame = xing + 8 + 4 * Integer.bitCount(fields & 0b1011) + ((fields & 4) == 0 ? 0 : 100);
    if (text.length() >= lame + 24
        && (text.startsWith("LAME", lame) || text.startsWith("Lav", lame))) {
      int both =
          text.charAt(lame + 21) << 16 | text.charAt(lame + 22) << 8 | text.charAt(lame + 23);
      delay = (both >> 12) + DECODER_DELAY;
      padding = (both & 0xfff) - DECODER_DELAY;
    }
    return true;
  }

  /** Brings what follows the position into the window, and returns its place there. */
  private int load() throws IOException {
    long end = windowStart + window.limit();
    if (end < source.size() && position + LOOK_AHEAD > end) {
      windowStart = position;
      window = source.read(position, (int) Math.min(WINDOW, source.size() - position));
    }
    return (int) (position - windowStart);
  }
}
