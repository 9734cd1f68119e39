package mandelreel.export.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.camera.Camera;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Section;
import mandelreel.preset.syntax.Wording;
import mandelreel.video.FrameRate;
import mandelreel.video.ffmpeg.AudioMuxer;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Container;
import mandelreel.video.sound.Sound;
import org.jspecify.annotations.Nullable;

/** The file that a preset's {@code audio} names. Its problems are blamed on that line. */
public record SoundFile(Preset preset, Path file, WorkFolder work) {
  /** Seconds that are converted beyond the video's end, so that the cut falls amid the sound. */
  private static final double MARGIN = 1;

  /** The share of {@code filesize} that is for a sound which has to be encoded anyway. */
  private static final double FILE_SHARE = 0.2;

  /** Null if the preset has no sound. */
  public static @Nullable SoundFile of(Preset preset, WorkFolder work) throws IOException {
    Path file = preset.settings().audio();
    if (file == null) {
      return null;
    }
    SoundFile found = new SoundFile(preset, file, work);
    if (!Files.isReadable(file)) {
      throw found.problem("cannot be read");
    }
    if (Files.exists(work.target()) && Files.isSameFile(file, work.target())) {
      throw found.problem("would be replaced by the video; give -o another name");
    }
    return found;
  }

  /**
   * Reads AAC or MP3 as it is. Of any other format, or for a fade, ffmpeg converts the first so
   * many seconds.
   */
  Sound read(double seconds, Consumer<String> notices) throws IOException {
    Sound own;
    try {
      own = Sound.read(file);
    } catch (BadInputException unfit) {
      try {
        return convert(seconds, notices);
      } catch (BadInputException e) {
        throw problem(unfit.getMessage() + ", and " + e.getMessage());
      }
    }
    if (preset.settings().fadeIn() + preset.settings().fadeOut() > 0) {
      try {
        return convert(seconds, notices);
      } catch (BadInputException e) {
        notices.accept(
            warning(
                Stream.of(Key.FADE_IN, Key.FADE_OUT)
                    .filter(key -> preset.sets(Section.TOP.key(key)))
                    .findFirst()
                    .orElse(Key.FADE),
                "the sound does not fade: that "
                    + String.valueOf(e.getMessage()).split(";", 2)[0]));
      }
    }
    if (crowdsOutThePicture(own)) {
      try {
        return convert(seconds, notices);
      } catch (BadInputException expected) {
        // It is copied. If that leaves too little, the check of the caps names the sound.
      }
    }
    if (own.format().isMp3()) {
      notices.accept(
          warning(
              Key.AUDIO,
              "the sound is MP3, which QuickTime and Safari may not play inside an MP4; for them,"
                  + " convert it to AAC, as with: ffmpeg -i song.mp3 -vn -b:a 256k song.m4a"));
    }
    return own.after(preset.settings().music().start());
  }

  /** Whether a copy would take over half of {@code filesize}, and a conversion much less. */
  private boolean crowdsOutThePicture(Sound own) {
    if (preset.settings().filesize().isEmpty()) {
      return false;
    }
    Sound heard =
        own.after(preset.settings().music().start())
            .during(0, new Camera(preset).frames(), preset.settings().fps());
    double bytes = IntStream.range(0, heard.count()).mapToLong(heard::size).sum();
    return bytes > preset.settings().filesize().getAsDouble() / 2
        && 8 * bytes / videoSeconds() > 1500 * AudioMuxer.LEAST_RATE;
  }

  void warnIfMixedDown(Consumer<String> notices) throws IOException {
    int channels = AudioMuxer.channels(file, work.temporary());
    if (channels > 2) {
      notices.accept(
          warning(Key.AUDIO, "the sound's " + channels + " channels are mixed down to stereo"));
    }
  }

  private Sound convert(double seconds, Consumer<String> notices) throws IOException {
    Path converted = work.temporary();
    AudioMuxer.toAac(file, seconds + MARGIN, edit(), cap(), converted);
    warnIfMixedDown(notices);
    return Sound.read(converted);
  }

  private AudioMuxer.Edit edit() {
    return new AudioMuxer.Edit(
        preset.settings().music().start(),
        preset.settings().fadeIn(),
        preset.settings().fadeOut(),
        videoSeconds());
  }

  /** In bits a second. It is that of the whole video, so that all parts have the same sound. */
  private double cap() {
    double bytes = preset.settings().filesize().orElse(Double.POSITIVE_INFINITY);
    return 8 * FILE_SHARE * bytes / videoSeconds();
  }

  private double videoSeconds() {
    return preset.settings().fps().secondsAt(new Camera(preset).frames());
  }

  private String warning(Key key, String cause) {
    return "warning: " + preset.problem(key.toString(), cause);
  }

  /** A scratch file with the sound of some frames, for a video that ffmpeg writes. */
  public Path prepare(FrameRange range, Container container, Codec codec) throws IOException {
    FrameRate rate = preset.settings().fps();
    Path prepared = work.temporary();
    try {
      double from = rate.secondsAt(range.first());
      AudioMuxer.prepare(
          file, from, rate.secondsAt(range.end()), edit(), cap(), container, codec, prepared);
      return prepared;
    } catch (BadInputException e) {
      throw problem("is for a video that ffmpeg writes, and " + e.getMessage());
    }
  }

  private BadInputException problem(String cause) {
    String name = Wording.quoted(String.valueOf(file.getFileName()));
    return new BadInputException(
        preset.problem(Key.AUDIO.toString(), Key.AUDIO + " " + name + " " + cause));
  }
}
