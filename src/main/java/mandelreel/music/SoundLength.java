package mandelreel.music;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.BadInputException;
import mandelreel.video.ffmpeg.AudioMuxer;
import mandelreel.video.sound.Sound;

/** Finds how long a sound file plays, without listening to it. */
public final class SoundLength {
  private static final int FFMPEG_RATE = 1000;

  private SoundLength() {}

  /**
   * In seconds. Samples are counted, since a file's own figure may be a guess.
   *
   * @throws BadInputException with a cause that can follow the file's name
   */
  public static double of(Path file) throws IOException {
    try {
      Sound sound = Sound.read(file);
      return (double) (sound.end() - sound.start()) / sound.format().ticksPerSecond();
    } catch (BadInputException neitherAacNorMp3) {
      Counter counter = new Counter();
      if (!Decoder.uncompressed(file, counter)) {
        counter.begin(FFMPEG_RATE);
        AudioMuxer.decode(
            file, FFMPEG_RATE, samples -> counter.count = Files.size(samples) / Short.BYTES);
      }
      if (counter.count == 0) {
        throw new BadInputException("holds no sound");
      }
      return counter.count / counter.rate;
    }
  }

  private static final class Counter implements Pcm {
    double rate;
    long count;

    @Override
    public void begin(double samplesPerSecond) {
      rate = samplesPerSecond;
      count = 0;
    }

    @Override
    public void add(double sample) {
      count++;
    }
  }
}
