package mandelreel.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** A synthetic piece of music, whose beats are known. */
public final class Track {
  private static final int RATE = 44100;

  private final double[] samples;
  private final Random random = new Random(1);
  private final List<Double> beats = new ArrayList<>();

  /** Silence of a length. */
  public Track(double seconds) {
    samples = new double[(int) (seconds * RATE)];
  }

  /** Adds a function of the seconds since {@code from}. */
  public Track add(double from, double to, DoubleUnaryOperator sound) {
    for (int i = (int) Math.ceil(from * RATE); i < Math.min(samples.length, to * RATE); i++) {
      samples[i] += sound.applyAsDouble((double) i / RATE - from);
    }
    return this;
  }

  public Track tone(double from, double to, double hertz, double amplitude) {
    return add(from, to, t -> amplitude * Math.sin(2 * Math.PI * hertz * t));
  }

  public Track noise(double from, double to, double amplitude) {
    return add(from, to, t -> amplitude * random.nextGaussian());
  }

  /** A bass drum on each beat, and a hi-hat a share {@code swing} of the way to the next. */
  public Track drums(
      double from, double to, DoubleUnaryOperator bpm, double swing, double amplitude) {
    for (double beat = from; beat < to - 0.2; beat += 60 / bpm.applyAsDouble(beat)) {
      beats.add(beat);
      add(beat, beat + 0.25, t -> amplitude * Math.sin(2 * Math.PI * 60 * t) * Math.exp(-t / 0.06));
      double between = beat + swing * 60 / bpm.applyAsDouble(beat);
      add(
          between,
          between + 0.08,
          t -> 0.2 * amplitude * random.nextGaussian() * Math.exp(-t / 0.02));
    }
    return this;
  }

  public List<Double> beats() {
    return beats;
  }

  /**
   * At a tempo: quiet, loud from a third of its length on, and quiet in another way from two
   * thirds.
   */
  public static Track song(double seconds, double bpm) {
    double third = seconds / 3;
    return new Track(seconds)
        .drums(0, third, t -> bpm, 0.5, 0.1)
        .tone(0, third, 330, 0.02)
        .drums(third, 2 * third, t -> bpm, 0.5, 0.5)
        .noise(third, 2 * third, 0.03)
        .tone(third, 2 * third, 660, 0.25)
        .drums(2 * third, seconds, t -> bpm, 0.5, 0.1)
        .tone(2 * third, seconds, 1500, 0.03);
  }

  public Path write(Path wav) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length);
    for (double sample : samples) {
      bytes.putShort((short) (32767 * Math.max(-1, Math.min(1, sample))));
    }
    AudioFormat format = new AudioFormat(RATE, 16, 1, true, true);
    AudioSystem.write(
        new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, samples.length),
        AudioFileFormat.Type.WAVE,
        wav.toFile());
    return wav;
  }
}
