package mandelreel.exposure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/**
 * Finds how high the counts rise in spots too small for a {@link Probe}'s even points. Under a
 * lower limit such a spot would be a black hole, often just where the dive is heading.
 *
 * <p>Counts rise towards these spots, so it is a hill climb. Each climber samples a small grid,
 * moves to the highest point, and shrinks the grid, until a quarter of the grid is about four
 * pixels of a 4K picture. Positions are in the probe's units.
 */
final class PeakSearch {
  private static final int CLIMBERS = 12;
  private static final int GRID = 4;
  private static final int GRID_POINTS = GRID * GRID;
  private static final int ROUNDS = 4;
  private static final double SHRINKING = 3;

  /** The side of the first grid, in shorter sides of the picture: two of a probe's spacings. */
  private static final double FIRST_SIDE = 1.0 / 22;

  /** A point with its smooth count. */
  record Point(double x, double y, double count) {}

  private PeakSearch() {}

  /**
   * The highest count that a quarter of some grid reaches, or 0.
   *
   * @param rising the probe's points that escaped, by rising count
   * @param target where the camera looks. One climber stays there.
   * @param shorterSide of the picture
   */
  static double highest(Sampler sampler, List<Point> rising, Point target, double shorterSide) {
    double side = FIRST_SIDE * shorterSide;
    List<Point> climbers = starts(rising, target, side);
    SampleBuffer samples = new SampleBuffer(climbers.size() * GRID_POINTS);
    double highest = 0;
    for (int round = 0; round < ROUNDS; round++, side /= SHRINKING) {
      samples.clear();
      for (Point climber : climbers) {
        for (int i = 0; i < GRID_POINTS; i++) {
          samples.add(climber.x() + offset(i % GRID) * side, climber.y() + offset(i / GRID) * side);
        }
      }
      sampler.count(samples);
      for (int climber = 0; climber < climbers.size(); climber++) {
        int first = climber * GRID_POINTS;
        int[] counts = Arrays.copyOfRange(samples.count, first, first + GRID_POINTS);
        Arrays.sort(counts);
        // Single points say nothing: between the filaments there are counts of any height.
        highest = Math.max(highest, counts[GRID_POINTS - GRID_POINTS / 4]);
        if (climber > 0) {
          climbers.set(climber, top(samples, first));
        }
      }
    }
    return highest;
  }

  /** How far beyond its start a climber can sample. */
  static double reach(double shorterSide) {
    return FIRST_SIDE * shorterSide;
  }

  /** The target, and then the highest points that are not on the same hill as a higher one. */
  private static List<Point> starts(List<Point> rising, Point target, double side) {
    List<Point> starts = new ArrayList<>(List.of(target));
    for (int i = rising.size() - 1; i >= 0 && starts.size() < CLIMBERS; i--) {
      Point point = rising.get(i);
      if (starts.stream().skip(1).allMatch(start -> distance(start, point) > side)) {
        starts.add(point);
      }
    }
    return starts;
  }

  private static double distance(Point a, Point b) {
    return Math.max(Math.abs(a.x() - b.x()), Math.abs(a.y() - b.y()));
  }

  private static double offset(int cell) {
    return (cell + 0.5) / GRID - 0.5;
  }

  private static Point top(SampleBuffer samples, int first) {
    int top = first;
    for (int i = first; i < first + GRID_POINTS; i++) {
      top = samples.count[i] > samples.count[top] ? i : top;
    }
    return new Point(samples.x[top], samples.y[top], samples.count[top]);
  }
}
