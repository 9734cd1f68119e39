package mandelreel.discover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mandelreel.music.Level;
import mandelreel.music.Score;
import mandelreel.music.Song;

/**
 * Fits a dive to a song: slow where that is quiet, fast where it is loud, and at a good shape
 * wherever it changes. Times are the video's.
 */
final class Director {
  /** The seconds between two looks at the song. */
  private static final double STEP = 0.1;

  /** The seconds to each side over which its loudness is averaged. */
  private static final double SMOOTHING = 1;

  /** The speed in its quietest part, where its loudest adds one. */
  private static final double QUIET_SPEED = 0.35;

  /** A song whose loudness varies by less than this gets less than the whole range of speeds. */
  private static final double LEAST_RANGE = 0.35;

  private static final int MOST_CHANGES = 12;
  private static final double SHORTEST_LEG = 3.5;

  /** What a leg that is e times too fast or slow costs, in a sight's appeal. */
  private static final double HASTE_COST = 14;

  /** No leg's own pace is lower, so that the camera goes on in silence. */
  private static final double LEAST_PACE = 0.25;

  private static final int ROUNDS = 8;

  /** Colors move at most so often a second, well below the three flashes that can harm viewers. */
  private static final double MOST_PULSES = 2.6;

  private static final double AUDIBLE = 0.05;
  private static final double LAST_REST = 1.5;

  private final Score score;
  private final double length;
  private final double[] loud;

  Director(Score score, double length) {
    this.score = score;
    this.length = length;
    loud = new double[(int) (length / STEP) + 1];
    Arrays.setAll(
        loud,
        i ->
            IntStream.range(0, 10)
                    .mapToDouble(j -> score.level(Level.LOUD, (i + j / 10.0) * STEP))
                    .sum()
                / 10);
  }

  double length() {
    return length;
  }

  /** The seconds for which the camera rests on the minibrot, while the song dies away. */
  double rest() {
    int last = loud.length - 1;
    while (last > 0 && loud[last] < AUDIBLE) {
      last--;
    }
    return Math.floor(10 * Math.min(length / 8, Math.min(6, length - last * STEP + LAST_REST)))
        / 10;
  }

  /** The times of the strongest changes after a start, in order. */
  List<Double> changes(double start) {
    List<Double> times = new ArrayList<>();
    for (Song.Change change :
        score.changes().stream()
            .sorted(Comparator.comparingDouble(Song.Change::strength).reversed())
            .toList()) {
      double time = change.seconds();
      boolean apart = times.stream().allMatch(other -> Math.abs(other - time) > SHORTEST_LEG);
      if (apart
          && time > start + SHORTEST_LEG
          && time < length - rest() - SHORTEST_LEG
          && times.size() < Math.max(MOST_CHANGES, length / 20)) {
        times.add(time);
      }
    }
    times.sort(Comparator.naturalOrder());
    return times;
  }

  /**
   * An expression that is 1 on a beat, or on every second or fourth in a fast song. Empty without a
   * beat.
   */
  Optional<String> pulse() {
    double fastest =
        IntStream.range(0, (int) length)
            .mapToDouble(second -> (score.beats(second + 4) - score.beats(second)) / 4)
            .max()
            .orElse(0);
    int every = 1;
    while (fastest / every > MOST_PULSES) {
      every *= 2;
    }
    return score.hasBeat()
        ? Optional.of(
            every == 1 ? "beat" : "beat * (fract(beats / " + every + ") < 1 / " + every + ")")
        : Optional.empty();
  }

  /** A mark for each of the {@link #changes}, and the minibrot's. */
  List<Mark> marks(Start start, double end, Sights sights) {
    double[] times = times(start.seconds());
    double[] ideal = idealDepths(times, start.view().depth(), end);
    List<Sights.Sight> choices = new ArrayList<>(sights.all());
    // These make sure that there is a way.
    DoubleStream.of(ideal).forEach(depth -> choices.add(new Sights.Sight(depth, -1)));
    choices.removeIf(sight -> sight.depth() < ideal[0] || sight.depth() > end);
    choices.sort(Comparator.comparingDouble(Sights.Sight::depth));
    List<Mark> marks = new ArrayList<>();
    for (double depth : bestDepths(choices, ideal)) {
      marks.add(new Mark(depth, 1, depth < end ? Mark.Kind.MEETS_CHANGE : Mark.Kind.ENDS));
    }
    return marks;
  }

