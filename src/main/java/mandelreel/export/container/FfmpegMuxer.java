package mandelreel.export.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import mandelreel.export.file.Checksum;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.video.ByteSource;
import mandelreel.video.VideoFormat;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Container;
import mandelreel.video.ffmpeg.Ffmpeg;
import mandelreel.video.mp4.FragmentWriter;
import mandelreel.video.mp4.Matroska;
import mandelreel.video.mp4.OpaqueConfig;
import mandelreel.video.mp4.UuidBox;
import org.jspecify.annotations.Nullable;

/**
 * Has ffmpeg copy the segments that it encoded into a file, and adds our boxes to that.
 *
 * <p>Stretches of compressed sound cannot be joined without a click. So each part plays its own
 * stretch, and the first also carries the whole video's sound in a box, for {@code join}.
 */
public final class FfmpegMuxer implements Muxer {
  private static final UUID SOUND_BOX = UUID.fromString("6d616e64-656c-4265-a56c-6e1f83c2d905");
  private static final int SOUND_VERSION = 1;

  /** ffmpeg's headers. */
  private static final int HEADER_BYTES = 1024;

  /** What a file's tables grow by, for each frame, where sound comes between the frames. */
  private static final int INTERLEAVING_BYTES = 16;

  /**
   * Files of sound in the container's format.
   *
   * @param identity a checksum of the file that they were made from
   */
  private record Sounds(Path own, Path whole, int identity) {}

  private final WorkFolder work;
  private final Container container;
  private final OpaqueConfig config;
  private final @Nullable Sounds sounds;
  private final int wholeFrames;

  private FfmpegMuxer(
      WorkFolder work,
      Container container,
      OpaqueConfig config,
      @Nullable Sounds sounds,
      Manifest manifest) {
    this.work = work;
    this.container = container;
    this.config = config;
    this.sounds = sounds;
    wholeFrames = manifest.whole().count();
  }

  /** Prepares a preset's sound, so that a render of days does not depend on its file. */
  public static FfmpegMuxer of(
      Preset preset,
      Manifest manifest,
      Container container,
      OpaqueConfig config,
      WorkFolder work,
      Consumer<String> notices)
      throws IOException {
    SoundFile file = SoundFile.of(preset, work);
    Sounds sounds = null;
    if (file != null) {
      FrameRange range = manifest.segments().range();
      Path whole = file.prepare(manifest.whole(), container, Codec.of(config));
      Path own =
          range.equals(manifest.whole()) ? whole : file.prepare(range, container, Codec.of(config));
      sounds = new Sounds(own, whole, checksum(file.file()));
      file.warnIfMixedDown(notices);
    }
    return new FfmpegMuxer(work, container, config, sounds, manifest);
  }

  /** With the sound that the first part carries. */
  static FfmpegMuxer joining(
      PartFile first, Container container, OpaqueConfig config, WorkFolder work)
      throws IOException {
    SoundMark mark = first.sound();
    if (mark == null) {
      return new FfmpegMuxer(work, container, config, null, first.manifest());
    }
    Path whole = work.temporary();
    try (ByteSource part = ByteSource.open(first.file());
        FileChannel from = FileChannel.open(first.file());
        FileChannel to = OutputFile.openNew(whole)) {
      UuidBox box = UuidBox.find(part, SOUND_BOX).orElse(new UuidBox(0, 0));
      if (box.length() > Integer.BYTES
          && part.read(box.start(), Integer.BYTES).getInt() == SOUND_VERSION) {
        to.transferFrom(
            from.position(box.start() + Integer.BYTES), 0, box.length() - Integer.BYTES);
      }
    }
    if (checksum(whole) != mark.own()) {
      throw first.damaged("its sound is damaged");
    }
    return new FfmpegMuxer(
        work, container, config, new Sounds(whole, whole, mark.whole()), first.manifest());
  }

  @Override
  public long extraBytes() throws IOException {
    return HEADER_BYTES
        + (sounds == null
            ? 0
            : Files.size(sounds.whole()) + (long) INTERLEAVING_BYTES * wholeFrames);
  }

  @Override
  public long write(
      OutputFile output, Settings settings, String presetText, Manifest manifest, Source source)
      throws IOException {
    copyFrames(output.temporary(), settings, manifest.segments(), source);
    FileChannel channel = output.channel();
    try (ByteSource written = ByteSource.open(output.temporary());
        IndexedMp4Writer writer =
            new IndexedMp4Writer(
                channel,
                new PacketFinder(written, config),
                new TreeMap<>(Map.of(0, config)),
                manifest,
                work.temporary())) {
      long fingerprints = writer.addAll(source);
      channel.position(container.hasBoxes() ? written.size() : Matroska.placeForBoxes(written));
      writer.finish(presetText);
      writeSound(manifest.part(), Channels.newOutputStream(channel));
      if (!container.hasBoxes()) {
        Matroska.wrapBoxes(written, channel);
      }
      return fingerprints;
    }
  }

  private void copyFrames(Path file, Settings settings, Segments segments, Source source)
      throws IOException {
    VideoFormat format = settings.videoFormat();
    try (Ffmpeg ffmpeg =
        Ffmpeg.muxing(
            format,
            container,
            Codec.of(config),
            settings.title(),
            sounds == null ? null : sounds.own(),
            file)) {
      FragmentWriter stream = new FragmentWriter(ffmpeg.input(), format, config);
      for (FrameRange segment : segments) {
        if (!source.config(segment).equals(config)) {
          throw new IndexedMp4.DamagedException(segment);
        }
        source.copy(
            segment,
            frame -> {
              stream.begin(1, config);
              stream.add(frame);
            });
      }
      ffmpeg.finish();
    }
  }

  private void writeSound(Part part, OutputStream out) throws IOException {
    if (sounds == null) {
      return;
    }
    boolean carries = part.number() == 1 && part.count() > 1;
    new SoundMark(sounds.identity(), carries ? checksum(sounds.whole()) : 0, 0, 0).writeBox(out);
    if (carries) {
      out.write(UuidBox.header(SOUND_BOX, Integer.BYTES + Files.size(sounds.whole())));
      out.write(ByteBuffer.allocate(Integer.BYTES).putInt(SOUND_VERSION).array());
      Files.copy(sounds.whole(), out);
    }
  }

  private static int checksum(Path file) throws IOException {
    return Checksum.of(Files.newInputStream(file));
  }
}
