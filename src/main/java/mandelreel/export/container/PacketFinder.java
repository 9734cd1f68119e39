package mandelreel.export.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import mandelreel.video.ByteSource;
import mandelreel.video.EncodedFrame;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.mp4.DecoderConfig;
import mandelreel.video.mp4.Matroska;
import mandelreel.video.mp4.OpaqueConfig;

/**
 * Finds where ffmpeg has put each frame in a file, for the index. Every container stores frames as
 * they are and in order, so a search for their bytes serves them all.
 */
final class PacketFinder implements IndexedMp4Writer.Layout {
  private static final int WINDOW = 1 << 16;
  private static final int COMPARED_FIRST = 32;

  /** Matroska drops a ProRes frame's header: its length, and these letters. */
  private static final byte[] PRORES_MARK = "icpf".getBytes(ISO_8859_1);

  private static final int PRORES_HEADER = Integer.BYTES + PRORES_MARK.length;

  private final ByteSource file;
  private final int dropped;
  private long position;

  PacketFinder(ByteSource file, OpaqueConfig config) throws IOException {
    this.file = file;
    dropped = strips(config, Matroska.is(file)) ? PRORES_HEADER : 0;
  }

  static boolean strips(DecoderConfig config, boolean matroska) {
    return matroska && config instanceof OpaqueConfig opaque && Codec.of(opaque) == Codec.PRORES;
  }

  /** A frame with its header again. */
  static byte[] restored(byte[] stored) {
    int length = PRORES_HEADER + stored.length;
    return ByteBuffer.allocate(length).putInt(length).put(PRORES_MARK).put(stored).array();
  }

  @Override
  public IndexedMp4Writer.Stored place(EncodedFrame frame) throws IOException {
    byte[] data =
        dropped == 0
            ? frame.data()
            : Arrays.copyOfRange(frame.data(), dropped, frame.data().length);
    int head = Math.min(COMPARED_FIRST, data.length);
    while (position + data.length <= file.size()) {
      byte[] window =
          file.read(position, (int) Math.min(WINDOW, file.size() - position - data.length + head))
              .array();
      for (int at = 0; at + head <= window.length; at++) {
        if (Arrays.equals(window, at, at + head, data, 0, head)
            && Arrays.equals(file.read(position + at, data.length).array(), data)) {
          position += at + data.length;
          return new IndexedMp4Writer.Stored(position - data.length, data);
        }
      }
      position += window.length - head + 1;
    }
    // An ffmpeg that rewrites frames leaves a good video, whose segments merely count as damaged.
    return new IndexedMp4Writer.Stored(0, data);
  }
}
