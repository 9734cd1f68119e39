package mandelreel.music;

import java.util.Arrays;
import java.util.stream.IntStream;
import mandelreel.number.Log2;

/**
 * The period of a song's beat, second by second. The autocorrelation of the onsets around each
 * second says how well each period fits there, and the Viterbi algorithm finds the best path
 * through those that changes only gradually.
 */
final class Tempo {
  private static final int BLOCK = Spectrogram.FRAMES_PER_SECOND;

  /** The autocorrelation is taken over so many seconds to each side. */
  private static final int REACH = 5;

  /** In frames: 210 beats a minute. The periods run from there over two octaves. */
  private static final double SHORTEST = 28.5;

  private static final int STEPS_PER_OCTAVE = 96;
  private static final int PERIODS = 2 * STEPS_PER_OCTAVE;
  private static final int LAGS = (int) (16 * SHORTEST) + 2;

  /** Listeners tap at about this period, where half or double would fit too. */
  private static final double USUAL = 48;

  private static final double USUAL_OCTAVES = 1.1;

  /** What a change of one step in a second costs, and a jump to any other tempo. */
  private static final double DRIFT_COST = 0.004;

  private static final double JUMP_COST = 2.5;

  /**
   * A beat needs this much autocorrelation, in at least a quarter of the seconds that have onsets.
   */
  private static final double CLEAR = 0.14;

  /** Onsets with less variance than this come from a steady sound. */
  private static final double STEADY = 0.3;

  private final double[] periods;
  private final boolean clear;

  Tempo(float[] onsets) {
    double[][] products = products(onsets);
    double[][] fits = new double[products.length][];
    Arrays.setAll(fits, second -> fits(autocorrelation(products, second)));
    int[] path = bestPath(fits);
    periods = IntStream.of(path).mapToDouble(Tempo::period).toArray();
    double[] found =
        IntStream.range(0, path.length)
            .mapToDouble(i -> fits[i][path[i]])
            .filter(fit -> fit != 0)
            .sorted()
            .toArray();
    clear = found.length > 2 && found[found.length * 3 / 4] > CLEAR;
  }

  /** Whether the song has a beat at all. */
  boolean clear() {
    return clear;
  }

  /** In frames, around a frame. */
  double periodAt(int frame) {
    return periods[frame / BLOCK];
  }

  private static double period(int step) {
    return SHORTEST * StrictMath.pow(2, (double) step / STEPS_PER_OCTAVE);
  }

  /** For each second and each lag, the sum of the products of onsets that lie so far apart. */
  private static double[][] products(float[] onsets) {
    double[] centred = new double[onsets.length];
    for (int i = 0; i < centred.length; i++) {
      // Smoothing forgives a player's small errors of timing.
      centred[i] =
          (onsets[Math.max(0, i - 1)] + onsets[i] + onsets[Math.min(onsets.length - 1, i + 1)]) / 3;
    }
    double[] sums = new double[centred.length + 1];
    for (int i = 0; i < centred.length; i++) {
      sums[i + 1] = sums[i] + centred[i];
    }
    for (int i = 0; i < centred.length; i++) {
      int from = Math.max(0, i - BLOCK);
      int to = Math.min(centred.length, i + BLOCK);
      centred[i] -= (sums[to] - sums[from]) / (to - from);
    }
    double[][] products = new double[(onsets.length - 1) / BLOCK + 1][LAGS];
    for (int i = 0; i < centred.length; i++) {
      double[] row = products[i / BLOCK];
      for (int lag = 0;
          lag < LAGS && i - lag / 2 >= 0 && i - lag / 2 + lag < centred.length;
          lag++) {
        row[lag] += centred[i - lag / 2] * centred[i - lag / 2 + lag];
      }
    }
    return products;
  }

  /** From -1 to 1 for each lag; zero where nothing happens. */
  private static double[] autocorrelation(double[][] products, int second) {
    double[] sums = new double[LAGS];
    double weights = 0;
    for (int i = Math.max(0, second - REACH);
        i <= Math.min(products.length - 1, second + REACH);
        i++) {
      double weight = REACH + 1 - Math.abs(i - second);
      weights += weight;
      for (int lag = 0; lag < LAGS; lag++) {
        sums[lag] += weight * products[i][lag];
      }
    }
    double scale = sums[0] > STEADY * weights * BLOCK ? 1 / sums[0] : 0;
    Arrays.setAll(sums, lag -> Math.min(1, sums[lag] * scale));
    return sums;
  }

  /**
   * A true beat also repeats after two and four, and is often halved, unlike one of three eighths.
   */
  private static double[] fits(double[] correlation) {
    double[] fits = new double[PERIODS];
    for (int step = 0; step < PERIODS; step++) {
      double period = period(step);
      fits[step] =
          0.4 * at(correlation, period)
              + 0.27 * at(correlation, 2 * period)
              + 0.2 * at(correlation, 4 * period)
              + 0.13 * at(correlation, period / 2);
    }
    return fits;
  }

  private static double at(double[] values, double index) {
    int below = (int) index;
    return values[below] + (values[below + 1] - values[below]) * (index - below);
  }

  private static int[] bestPath(double[][] fits) {
    double[] liking = new double[PERIODS];
    Arrays.setAll(
        liking,
        step ->
            StrictMath.exp(
                -0.5 * StrictMath.pow(Log2.of(period(step) / USUAL) / USUAL_OCTAVES, 2)));
    double[] scores = new double[PERIODS];
    int[][] origins = new int[fits.length][PERIODS];
    for (int second = 0; second < fits.length; second++) {
      double[] next = new double[PERIODS];
      for (int step = 0; step < PERIODS; step++) {
        next[step] = Double.NEGATIVE_INFINITY;
        for (int from = 0; from < PERIODS; from++) {
          double cost = DRIFT_COST * (step - from) * (step - from);
          double score = scores[from] - (cost < JUMP_COST ? cost : JUMP_COST);
          if (score > next[step]) {
            next[step] = score;
            origins[second][step] = from;
          }
        }
        next[step] += fits[second][step] * liking[step];
      }
      scores = next;
    }
    int[] path = new int[fits.length];
    int step = 0;
    for (int other = 1; other < PERIODS; other++) {
      step = scores[other] > scores[step] ? other : step;
    }
    for (int second = fits.length - 1; second >= 0; second--) {
      path[second] = step;
      step = origins[second][step];
    }
    return path;
  }
}
