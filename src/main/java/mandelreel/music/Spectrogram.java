package mandelreel.music;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import mandelreel.BadInputException;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The amplitude in each mel band, a hundred times a second. Frame n is centred on second n / 100.
 * Amplitudes are kept as floats, which hides the last bits in which machines' FFTs may differ.
 */
final class Spectrogram implements Pcm {
  static final int FRAMES_PER_SECOND = 100;
  static final int BANDS = 36;

  /** Samples are first averaged down to about this rate. */
  private static final double USUAL_RATE = 22050;

  private static final double WINDOW_SECONDS = 0.046;
  private static final double LOWEST_HERTZ = 25;
  private static final double HIGHEST_HERTZ = 11000;
  private static final int MOST_HOURS = 3;

  private final List<float[]> frames = new ArrayList<>();
  private @Nullable Analyzer analyzer;

  /** Of a whole file. */
  static Spectrogram of(Path file) throws IOException {
    Spectrogram spectrogram = new Spectrogram();
    Decoder.decode(file, spectrogram);
    Objects.requireNonNull(spectrogram.analyzer).finish();
    if (spectrogram.frames.isEmpty()) {
      throw new BadInputException("holds no sound");
    }
    return spectrogram;
  }

  int length() {
    return frames.size();
  }

  float[] frame(int index) {
    return frames.get(index);
  }

  /** The frequency at which a band starts. */
  static double hertz(int band) {
    double low = StrictMath.log1p(LOWEST_HERTZ / 700);
    return 700
        * StrictMath.expm1(low + (StrictMath.log1p(HIGHEST_HERTZ / 700) - low) * band / BANDS);
  }

  /** The amplitude of some neighbouring bands together, in each frame. */
  double[] amplitudes(int firstBand, int endBand) {
    double[] amplitudes = new double[length()];
    for (int i = 0; i < amplitudes.length; i++) {
      float[] frame = frames.get(i);
      double power = 0;
      for (int band = firstBand; band < endBand; band++) {
        power += frame[band] * frame[band];
      }
      amplitudes[i] = Math.sqrt(power);
    }
    return amplitudes;
  }

  @Override
  public void begin(double rate) {
    frames.clear();
    analyzer = new Analyzer(rate);
  }

  @Override
  public void add(double sample) {
    Objects.requireNonNull(analyzer).add(sample);
  }

  private final class Analyzer {
    private final int averaged;
    private final double rate;
    private final double[] window;
    private final double[] latest;
    private final double[] spectrum;
    private final DoubleFFT_1D fft;
    private final int[] firstBins = new int[BANDS + 1];
    private double sum;
    private int summed;
    private long count;

    Analyzer(double ownRate) {
      averaged = (int) Math.max(1, Math.round(ownRate / USUAL_RATE));
      rate = ownRate / averaged;
      int size = Integer.highestOneBit((int) (1.4 * WINDOW_SECONDS * rate));
      window = new double[size];
      Arrays.setAll(window, i -> (1 - StrictMath.cos(2 * Math.PI * (i + 0.5) / size)) / size);
      latest = new double[size];
      spectrum = new double[size];
      fft = new DoubleFFT_1D(size);
      Arrays.setAll(
          firstBins, band -> (int) Math.min(size / 2.0, Math.ceil(hertz(band) * size / rate)));
    }

    void add(double sample) {
      sum += sample;
      if (++summed == averaged) {
        push(sum / averaged);
        sum = 0;
        summed = 0;
      }
    }

    /** Silence after the end completes the last frames. */
    void finish() {
      for (int i = 0; count > 0 && i < latest.length / 2; i++) {
        push(0);
      }
    }

    private void push(double sample) {
      latest[(int) count & (latest.length - 1)] = sample;
      count++;
      if ((count - latest.length / 2) * FRAMES_PER_SECOND > frames.size() * rate) {
        frames.add(analyze());
        if (frames.size() > MOST_HOURS * 3600 * FRAMES_PER_SECOND) {
          throw new BadInputException(
              "is too long to listen to; the limit is " + MOST_HOURS + " hours");
        }
      }
    }

    private float[] analyze() {
      for (int i = 0; i < spectrum.length; i++) {
        spectrum[i] = latest[(int) (count + i) & (latest.length - 1)] * window[i];
      }
      fft.realForward(spectrum);
      float[] bands = new float[BANDS];
      for (int band = 0; band < BANDS; band++) {
        double power = 0;
        for (int i = 2 * firstBins[band]; i < 2 * firstBins[band + 1]; i++) {
          power += spectrum[i] * spectrum[i];
        }
        bands[band] = (float) Math.sqrt(power);
      }
      return bands;
    }
  }
}
