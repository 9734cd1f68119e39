package mandelreel.video.mp4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mandelreel.video.ByteSource;
import mandelreel.video.EncodedFrame;
import mandelreel.video.FrameRate;
import mandelreel.video.VideoFormat;

/**
 * What the header of an MP4 or MOV file, from us or from ffmpeg, says of its video.
 *
 * @param config empty if the track has several
 */
public record VideoTrack(
    int width, int height, int ticksPerSecond, int ticksPerFrame, Optional<AvcConfig> config) {
  /** The fields of a visual sample entry, which its boxes follow. */
  static final int ENTRY_BYTES = 78;

  private static final int AVC = 0x61766331; // "avc1"
  private static final int WIDTH_AT = 24;
  private static final int MOST_BOXES = 16;
  private static final int MOST_SAMPLES = 1 << 12;
  private static final int LONGEST_CONFIG = 1 << 12;

  /** Empty if the header is damaged or of another program. */
  public static Optional<VideoTrack> read(ByteSource file) throws IOException {
    try {
      Span media = media(file);
      Span header = media.box("mdhd");
      int ticksPerSecond = header.intAt(header.intAt(0) >>> 24 == 1 ? 20 : 12);
      Span tables = media.box("minf").box("stbl");
      Span descriptions = tables.box("stsd");
      Span entry = descriptions.from(16);
      int size = entry.intAt(WIDTH_AT);
      Optional<AvcConfig> config =
          descriptions.intAt(4) == 1 && descriptions.intAt(12) == AVC
              ? AvcConfig.parse(entry.from(ENTRY_BYTES).box("avcC").bytes(LONGEST_CONFIG))
              : Optional.empty();
      int ticksPerFrame = tables.box("stts").intAt(12);
      return Optional.of(
          new VideoTrack(size >>> 16, size & 0xffff, ticksPerSecond, ticksPerFrame, config));
    } catch (EOFException missing) {
      return Optional.empty();
    }
  }

  private static Span media(ByteSource file) throws IOException {
    return new Span(file, 0, file.size()).box("moov").box("trak").box("mdia");
  }

  /** The sample entry of a file that ffmpeg wrote. */
  public static OpaqueConfig opaqueConfig(ByteSource file) throws IOException {
    Span entry = media(file).box("minf").box("stbl").box("stsd").from(8);
    return OpaqueConfig.parse(entry.bytes(LONGEST_CONFIG))
        .orElseThrow(() -> new EOFException("the sample entry is damaged"));
  }

  /** Where a frame lies in a file. The rest is as in {@link EncodedFrame}. */
  public record Sample(long offset, int size, boolean key, int displayOffset) {
    public EncodedFrame read(ByteSource file) throws IOException {
      return new EncodedFrame(file.read(offset, size).array(), key, displayOffset);
    }
  }

  /** The frames of a short file that ffmpeg wrote, and that has no other track. */
  public static List<Sample> samples(ByteSource file) throws IOException {
    Span tables = media(file).box("minf").box("stbl");
    Span sizes = tables.box("stsz");
    int count = Math.min(MOST_SAMPLES, sizes.intAt(8));
    Set<Integer> keys = new HashSet<>(tables.table("stss", 1));
    List<Integer> delays = new ArrayList<>();
    List<Integer> runs = tables.table("ctts", 2);
    for (int i = 0; i + 1 < runs.size() && delays.size() < count; i += 2) {
      delays.addAll(
          Collections.nCopies(Math.max(0, Math.min(count, runs.get(i))), runs.get(i + 1)));
    }
    int ticksPerFrame = Math.max(1, tables.box("stts").intAt(12));
    long offset = tables.has("stco") ? tables.box("stco").intAt(8) : tables.box("co64").intAt(12);
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int size = sizes.intAt(4) > 0 ? sizes.intAt(4) : sizes.intAt(12 + 4 * i);
      int displayOffset = i < delays.size() ? (delays.get(i) - delays.get(0)) / ticksPerFrame : 0;
      samples.add(new Sample(offset, size, keys.isEmpty() || keys.contains(i + 1), displayOffset));
      offset += size;
    }
    return samples;
  }

  /** Whether it has this size and frame rate. */
  public boolean fits(VideoFormat format) {
    FrameRate rate = format.rate();
    return width == format.width()
        && height == format.height()
        && (long) ticksPerSecond * rate.denominator() == (long) ticksPerFrame * rate.numerator();
  }

  /** The body of a box. */
  private record Span(ByteSource file, long start, long end) {
    /** The first box of a type in this one. */
    Span box(String type) throws IOException {
      long position = start;
      for (int i = 0; i < MOST_BOXES && position < end; i++) {
        ByteBuffer header = file.read(position, 8);
        long size = Integer.toUnsignedLong(header.getInt());
        size = size == 1 ? file.read(position + 8, Long.BYTES).getLong() : size;
        if (size < 8 || size > end - position) {
          break;
        }
        if (ISO_8859_1.decode(header).toString().equals(type)) {
          return new Span(file, position + 8, position + size);
        }
        position += size;
      }
      throw new EOFException("there is no " + type + " box");
    }

    boolean has(String type) throws IOException {
      try {
        box(type);
        return true;
      } catch (EOFException missing) {
        return false;
      }
    }

    /** The numbers in a box that counts its rows; none if there is no such box. */
    List<Integer> table(String type, int columns) throws IOException {
      List<Integer> numbers = new ArrayList<>();
      Span table = has(type) ? box(type) : null;
      for (int i = 0; table != null && i < columns * Math.min(MOST_SAMPLES, table.intAt(4)); i++) {
        numbers.add(table.intAt(8 + 4 * i));
      }
      return numbers;
    }

    Span from(int offset) {
      return new Span(file, start + offset, end);
    }

    int intAt(int offset) throws IOException {
      return file.read(start + offset, Integer.BYTES).getInt();
    }

    byte[] bytes(int most) throws IOException {
      return file.read(start, (int) Math.min(most, end - start)).array();
    }
  }
}
