package mandelreel.discover;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import mandelreel.discover.search.Dive;
import mandelreel.discover.search.Survey;

/**
 * How fast a dive without music goes: slowly at its best shapes, and fast where it repeats itself.
 */
final class Pacing {
  /** Doublings per second, at a highlight and between two. */
  private static final double SLOW = 0.55;

  private static final double CRUISE = 1.4;
  private static final double FASTEST = 6;
  private static final double RUSH = 1.5;

  /** A highlight is slow for so many doublings before its depth, and after it. */
  private static final double BEFORE = 1;

  private static final double AFTER = 0.6;

  /** The stretch before the minibrot, which is taken at an easy pace. */
  private static final double LANDING = 5;

  /** Views that differ by less than this from one to the next only repeat themselves. */
  private static final double SAME = 0.04;

  private Pacing() {}

  /** The marks after the start. The last is the minibrot's. */
  static List<Mark> of(
      Dive dive, double start, List<Double> highlights, Telling telling, Random random) {
    List<Mark> marks = new ArrayList<>();
    double reached = start;
    for (double depth : highlights) {
      if (random.nextDouble() < telling.stopping()) {
        marks.add(cruise(dive, reached, depth, Mark.Kind.STOPS));
      } else {
        marks.add(cruise(dive, reached, depth - BEFORE, Mark.Kind.SLOWS));
        marks.add(new Mark(depth + AFTER, SLOW, Mark.Kind.HAS_LINGERED));
      }
      reached = marks.get(marks.size() - 1).depth();
    }
    if (dive.depth() - reached > 2 * LANDING) {
      marks.add(cruise(dive, reached, dive.depth() - LANDING, Mark.Kind.PASSES));
    }
    marks.add(new Mark(dive.depth(), 1, Mark.Kind.ENDS));
    if (telling.opening() == Telling.Opening.RUSH) {
      marks.set(0, marks.get(0).withPace(RUSH * marks.get(0).pace()));
    }
    return marks;
  }

  private static Mark cruise(Dive dive, double from, double to, Mark.Kind kind) {
    double haste = (1 + repetition(dive, from, to)) * Math.sqrt(Math.max(1, (to - from) / 20));
    return new Mark(to, Math.rint(10 * Math.min(FASTEST, CRUISE * haste)) / 10, kind);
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
