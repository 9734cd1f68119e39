package mandelreel.video.sound;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import org.jcodec.codecs.mpeg4.mp4.EsdsBox;

/**
 * What a decoder must know of a sound.
 *
 * @param entry the body of an MP4's {@code mp4a} box, which readers leave as it is
 */
public record SoundFormat(int ticksPerSecond, ByteBuffer entry, int objectType) {
  static final String ENTRY_TYPE = "mp4a";

  // Object types of MPEG-4 systems.
  static final int AAC = 0x40;
  static final int MPEG2_AAC = 0x66;
  static final int MPEG2_AUDIO = 0x69;
  static final int MPEG1_AUDIO = 0x6b;

  /** The bytes of an entry before the boxes in it. */
  static final int FIXED_BYTES = 28;

  static SoundFormat of(int objectType, int sampleRate, int channels, ByteBuffer configuration) {
    ByteBuffer entry = ByteBuffer.allocate(256);
    entry.putLong(1).putLong(0); // the data is in this file; version 0
    entry.putShort((short) channels).putShort((short) 16).putInt(0);
    entry.putInt(sampleRate < 1 << 16 ? sampleRate << 16 : 0);
    EsdsBox.createEsdsBox(configuration, objectType, 0, 0, 0, 2).write(entry);
    return new SoundFormat(sampleRate, entry.flip(), objectType);
  }

  public boolean isMp3() {
    return objectType == MPEG1_AUDIO || objectType == MPEG2_AUDIO;
  }

  /** The entry as a whole box. */
  public ByteBuffer box() {
    ByteBuffer box = ByteBuffer.allocate(8 + entry.remaining());
    return box.putInt(box.capacity())
        .put(ENTRY_TYPE.getBytes(ISO_8859_1))
        .put(entry.duplicate())
        .flip();
  }
}
