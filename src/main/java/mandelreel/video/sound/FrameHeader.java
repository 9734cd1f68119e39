package mandelreel.video.sound;

import java.nio.ByteBuffer;
import org.jcodec.codecs.aac.ADTSParser;
import org.jspecify.annotations.Nullable;

/**
 * The start of a frame of MP3, or of AAC in ADTS.
 *
 * @param length the bytes of the whole frame
 * @param wrapping those at its start that an MP4 leaves out
 */
record FrameHeader(Stream stream, int length, int wrapping) {
  /** Enough for either kind. */
  static final int BYTES = 9;

  private static final int[] MP3_RATES = {44_100, 48_000, 32_000};
  private static final int[] MPEG1_KILOBITS = {
    0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0
  };
  private static final int[] MPEG2_KILOBITS = {
    0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0
  };
  private static final int AAC_RATES = 12;

  /**
   * What all frames of a file have in common.
   *
   * @param configuration AAC's two bytes for the decoder
   */
  record Stream(int objectType, int sampleRate, int channels, int samples, int configuration) {
    boolean isAac() {
      return objectType == SoundFormat.AAC;
    }

    SoundFormat format() {
      ByteBuffer bytes = ByteBuffer.allocate(2).putShort(0, (short) configuration);
      return SoundFormat.of(objectType, sampleRate, channels, bytes.limit(isAac() ? 2 : 0));
    }
  }

  /** Null where no frame starts. */
  static @Nullable FrameHeader at(ByteBuffer bytes, int position) {
    if (position > bytes.limit() - BYTES) {
      return null;
    }
    int bits = bytes.getInt(position);
    if ((bits & 0xfff60000) == 0xfff00000) {
      return adts(ADTSParser.read(bytes.slice(position, BYTES)));
    }
    return (bits & 0xffe60000) == 0xffe20000 ? layer3(bits) : null;
  }

  private static @Nullable FrameHeader adts(ADTSParser.@Nullable Header header) {
    if (header == null
        || header.getNumAACFrames() != 1
        || header.getChanConfig() == 0
        || header.getSamplingIndex() >= AAC_RATES) {
      return null;
    }
    int layout = header.getChanConfig();
    int configuration = header.getObjectType() << 11 | header.getSamplingIndex() << 7 | layout << 3;
    Stream stream =
        new Stream(
            SoundFormat.AAC, header.getSampleRate(), layout == 7 ? 8 : layout, 1024, configuration);
    int wrapping = header.getCrcAbsent() == 1 ? 7 : 9;
    return header.getSize() > wrapping ? new FrameHeader(stream, header.getSize(), wrapping) : null;
  }

  private static @Nullable FrameHeader layer3(int bits) {
    int version = bits >> 19 & 3; // MPEG 2.5, none, 2 and 1
    boolean mpeg1 = version == 3;
    int kilobits = (mpeg1 ? MPEG1_KILOBITS : MPEG2_KILOBITS)[bits >> 12 & 15];
    int rateIndex = bits >> 10 & 3;
    if (version == 1 || kilobits == 0 || rateIndex == 3) {
      return null;
    }
    int rate = MP3_RATES[rateIndex] >> Math.min(2, 3 - version);
    int samples = mpeg1 ? 1152 : 576;
    int type = mpeg1 ? SoundFormat.MPEG1_AUDIO : SoundFormat.MPEG2_AUDIO;
    Stream stream = new Stream(type, rate, (bits >> 6 & 3) == 3 ? 1 : 2, samples, 0);
    return new FrameHeader(stream, samples * kilobits * 125 / rate + (bits >> 9 & 1), 0);
  }
}
