package mandelreel.video.mp4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import mandelreel.video.ByteSource;
import mandelreel.video.FrameRate;
import mandelreel.video.VideoFormat;

/**
 * What the header of one of our MP4 files says of its video.
 *
 * @param config empty if the track has several
 */
public record VideoTrack(
    int width, int height, int ticksPerSecond, int ticksPerFrame, Optional<AvcConfig> config) {
  /** The fields of a visual sample entry, which its boxes follow. */
  private static final int ENTRY_BYTES = 78;

  private static final int WIDTH_AT = 24;
  private static final int MOST_BOXES = 16;
  private static final int LONGEST_CONFIG = 1 << 12;

  /** Empty if the header is damaged or of another program. */
  public static Optional<VideoTrack> read(ByteSource file) throws IOException {
    try {
      Span media = new Span(file, 0, file.size()).box("moov").box("trak").box("mdia");
      Span header = media.box("mdhd");
      int ticksPerSecond = header.intAt(header.intAt(0) >>> 24 == 1 ? 20 : 12);
      Span tables = media.box("minf").box("stbl");
      Span descriptions = tables.box("stsd");
      Span entry = descriptions.from(8).box("avc1");
      int size = entry.intAt(WIDTH_AT);
      Optional<AvcConfig> config =
          descriptions.intAt(4) == 1
              ? AvcConfig.parse(entry.from(ENTRY_BYTES).box("avcC").bytes(LONGEST_CONFIG))
              : Optional.empty();
      int ticksPerFrame = tables.box("stts").intAt(12);
      return Optional.of(
          new VideoTrack(size >>> 16, size & 0xffff, ticksPerSecond, ticksPerFrame, config));
    } catch (EOFException missing) {
      return Optional.empty();
    }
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
        int size = header.getInt();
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
