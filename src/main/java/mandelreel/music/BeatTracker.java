package mandelreel.music;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Picks the times that have strong onsets and lie about a period apart, after Daniel Ellis, "Beat
 * tracking by dynamic programming".
 */
final class BeatTracker {
  /** What a gap costs, for the square of its logarithm's distance from the period's. */
  private static final double TIGHTNESS = 300;

  /** At both ends, beats are dropped until one has this share of the usual onset. */
  private static final double FAINT = 0.15;

  private BeatTracker() {}

  /** In seconds; none if the song has no beat. */
  static double[] beats(float[] onsets) {
    Tempo tempo = new Tempo(onsets);
    if (!tempo.clear()) {
      return new double[0];
    }
    double[] strengths = strengths(onsets);
    double[] scores = new double[strengths.length];
    int[] before = new int[strengths.length];
    for (int frame = 0; frame < scores.length; frame++) {
      double period = tempo.periodAt(frame);
      before[frame] = -1;
      double best = frame < period ? 0 : Double.NEGATIVE_INFINITY;
      for (int gap = (int) (0.6 * period); gap <= Math.min(frame, 1.6 * period); gap++) {
        double off = 2 * (gap - period) / (gap + period);
        double score = scores[frame - gap] - TIGHTNESS * off * off;
        if (score > best) {
          best = score;
          before[frame] = frame - gap;
        }
      }
      scores[frame] = best + strengths[frame];
    }
    int last = scores.length - 1;
    for (int frame = Math.max(0, last - (int) tempo.periodAt(last));
        frame < scores.length;
        frame++) {
      last = scores[frame] > scores[last] ? frame : last;
    }
    int[] frames =
        IntStream.iterate(last, frame -> frame >= 0, frame -> before[frame]).sorted().toArray();
    return IntStream.of(heard(frames, strengths))
        .mapToDouble(frame -> (double) frame / Spectrogram.FRAMES_PER_SECOND)
        .toArray();
  }

  /** The onsets, a little smoothed, in units of their root mean square. */
  private static double[] strengths(float[] onsets) {
    double[] strengths = new double[onsets.length];
    Arrays.setAll(
        strengths,
        i ->
            2 * onsets[i]
                + onsets[Math.max(0, i - 1)]
                + onsets[Math.min(onsets.length - 1, i + 1)]);
    double unit =
        Math.sqrt(DoubleStream.of(strengths).map(value -> value * value).average().orElseThrow());
    Arrays.setAll(strengths, i -> strengths[i] / unit);
    return strengths;
  }

  /** Without those in the silence before and after the song. */
  private static int[] heard(int[] frames, double[] strengths) {
    double usual =
        IntStream.of(frames)
            .mapToDouble(frame -> strengths[frame])
            .sorted()
            .toArray()[frames.length * 3 / 4];
    int[] strong =
        IntStream.range(0, frames.length)
            .filter(i -> strengths[frames[i]] >= FAINT * usual)
            .toArray();
    return strong.length < 4
        ? new int[0]
        : Arrays.copyOfRange(frames, strong[0], strong[strong.length - 1] + 1);
  }
}