  /**
   * The marks with the paces that bring the camera to each on time, where {@code pace.add = loud}.
   *
   * @param arrivals for some paces, the times at which it gets to the marks
   */
  List<Mark> paced(List<Mark> marks, Start start, Function<List<Mark>, double[]> arrivals) {
    double[] times = times(start.seconds());
    double[] added = new double[marks.size()];
    double[] speeds = new double[marks.size()];
    Arrays.setAll(added, i -> meanLoudness(times[i], times[i + 1]));
    Arrays.setAll(
        speeds,
        i ->
            (marks.get(i).depth() - (i == 0 ? start.view().depth() : marks.get(i - 1).depth()))
                / (times[i + 1] - times[i]));
    List<Mark> paced = marks;
    // Easing and the first leg's pan take time too, so the result is measured and corrected.
    for (int round = 0; round < ROUNDS && marks.size() > 1; round++) {
      double scale =
          IntStream.range(0, added.length)
              .mapToDouble(i -> (added[i] + LEAST_PACE) / speeds[i])
              .max()
              .orElseThrow();
      paced =
          IntStream.range(0, added.length)
              .mapToObj(i -> marks.get(i).withPace(Math.min(100, scale * speeds[i] - added[i])))
              .toList();
      double[] reached = arrivals.apply(paced);
      for (int i = 0; i < speeds.length; i++) {
        speeds[i] *=
            (reached[i] - (i == 0 ? times[0] : reached[i - 1])) / (times[i + 1] - times[i]);
      }
    }
    return paced;
  }

  /** Those of the start, the changes and the last arrival. */
  private double[] times(double start) {
    return Stream.of(List.of(start), changes(start), List.of(length - rest()))
        .flatMap(List::stream)
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private double meanLoudness(double from, double to) {
    return Arrays.stream(
            loud, (int) (Math.max(0, from) / STEP), (int) (Math.min(length, to) / STEP) + 1)
        .average()
        .orElseThrow();
  }

  /** The depths at some times, if the speed followed the loudness alone. */
  private double[] idealDepths(double[] times, double from, double to) {
    double[] smooth = new double[loud.length];
    Arrays.setAll(smooth, i -> meanLoudness(i * STEP - SMOOTHING, i * STEP + SMOOTHING));
    double[] sorted = DoubleStream.of(smooth).sorted().toArray();
    double high = sorted[sorted.length * 19 / 20];
    double range = Math.max(LEAST_RANGE, high - sorted[sorted.length / 20]);
    double[] depths = new double[times.length];
    for (int i = 1; i < times.length; i++) {
      double speed =
          Arrays.stream(smooth, (int) (times[i - 1] / STEP), (int) (times[i] / STEP) + 1)
              .map(level -> QUIET_SPEED + Math.max(0, Math.min(1, 1 - (high - level) / range)))
              .average()
              .orElseThrow();
      depths[i] = depths[i - 1] + speed * (times[i] - times[i - 1]);
    }
    double total = depths[depths.length - 1];
    Arrays.setAll(
        depths, i -> i + 1 == depths.length ? to : from + (to - from) * depths[i] / total);
    return depths;
  }

  /** The rising depths, after the first, that best trade appeal against speeds near the ideal. */
  private static double[] bestDepths(List<Sights.Sight> choices, double[] ideal) {
    double[] scores =
        choices.stream()
            .mapToDouble(sight -> sight.depth() == ideal[0] ? 0 : Double.NEGATIVE_INFINITY)
            .toArray();
    int[][] origins = new int[ideal.length][scores.length];
    for (int leg = 1; leg < ideal.length; leg++) {
      double[] next = new double[scores.length];
      Arrays.fill(next, Double.NEGATIVE_INFINITY);
      for (int to = 0; to < next.length; to++) {
        for (int from = 0; from < to; from++) {
          double haste =
              StrictMath.log(
                  (choices.get(to).depth() - choices.get(from).depth())
                      / (ideal[leg] - ideal[leg - 1]));
          double score = scores[from] + choices.get(to).appeal() - HASTE_COST * haste * haste;
          if (score > next[to]) {
            next[to] = score;
            origins[leg][to] = from;
          }
        }
      }
      scores = next;
    }
    double[] depths = new double[ideal.length - 1];
    for (int leg = ideal.length - 1, at = choices.size() - 1; leg > 0; at = origins[leg--][at]) {
      depths[leg - 1] = choices.get(at).depth();
    }
    return depths;
  }
}
