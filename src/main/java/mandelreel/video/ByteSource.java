package mandelreel.video;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** An open file, here or on a cluster, that any number of threads may read at any place. */
public interface ByteSource extends Closeable {
  /** The length when it was opened. */
  long size();

  /** Fills the array, or throws. */
  void readFully(long position, byte[] bytes) throws IOException;

  /**
   * Reads {@code length} bytes, or throws an {@link EOFException} if the file does not hold them.
   */
  default ByteBuffer read(long position, int length) throws IOException {
    if (position < 0 || length < 0 || length > size() - position) {
      throw new EOFException("the file ends too early");
    }
    byte[] bytes = new byte[length];
    readFully(position, bytes);
    return ByteBuffer.wrap(bytes);
  }

  static void readFully(FileChannel channel, long position, byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException("the file ends too early");
      }
    }
  }

  static ByteSource open(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file);
    long size = channel.size();
    return new ByteSource() {
      @Override
      public long size() {
        return size;
      }

      @Override
      public void readFully(long position, byte[] bytes) throws IOException {
        ByteSource.readFully(channel, position, bytes);
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }
}
