package mandelreel.export.file;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** A CRC-32C in the last four bytes of a record, over the bytes before them. */
public final class Checksum {
  public static final int BYTES = Integer.BYTES;

  private Checksum() {}

  /** Seals a record that fills its buffer, and returns its bytes. */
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
