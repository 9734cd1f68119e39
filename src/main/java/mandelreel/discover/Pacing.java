package mandelreel.discover;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mandelreel.discover.search.Dive;
import mandelreel.discover.search.Survey;
import mandelreel.discover.search.Taste;

/** When a dive passes which depth: slowly at its best shapes, and fast where it repeats itself. */
final class Pacing {
  /** Doublings per second, at a highlight and between two. */
  private static final double SLOW = 0.55;

  private static final double CRUISE = 1.4;
  private static final double FASTEST = 6;

  /** A highlight is slow for so many doublings before its depth, and after it. */
  private static final double BEFORE = 1;

  private static final double AFTER = 0.6;

  /** The least number of doublings between two highlights. */
  private static final double GAP = 7;

  private static final int MOST_HIGHLIGHTS = 10;

  /** The stretch before the minibrot, which is taken at an easy pace. */
  private static final double LANDING = 5;

  /** Views that differ by less than this from one to the next only repeat themselves. */
  private static final double SAME = 0.04;

  /**
   * The camera's arrival at a depth.
   *
   * @param seconds since the dive's start
   * @param highlight whether the slow stretch of a highlight starts here
   */
  record Mark(double depth, double seconds, boolean highlight) {}

  private Pacing() {}

  /** The marks after the start. The last is the minibrot's. */
  static List<Mark> of(Dive dive, double start, Taste taste) {
    double end = dive.depth();
    List<Mark> marks = new ArrayList<>();
    Mark last = new Mark(start, 0, false);
    for (double depth : highlights(dive, start, taste)) {
      Mark slowing = cruise(dive, last, depth - BEFORE, true);
      last = new Mark(depth + AFTER, slowing.seconds + (BEFORE + AFTER) / SLOW, false);
      marks.addAll(List.of(slowing, last));
    }
    if (end - last.depth > 4 * LANDING) {
      last = cruise(dive, last, end - LANDING, false);
      marks.add(last);
    }
    // The camera takes a second or two to come to rest.
    marks.add(new Mark(end, cruise(dive, last, end, false).seconds + 2, false));
    return marks;
  }

  /** The best figures and views, in order of depth. */
  static List<Double> highlights(Dive dive, double start, Taste taste) {
    double end = dive.depth();
    List<Double> candidates = new ArrayList<>(dive.figures());
    // The deepest figures are the richest.
    candidates.sort(Comparator.reverseOrder());
    // A dive that only morphs slows for its figures alone, so that their growth can be followed.
    dive.views().stream()
        .sorted(Comparator.comparingDouble(view -> -taste.worth(view) - 3 * view.shape()))
        .limit(taste.gliding() == 0 ? 0 : dive.views().size() / 5)
        .forEach(view -> candidates.add(view.depth()));
    double wanted = Math.min(MOST_HIGHLIGHTS, Math.sqrt(end - start) / 2.2);
    List<Double> chosen = new ArrayList<>();
    for (double depth : candidates) {
      boolean apart = chosen.stream().allMatch(other -> Math.abs(other - depth) >= GAP);
      if (apart && depth > start + GAP && depth < end - GAP && chosen.size() < wanted) {
        chosen.add(depth);
      }
    }
    chosen.sort(Comparator.naturalOrder());
    return chosen;
  }

  private static Mark cruise(Dive dive, Mark from, double depth, boolean highlight) {
    double doublings = depth - from.depth;
    double haste =
        (1 + repetition(dive, from.depth, depth)) * Math.sqrt(Math.max(1, doublings / 20));
    return new Mark(depth, from.seconds + doublings / Math.min(FASTEST, CRUISE * haste), highlight);
  }

  /** The share of a stretch's views that are much like the one before. */
  private static double repetition(Dive dive, double from, double to) {
    List<Survey> views =
        dive.views().stream().filter(view -> view.depth() >= from && view.depth() <= to).toList();
    int same = 0;
    for (int i = 1; i < views.size(); i++) {
      Survey view = views.get(i);
      Survey before = views.get(i - 1);
      double change =
          Math.abs(view.detail() - before.detail()) + Math.abs(view.shape() - before.shape()) / 2;
      same += change < SAME ? 1 : 0;
    }
    return (double) same / Math.max(1, views.size() - 1);
  }
}
