package mandelreel.video.mp4;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;
import mandelreel.video.ByteSource;

/**
 * Where the body of a top-level {@code uuid} box lies. Such boxes hold a program's own data in an
 * MP4, and players skip them.
 */
public record UuidBox(long start, long length) {
  private static final int TYPE = 0x75756964; // "uuid"
  private static final int HEADER_BYTES = 24;

  /** Our files have up to ten. The bound keeps the search through other files short. */
  private static final int MOST_BOXES = 64;

  /** What goes before a body of this length. */
  public static byte[] header(UUID id, long length) {
    return ByteBuffer.allocate(HEADER_BYTES)
        .putInt(Math.toIntExact(HEADER_BYTES + length))
        .putInt(TYPE)
        .putLong(id.getMostSignificantBits())
        .putLong(id.getLeastSignificantBits())
        .array();
  }

  /** The first whole box with this identity. The file may hold anything. */
  public static Optional<UuidBox> find(ByteSource file, UUID id) throws IOException {
    long position = Matroska.is(file) ? Matroska.boxesStart(file) : 0;
    for (int i = 0; i < MOST_BOXES && file.size() - position >= HEADER_BYTES; i++) {
      ByteBuffer header = file.read(position, HEADER_BYTES);
      long shortSize = Integer.toUnsignedLong(header.getInt(0));
      long size = shortSize == 1 ? header.getLong(8) : shortSize;
      if (size < 8 || size > file.size() - position) {
        break;
      }
      if (header.getInt(4) == TYPE
          && shortSize >= HEADER_BYTES
          && id.equals(new UUID(header.getLong(8), header.getLong(16)))) {
        return Optional.of(new UuidBox(position + HEADER_BYTES, size - HEADER_BYTES));
      }
      position += size;
    }
    return Optional.empty();
  }
}
