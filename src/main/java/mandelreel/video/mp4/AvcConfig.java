package mandelreel.video.mp4;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.SegmentEncoder;
import org.jspecify.annotations.Nullable;

/**
 * The SPS and PPS that some frames were encoded with, as an MP4's {@code avcC} box holds them. They
 * may be of another build than this one. The level is no part of the value: it belongs to the file
 * that the frames end up in, so whoever writes that file gives it.
 */
public final class AvcConfig implements DecoderConfig {
  /** Where the level is in the record, and in an SPS with its NAL header. */
  private static final int LEVEL_AT = 3;

  private static final int PROFILE_AT = 1;
  private static final int HIGH_PROFILE = 100;

  /** What ISO 14496-15 adds for that profile: 4:2:0, eight bits twice, and no further sets. */
  private static final int HIGH_ENDING = 0xfdf8f800;

  private static final int SPS_COUNT_AT = 5;
  private static final int SPS_AT = 8;

  /** Where the level is in what {@link #inBand} returns. */
  static final int IN_BAND_LEVEL_AT = Integer.BYTES + LEVEL_AT;

  /** With a level of zero. */
  private final byte[] record;

  private AvcConfig(byte[] record) {
    byte[] whole = record;
    // JCodec leaves the ending out, and so did the releases that wrote this box with it.
    if (record[PROFILE_AT] == HIGH_PROFILE
        && record.length
            == SPS_AT - 1 + units(record).stream().mapToInt(unit -> 2 + unit.length).sum()) {
      whole =
          ByteBuffer.allocate(record.length + Integer.BYTES)
              .put(record)
              .putInt(HIGH_ENDING)
              .array();
    }
    this.record = withLevel(whole, 0);
  }

  /** What this build's encoder uses. */
  public static AvcConfig of(VideoFormat format) {
    ByteBuffer box = ByteBuffer.allocate(1024);
    SegmentEncoder.parameterSets(format).toBox().write(box);
    return new AvcConfig(Arrays.copyOfRange(box.array(), 8, box.position()));
  }

  /** Empty unless the bytes are a record with one SPS and at least one PPS. */
  public static Optional<AvcConfig> parse(byte[] record) {
    try {
      List<byte[]> units = units(record);
      boolean valid =
          (record[SPS_COUNT_AT] & 0x1f) == 1 && units.size() > 1 && units.get(0).length > LEVEL_AT;
      return valid ? Optional.of(new AvcConfig(record)) : Optional.empty();
    } catch (BufferUnderflowException cutShort) {
      return Optional.empty();
    }
  }

  /** The body of an {@code avcC} box. */
  public byte[] record(int level) {
    return withLevel(record, level);
  }

  /** The parameter sets as the start of a key frame's sample. */
  byte[] inBand(int level) {
    List<byte[]> units = units(record(level));
    ByteBuffer out = ByteBuffer.allocate(units.stream().mapToInt(unit -> 4 + unit.length).sum());
    units.forEach(unit -> out.putInt(unit.length).put(unit));
    return out.array();
  }

  private static byte[] withLevel(byte[] record, int level) {
    byte[] copy = record.clone();
    copy[LEVEL_AT] = (byte) level;
    copy[SPS_AT + LEVEL_AT] = (byte) level;
    return copy;
  }

  /** The SPS and then each PPS, as NAL units. */
  private static List<byte[]> units(byte[] record) {
    ByteBuffer in = ByteBuffer.wrap(record).get(new byte[SPS_COUNT_AT + 1]);
    List<byte[]> units = new ArrayList<>(List.of(unit(in)));
    for (int left = in.get() & 0xff; left > 0; left--) {
      units.add(unit(in));
    }
    return units;
  }

  private static byte[] unit(ByteBuffer in) {
    byte[] unit = new byte[in.getChar()];
    in.get(unit);
    return unit;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AvcConfig config && Arrays.equals(record, config.record);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(record);
  }
}
