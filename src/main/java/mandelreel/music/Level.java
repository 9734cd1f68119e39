package mandelreel.music;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A part of the spectrum whose level an expression can follow. */
public enum Level {
  LOUD(0, Double.POSITIVE_INFINITY),
  BASS(0, 200),
  MID(200, 2500),
  TREBLE(2500, Double.POSITIVE_INFINITY);

  /** A level is 1 where this share of the song is quieter. */
  private static final double FULL_AT = 0.99;

  /** A part that never reaches this share of the whole sound's amplitude is not raised to 1. */
  private static final double FAINTEST = 0.02;

  /** Below this amplitude, a recording holds only its own noise. */
  private static final double SILENCE = 1e-4;

  /** The seconds in which a level falls to 1/e. After a quarter second a tenth is left. */
  private static final double RELEASE = 0.11;

  private final double lowest;
  private final double highest;

  Level(double lowestHertz, double highestHertz) {
    lowest = lowestHertz;
    highest = highestHertz;
  }

  /** The amplitude of the loud parts of a song. */
  static double reference(Spectrogram spectrogram) {
    return Math.max(SILENCE, high(spectrogram.amplitudes(0, Spectrogram.BANDS)));
  }

  /** In each frame, from 0 to 1. */
  float[] follow(Spectrogram spectrogram, double reference) {
    double[] amplitudes = spectrogram.amplitudes(band(lowest), band(highest));
    double full = Math.max(this == LOUD ? reference : FAINTEST * reference, high(amplitudes));
    double kept = StrictMath.exp(-1 / (RELEASE * Spectrogram.FRAMES_PER_SECOND));
    float[] levels = new float[amplitudes.length];
    double level = 0;
    for (int i = 0; i < levels.length; i++) {
      level = Math.max(level * kept, Math.min(1, amplitudes[i] / full));
      levels[i] = (float) level;
    }
    return levels;
  }

  private static int band(double hertz) {
    return (int)
        IntStream.range(0, Spectrogram.BANDS)
            .filter(band -> Spectrogram.hertz(band) < hertz)
            .count();
  }

  /** Of sparse sounds, such as a few clicks, the highest counts instead. */
  private static double high(double[] amplitudes) {
    double[] sorted = amplitudes.clone();
    Arrays.sort(sorted);
    return Math.max(sorted[(int) (FULL_AT * (sorted.length - 1))], sorted[sorted.length - 1] / 4);
  }
}
