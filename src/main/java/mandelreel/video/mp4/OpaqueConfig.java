package mandelreel.video.mp4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Serializable;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The sample entry of a video that ffmpeg has encoded. Frames of two videos fit into one stream if
 * their entries are equal, so what differs without mattering to a decoder is left out.
 */
public final class OpaqueConfig implements DecoderConfig, Serializable {
  private static final long serialVersionUID = 1;

  private static final int HEADER_BYTES = 8;
  private static final int FIXED_BYTES = HEADER_BYTES + VideoTrack.ENTRY_BYTES;

  /** Where the encoder's name and version are. */
  private static final int NAME_AT = HEADER_BYTES + 42;

  private static final int NAME_BYTES = 32;
  private static final int HEVC_ARRAYS_AT = HEADER_BYTES + 22;
  private static final int HEVC_SEI = 39;

  /** x264 and x265 show a frame at most so many places before the one at which it is decoded. */
  private static final int REORDER_DEPTH = 2;

  private final byte[] entry;

  private OpaqueConfig(byte[] entry) {
    this.entry = entry;
  }

  /** From a whole sample entry box; empty if that is damaged. */
  public static Optional<OpaqueConfig> parse(byte[] box) {
    try {
      ByteBuffer in = ByteBuffer.wrap(box);
      ByteBuffer out =
          ByteBuffer.allocate(box.length)
              .put(take(in, FIXED_BYTES))
              .put(NAME_AT, new byte[NAME_BYTES]);
      while (in.remaining() >= HEADER_BYTES) {
        byte[] child = take(in, Math.max(HEADER_BYTES, in.getInt(in.position())));
        switch (type(child)) {
          case "btrt" -> {} // the bit rate
          case "hvcC" -> out.put(withoutSei(child));
          default -> out.put(child);
        }
      }
      return Optional.of(new OpaqueConfig(sized(out)));
    } catch (BufferUnderflowException cutShort) {
      return Optional.empty();
    }
  }

  /** x265 notes its version and options there. */
  private static byte[] withoutSei(byte[] box) {
    ByteBuffer in = ByteBuffer.wrap(box);
    ByteBuffer out =
        ByteBuffer.allocate(box.length)
            .put(take(in, HEVC_ARRAYS_AT + 1))
            .put(HEVC_ARRAYS_AT, (byte) 0);
    while (in.hasRemaining()) {
      int start = in.position();
      int kind = in.get() & 0x3f;
      for (int units = in.getChar(); units > 0; units--) {
        take(in, in.getChar());
      }
      if (kind != HEVC_SEI) {
        out.put(box, start, in.position() - start)
            .put(HEVC_ARRAYS_AT, (byte) (out.get(HEVC_ARRAYS_AT) + 1));
      }
    }
    return sized(out);
  }

  private static byte[] take(ByteBuffer in, int count) {
    byte[] bytes = new byte[Math.min(count, in.remaining() + 1)];
    in.get(bytes);
    return bytes;
  }

  private static byte[] sized(ByteBuffer box) {
    byte[] bytes = new byte[box.position()];
    box.putInt(0, bytes.length).get(0, bytes);
    return bytes;
  }

  private static String type(byte[] box) {
    return new String(box, 4, 4, ISO_8859_1);
  }

  /** The codec's four letters, such as {@code hvc1}. */
  public String type() {
    return type(entry);
  }

  /** The whole box. */
  public byte[] entry() {
    return entry.clone();
  }

  int reorderDepth() {
    return type().equals("avc1") || type().equals("hvc1") ? REORDER_DEPTH : 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OpaqueConfig config && Arrays.equals(entry, config.entry);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entry);
  }
}
