package mandelreel.video.sound;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import mandelreel.BadInputException;
import mandelreel.video.ByteSource;
import mandelreel.video.FrameRate;

/**
 * Compressed sound: where its packets lie in a file, and when they play. Times are ticks from the
 * first packet. What is heard runs from {@link #start} to {@link #end}; packets before it only
 * prime the decoder.
 */
public final class Sound {
  /** Twelve hours of AAC at 48 kHz, with an index of 32 MB. */
  static final int MOST_PACKETS = 1 << 21;

  private static final int LARGEST_PACKET = 1 << 16;

  /** AAC overlaps with one packet before, but MP3 may keep a packet's bits in several. */
  private static final int PRIMING_PACKETS = 10;

  private final Path file;
  private final SoundFormat format;
  private final long[] offsets;
  private final int[] sizes;
  private final int[] times;
  private final int first;
  private final int count;
  private final int start;
  private final int end;

  private Sound(Builder packets, Path file, SoundFormat format, long start, long end) {
    this.file = file;
    this.format = format;
    offsets = packets.offsets;
    sizes = packets.sizes;
    times = packets.times;
    first = 0;
    count = packets.count;
    this.end = (int) Math.max(0, Math.min(end, times[count]));
    this.start = (int) Math.max(0, Math.min(start, this.end));
  }

  private Sound(Sound whole, int first, int count, int start, int end) {
    file = whole.file;
    format = whole.format;
    offsets = whole.offsets;
    sizes = whole.sizes;
    times = whole.times;
    this.first = first;
    this.count = count;
    this.start = start;
    this.end = end;
  }

  /**
   * Reads the index of an MP3, ADTS or MP4 file, whatever its name.
   *
   * @throws BadInputException for any other content, with a cause that can follow the file's name
   */
  public static Sound read(Path file) throws IOException {
    try (ByteSource source = ByteSource.open(file)) {
      Sound sound =
          Mp4Reader.recognises(source)
              ? Mp4Reader.read(file, source)
              : new FrameReader(file, source).read();
      if (sound.start == sound.end) {
        throw new BadInputException("holds no sound");
      }
      return sound;
    }
  }

  /** What is heard during some frames of a video that starts with this sound. It may be empty. */
  public Sound during(int firstFrame, int endFrame, FrameRate rate) {
    int from = tickAt(firstFrame, rate);
    int to = tickAt(endFrame, rate);
    if (from == to) {
      return new Sound(this, 0, 0, 0, 0);
    }
    int earliest = Math.max(first, packetAt(from) - PRIMING_PACKETS);
    return new Sound(this, earliest, packetAt(to - 1) + 1 - earliest, from, to);
  }

  /** The same without its first seconds. */
  public Sound after(double seconds) {
    long ticks = Math.round(seconds * format.ticksPerSecond());
    return new Sound(this, first, count, (int) Math.min(end, start + ticks), end);
  }

  /** The same, heard to the end of its last packet. */
  public Sound untrimmed() {
    return new Sound(this, first, count, start, times[first + count]);
  }

  private int tickAt(int frame, FrameRate rate) {
    return BigInteger.valueOf((long) frame * rate.denominator())
        .multiply(BigInteger.valueOf(format.ticksPerSecond()))
        .divide(BigInteger.valueOf(rate.numerator()))
        .add(BigInteger.valueOf(start))
        .min(BigInteger.valueOf(end))
        .intValue();
  }

  private int packetAt(int tick) {
    int found = Arrays.binarySearch(times, first, first + count, tick);
    return found >= 0 ? found : -found - 2;
  }

  public Path file() {
    return file;
  }

  public SoundFormat format() {
    return format;
  }

  public int count() {
    return count;
  }

  /** How many of the file's packets come before these. */
  public int skipped() {
    return first;
  }

  public int start() {
    return start - times[first];
  }

  public int end() {
    return end - times[first];
  }

  public int time(int packet) {
    return times[first + packet] - times[first];
  }

  /** The last packet that is heard is cut short. */
  public int duration(int packet) {
    int from = times[first + packet];
    int to = times[first + packet + 1];
    return (from < end ? Math.min(to, end) : to) - from;
  }

  public int size(int packet) {
    return sizes[first + packet];
  }

  /** A packet's data, from the opened {@link #file}. */
  public ByteBuffer packet(int packet, ByteSource source) throws IOException {
    return source.read(offsets[first + packet], size(packet));
  }

  /** Collects packets in order, and refuses what would not fit. */
  public static final class Builder {
    private long[] offsets = new long[64];
    private int[] sizes = new int[64];
    private int[] times = new int[65];
    private int count;

    public void add(long offset, int size, int duration) {
      if (size <= 0 || size > LARGEST_PACKET || duration <= 0) {
        throw new BadInputException("is damaged");
      }
      if (count == MOST_PACKETS || duration > Integer.MAX_VALUE - times[count]) {
        throw new BadInputException("is too long");
      }
      if (count == sizes.length) {
        offsets = Arrays.copyOf(offsets, 2 * count);
        sizes = Arrays.copyOf(sizes, 2 * count);
        times = Arrays.copyOf(times, 2 * count + 1);
      }
      offsets[count] = offset;
      sizes[count] = size;
      times[count + 1] = times[count] + duration;
      count++;
    }

    int ticks() {
      return times[count];
    }

    /** The times are clamped to those of the packets. */
    public Sound build(Path file, SoundFormat format, long start, long end) {
      return new Sound(this, file, format, start, end);
    }
  }
}
