package mandelreel.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import mandelreel.BadInputException;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.segment.BuiltInCodec;
import mandelreel.export.segment.FfmpegCodec;
import mandelreel.export.segment.SegmentCodec;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.TextFile;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Container;
import org.jspecify.annotations.Nullable;

/** What the user has asked for by {@code --encoder} and {@code --codec}; null leaves it open. */
public record Encoding(@Nullable Encoder encoder, @Nullable Codec codec) {
  public static final Encoding DEFAULT = new Encoding(null, null);

  private static final int LEAST_H265_SIDE = 16;

  /** Who compresses the frames. */
  public enum Encoder {
    JCODEC,
    FFMPEG;

    /** As users write it. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The extension of a file that the user has not named. */
  public String extension() {
    return (codec == null ? Container.MP4 : codec.usualContainer()).extension();
  }

  /** Whether this file is a video that is made in segments, which machines can share. */
  public boolean segmented(Path target) {
    Optional<Container> container = Container.of(TextFile.extension(target));
    return container.isPresent()
        && !forFfmpeg(target, container.get()).equals(Optional.of(Codec.GIF));
  }

  /** The codec for the work folder's target, which must be {@link #segmented}. */
  public SegmentCodec segmentCodec(Preset preset, WorkFolder work) throws IOException {
    Container container = Container.of(TextFile.extension(work.target())).orElseThrow();
    Optional<Codec> chosen = forFfmpeg(work.target(), container);
    if (chosen.equals(Optional.of(Codec.H265))
        && preset.settings().size().shorterSide() < LEAST_H265_SIDE) {
      throw new BadInputException(
          preset.problem(
              "size",
              "size "
                  + preset.settings().size()
                  + " is too small for h265, which needs 16 pixels on each side"));
    }
    return chosen.isEmpty()
        ? new BuiltInCodec()
        : FfmpegCodec.of(preset, chosen.get(), container, work);
  }

  /** What ffmpeg is to encode; empty if it is neither wanted nor needed. */
  Optional<Codec> forFfmpeg(Path target, Container container) {
    Codec chosen = codec == null ? container.codecs().get(0) : codec;
    if (!container.codecs().contains(chosen)) {
      throw new BadInputException(
          target
              + ": this kind of file cannot hold "
              + chosen
              + "; end the name with ."
              + extension()
              + ", or choose --codec "
              + container.codecs().stream().map(Codec::toString).collect(Collectors.joining(", ")));
    }
    boolean needed = container != Container.MP4 || chosen != Codec.H264;
    if (needed && encoder == Encoder.JCODEC) {
      throw new BadInputException(
          target + ": --encoder jcodec writes only H.264 in an .mp4 file; use --encoder ffmpeg");
    }
    return needed || encoder == Encoder.FFMPEG ? Optional.of(chosen) : Optional.empty();
  }

  /** Refuses a choice for an output that no video encoder writes. */
  void requireOpen(String output) {
    if (!equals(DEFAULT)) {
      throw new BadInputException(
          "--encoder and --codec do not apply to " + output + "; omit them");
    }
  }
}
