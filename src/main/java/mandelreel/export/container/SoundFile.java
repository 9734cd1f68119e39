package mandelreel.export.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.BadInputException;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;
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

  /** Reads AAC or MP3 as it is. Of any other format, ffmpeg converts the first so many seconds. */
  Sound read(double seconds) throws IOException {
    try {
      return Sound.read(file);
    } catch (BadInputException unfit) {
      Path converted = work.temporary();
      try {
        AudioMuxer.toAac(file, seconds + MARGIN, converted);
      } catch (BadInputException e) {
        throw problem(unfit.getMessage() + ", and " + e.getMessage());
      }
      try {
        return Sound.read(converted);
      } catch (BadInputException e) {
        throw problem(String.valueOf(e.getMessage()));
      }
    }
  }

  /** A scratch file with the sound of some frames, for a video that ffmpeg writes. */
  public Path prepare(FrameRange range, Container container, Codec codec) throws IOException {
    FrameRate rate = preset.settings().fps();
    Path prepared = work.temporary();
    try {
      double from = rate.secondsAt(range.first());
      AudioMuxer.prepare(file, from, rate.secondsAt(range.end()), container, codec, prepared);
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
