package mandelreel.export.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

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

  /** That of all the bytes of a stream, which it closes. */
  public static int of(InputStream bytes) throws IOException {
    CRC32C crc = new CRC32C();
    try (InputStream in = new CheckedInputStream(bytes, crc)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return (int) crc.getValue();
  }
}
