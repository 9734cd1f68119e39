package mandelreel.export.file;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** A CRC-32C in the last four bytes of a record, over the bytes before them. */
public final class Checksum {
  public static final int BYTES = Integer.BYTES;

  private Checksum() {}

  /** Writes the checksum into the last bytes of a record's buffer, and returns all its bytes. */
  public static byte[] apply(ByteBuffer record) {
    byte[] bytes = new byte[record.capacity()];
    record.putInt(bytes.length - BYTES, checksum(record)).get(0, bytes);
    return bytes;
  }

  public static boolean holds(ByteBuffer record) {
    return record.capacity() >= BYTES
        && record.getInt(record.capacity() - BYTES) == checksum(record);
  }

  private static int checksum(ByteBuffer record) {
    CRC32C crc = new CRC32C();
    crc.update(record.slice(0, record.capacity() - BYTES));
    return (int) crc.getValue();
  }
}
