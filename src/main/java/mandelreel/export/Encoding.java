package mandelreel.export;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import mandelreel.BadInputException;
import mandelreel.preset.syntax.TextFile;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Container;
import org.jspecify.annotations.Nullable;

/** What the user has asked for by {@code --encoder} and {@code --codec}; null leaves it open. */
public record Encoding(@Nullable Encoder encoder, @Nullable Codec codec) {
  public static final Encoding DEFAULT = new Encoding(null, null);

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

  /** Whether this file is an MP4 from the built-in encoder. */
  public boolean builtIn(Path target) {
    return Container.of(TextFile.extension(target))
        .map(container -> forFfmpeg(target, container).isEmpty())
        .orElse(false);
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
