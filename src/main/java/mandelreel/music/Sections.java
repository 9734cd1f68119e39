package mandelreel.music;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Finds where a song changes: where the mean spectrum of the seconds before differs most from that
 * of the seconds after. That is what Jonathan Foote's checkerboard kernel measures on a matrix of
 * self-similarity, which need not be built for it.
 */
final class Sections {
  /** The frames that are averaged into one step. */
  private static final int STEP = 5;

  private static final double STEPS_PER_SECOND = (double) Spectrogram.FRAMES_PER_SECOND / STEP;

  /**
   * Seconds to each side. The long one tells a section from a fill, and the short one places it.
   */
  private static final double[] SPANS = {2, 4, 8};

  /** Quieter bands than this share of the song's loud parts count as silent. */
  private static final double FLOOR = 0.004;

  private static final double SHORTEST_SECTION = 6;

  /** Seconds at each end, where a song only starts or dies away. */
  private static final double MARGIN = 4;

  /**
   * A change is at least so many decibels in the mean band, and stands out from the song's usual.
   */
  private static final double LEAST_DECIBELS = 1;

  private static final double ABOVE_USUAL = 1.4;

  /** For each step, the sum of each band's decibels over all steps before. */
  private final double[][] sums;

  private Sections(Spectrogram spectrogram, double reference) {
    sums = new double[spectrogram.length() / STEP + 1][Spectrogram.BANDS];
    for (int step = 1; step < sums.length; step++) {
      for (int band = 0; band < Spectrogram.BANDS; band++) {
        double amplitude = 0;
        for (int frame = (step - 1) * STEP; frame < step * STEP; frame++) {
          amplitude += spectrogram.frame(frame)[band] / STEP;
        }
        sums[step][band] =
            sums[step - 1][band] + 20 * StrictMath.log10(FLOOR + amplitude / reference);
      }
    }
  }

  /** In order of time. Each is on a beat, if one is near. */
  static List<Song.Change> of(Spectrogram spectrogram, double reference, double[] beats) {
    Sections song = new Sections(spectrogram, reference);
    double[] novelty = new double[song.sums.length];
    Arrays.setAll(novelty, song::novelty);
    double least =
        Math.max(
            LEAST_DECIBELS,
            ABOVE_USUAL * DoubleStream.of(novelty).sorted().toArray()[novelty.length / 4]);
    int reach = (int) (SHORTEST_SECTION * STEPS_PER_SECOND);
    int margin = (int) (MARGIN * STEPS_PER_SECOND);
    List<Song.Change> changes = new ArrayList<>();
    for (int step = margin; step < novelty.length - margin; step++) {
      int from = Math.max(margin - 1, step - reach);
      int to = Math.min(novelty.length - margin + 1, step + reach);
      double lower =
          Math.max(
              Arrays.stream(novelty, from, step).min().orElseThrow(),
              Arrays.stream(novelty, step, to).min().orElseThrow());
      // A long crescendo is always new, and has no peak.
      if (novelty[step] > least
          && novelty[step] > 1.2 * lower
          && novelty[step] >= Arrays.stream(novelty, from, to).max().orElseThrow()) {
        changes.add(new Song.Change(onBeat(step / STEPS_PER_SECOND, beats), novelty[step]));
        step += reach / 2;
      }
    }
    return List.copyOf(changes);
  }

  private double novelty(int step) {
    double novelty = 0;
    for (double span : SPANS) {
      int from = Math.max(0, step - (int) (span * STEPS_PER_SECOND));
      int to = Math.min(sums.length - 1, step + (int) (span * STEPS_PER_SECOND));
      double squares = 0;
      for (int band = 0; band < Spectrogram.BANDS && from < step && step < to; band++) {
        double rise =
            (sums[to][band] - sums[step][band]) / (to - step)
                - (sums[step][band] - sums[from][band]) / (step - from);
        squares += rise * rise;
      }
      novelty += Math.sqrt(squares / Spectrogram.BANDS) / SPANS.length;
    }
    return novelty;
  }

  private static double onBeat(double seconds, double[] beats) {
    return DoubleStream.of(beats)
        .filter(beat -> Math.abs(beat - seconds) < 0.6)
        .boxed()
        .min(Comparator.comparingDouble(beat -> Math.abs(beat - seconds)))
        .orElse(seconds);
  }
}
