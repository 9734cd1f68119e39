package mandelreel.export.container;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import mandelreel.BadInputException;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Preset;
import mandelreel.video.ByteSource;
import mandelreel.video.FrameRate;
import mandelreel.video.sound.Sound;
import org.jspecify.annotations.Nullable;

/**
 * The sound of one MP4. Its packets are copied to the work folder, so that a render of days does
 * not depend on a file that may be moved or edited meanwhile.
 *
 * @param sound null where it has ended before the file's first frame
 * @param wholeBytes the most that the sound takes in the whole video, of which the file may be a
 *     part
 */
public record Soundtrack(@Nullable Sound sound, SoundMark mark, long wholeBytes) {
  /** A bound on what the tables of an MP4 take for each packet. */
  private static final int TABLE_BYTES = 12;

  /** The share of a preset's sound that goes with some frames. Null if it has none. */
  public static @Nullable Soundtrack of(
      Preset preset, Manifest manifest, WorkFolder work, Consumer<String> notices)
      throws IOException {
    SoundFile file = SoundFile.of(preset, work);
    if (file == null) {
      return null;
    }
    FrameRate rate = preset.settings().fps();
    FrameRange range = manifest.segments().range();
    Sound source = file.read(rate.secondsAt(manifest.whole().end()), notices);
    Sound whole = source.during(manifest.whole().first(), manifest.whole().end(), rate);
    Sound own = source.during(range.first(), range.end(), rate);
    SoundMark mark = new SoundMark(checksum(whole), checksum(own), own.skipped(), own.count());
    try (Copy copy = new Copy(work.temporary())) {
      copy.append(own, own.count());
      return new Soundtrack(own.count() == 0 ? null : copy.like(own), mark, bytes(whole));
    }
  }

  /**
   * What a preset's sound would take of an MP4 of these frames. It is 0 for one that cannot be
   * read, which only a render refuses.
   */
  public static long bytes(Preset preset, FrameRange frames) throws IOException {
    if (preset.settings().audio() == null) {
      return 0;
    }
    Manifest manifest = new Manifest(Segments.of(frames, preset.settings().fps()));
    Path folder = Files.createTempDirectory("mandelreel");
    try {
      return WorkFolder.use(
          folder.resolve("sound.mp4"),
          work -> Objects.requireNonNull(of(preset, manifest, work, notice -> {})).wholeBytes());
    } catch (BadInputException unreadable) {
      return 0;
    } finally {
      Files.delete(folder);
    }
  }

  /** The sound of a complete set of parts, whose tracks overlap. Null if they have none. */
  static @Nullable Soundtrack joining(List<PartFile> parts, WorkFolder work) throws IOException {
    SoundMark first = parts.get(0).sound();
    if (first == null) {
      return null;
    }
    List<PartFile> heard = parts.stream().filter(part -> mark(part).packets() > 0).toList();
    if (heard.isEmpty()) {
      return new Soundtrack(null, first, 0);
    }
    Sound whole;
    try (Copy copy = new Copy(work.temporary())) {
      for (int i = 0; i < heard.size(); i++) {
        SoundMark mark = mark(heard.get(i));
        int untilNext =
            i + 1 < heard.size()
                ? mark(heard.get(i + 1)).skipped() - mark.skipped()
                : mark.packets();
        copy.append(track(heard.get(i)), Math.min(untilNext, mark.packets()));
      }
      whole = copy.like(track(heard.get(0)));
    }
    if (checksum(whole) != first.whole()) {
      throw new BadInputException(
          parts.get(0).file() + ": the parts' sound does not fit together; render them again");
    }
    return new Soundtrack(
        whole,
        new SoundMark(first.whole(), first.whole(), first.skipped(), whole.count()),
        bytes(whole));
  }

  private static long bytes(Sound sound) {
    return sound.format().box().remaining()
        + IntStream.range(0, sound.count())
            .mapToLong(i -> sound.size(i) + (long) TABLE_BYTES)
            .sum();
  }

  private static SoundMark mark(PartFile part) {
    return Objects.requireNonNull(part.sound());
  }

  private static Sound track(PartFile part) throws IOException {
    BadInputException damaged = part.damaged("its sound is damaged");
    Sound sound;
    try {
      sound = Sound.read(part.file()).untrimmed();
    } catch (BadInputException | EOFException e) {
      throw damaged;
    }
    if (sound.count() != mark(part).packets() || checksum(sound) != mark(part).own()) {
      throw damaged;
    }
    return sound;
  }

  /** Covers the format, the start and every packet: all that is copied into the video. */
  private static int checksum(Sound sound) throws IOException {
    CRC32C crc = new CRC32C();
    crc.update(sound.format().box());
    crc.update(pair(sound.format().ticksPerSecond(), sound.start()));
    try (ByteSource source = ByteSource.open(sound.file())) {
      for (int packet = 0; packet < sound.count(); packet++) {
        crc.update(pair(sound.size(packet), sound.duration(packet)));
        crc.update(sound.packet(packet, source));
      }
    }
    return (int) crc.getValue();
  }

  private static ByteBuffer pair(int a, int b) {
    return ByteBuffer.allocate(8).putInt(a).putInt(b).flip();
  }

  /** Packets on their way into one scratch file. */
  private static final class Copy implements Closeable {
    private final Path file;
    private final OutputStream out;
    private final Sound.Builder packets = new Sound.Builder();
    private long length;

    Copy(Path file) throws IOException {
      this.file = file;
      out = new BufferedOutputStream(Files.newOutputStream(file));
    }

    void append(Sound sound, int count) throws IOException {
      try (ByteSource source = ByteSource.open(sound.file())) {
        for (int packet = 0; packet < count; packet++) {
          out.write(sound.packet(packet, source).array());
          packets.add(length, sound.size(packet), sound.duration(packet));
          length += sound.size(packet);
        }
      }
    }

    /** The copy, with the format and the start of the first sound in it. */
    Sound like(Sound first) {
      return packets.build(file, first.format(), first.start(), Long.MAX_VALUE);
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
