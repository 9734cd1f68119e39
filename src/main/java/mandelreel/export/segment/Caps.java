package mandelreel.export.segment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import mandelreel.BadInputException;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import mandelreel.video.h264.SegmentBudget;

/**
 * Checks {@code bitrate} and {@code filesize} before a render, and tells what they leave for
 * frames.
 */
public final class Caps {
  // Upper bounds on what a file holds besides its frames and its sound: the MP4's tables, and ours.
  private static final int BYTES_PER_FRAME = 33;
  private static final int BYTES_PER_SEGMENT = 32;
  private static final int HEADER_BYTES = 2048;

  /** Texts count in steps of so many bytes, so that a new comment seldom changes the frames. */
  private static final int TEXT_STEP = 2048;

  private Caps() {}

  /**
   * What the frames of a whole file may take.
   *
   * @param bytes infinite without a {@code filesize}
   */
  public record Room(FrameRange frames, double bytes) {}

  /**
   * The room in a file of these frames, with so many bytes for its sound.
   *
   * @throws BadInputException if a cap cannot be met, naming the least that can
   */
  public static Room check(Preset preset, FrameRange frames, long soundBytes) {
    Settings settings = preset.settings();
    double leastRate = SegmentBudget.leastBitrate(settings.videoFormat());
    if (settings.bitrate().orElse(leastRate) < leastRate) {
      throw tooLow(preset, Key.BITRATE, (long) leastRate / 1000 + "k", "size or fps");
    }
    if (settings.filesize().isEmpty()) {
      return new Room(frames, Double.POSITIVE_INFINITY);
    }
    int text = (preset.selfContainedText() + settings.title()).getBytes(UTF_8).length;
    double besides =
        soundBytes
            + HEADER_BYTES
            + (text / TEXT_STEP + 1L) * TEXT_STEP
            + (double) BYTES_PER_FRAME * frames.count()
            + (double) BYTES_PER_SEGMENT * Segments.of(frames, settings.fps()).size();
    double least = besides + leastRate / 8 * settings.fps().secondsAt(frames.count());
    if (settings.filesize().getAsDouble() < least) {
      // With a margin, as the new value lengthens the preset's text.
      long hundredths = (long) Math.ceil((least + TEXT_STEP) / 10_000);
      String others =
          soundBytes > least / 2
              ? "the duration or the bit rate of the sound, which alone takes "
                  + soundBytes / 1000
                  + " kB"
              : "size or duration";
      throw tooLow(preset, Key.FILESIZE, BigDecimal.valueOf(hundredths, 2) + "MB", others);
    }
    return new Room(frames, settings.filesize().getAsDouble() - besides);
  }

  private static BadInputException tooLow(Preset preset, Key key, String least, String others) {
    return new BadInputException(
        preset.problem(
            key.toString(),
            key
                + " is too low for this video; the least is "
                + least
                + ", unless you lower "
                + others));
  }
}
