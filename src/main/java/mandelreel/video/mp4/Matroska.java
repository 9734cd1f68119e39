package mandelreel.video.mp4;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import mandelreel.video.ByteSource;

/**
 * Where boxes of ours go in an MKV or WebM file: into a last Void element, which players skip. It
 * ends with the position at which the boxes start.
 */
public final class Matroska {
  private static final int MAGIC = 0x1a45dfa3;
  private static final int ID_BYTES = 4;
  private static final byte VOID = (byte) 0xec;
  private static final int VOID_HEADER_BYTES = 1 + Long.BYTES;

  /** Marks a size as eight bytes long, as ffmpeg writes that of the Segment. */
  private static final long LONG_SIZE = 1L << 56;

  private Matroska() {}

  /** Whether a file is one, whatever its name. */
  public static boolean is(ByteSource file) throws IOException {
    return file.size() >= Long.BYTES && file.read(0, ID_BYTES).getInt() == MAGIC;
  }

  /** Where the boxes start that are added to a file as ffmpeg wrote it. */
  public static long placeForBoxes(ByteSource plain) {
    return plain.size() + VOID_HEADER_BYTES;
  }

  /** Wraps the boxes, which end at the channel's position, and makes them a part of the Segment. */
  public static void wrapBoxes(ByteSource plain, FileChannel channel) throws IOException {
    long start = placeForBoxes(plain);
    channel.write(ByteBuffer.allocate(Long.BYTES).putLong(0, start));
    long end = channel.position();
    channel.write(
        ByteBuffer.allocate(VOID_HEADER_BYTES).put(VOID).putLong(LONG_SIZE | (end - start)).flip(),
        plain.size());
    // The Segment follows the file's header. The leading zeros of a size say how long that number
    // is.
    long bits = plain.read(ID_BYTES, Long.BYTES).getLong();
    int length = Long.numberOfLeadingZeros(bits) + 1;
    long sizeAt = 2L * ID_BYTES + length + (bits << length >>> (Long.SIZE - 7 * length));
    channel.write(
        ByteBuffer.allocate(Long.BYTES).putLong(0, LONG_SIZE | (end - sizeAt - Long.BYTES)),
        sizeAt);
  }

  /** Where the boxes are, if the file has any. */
  static long boxesStart(ByteSource file) throws IOException {
    long start = file.read(file.size() - Long.BYTES, Long.BYTES).getLong();
    return start > 0 ? start : file.size();
  }
}
