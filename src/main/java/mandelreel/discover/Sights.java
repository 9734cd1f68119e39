package mandelreel.discover;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import mandelreel.discover.search.Dive;
import mandelreel.discover.search.Survey;
import mandelreel.discover.search.Taste;
import mandelreel.formula.Formula;

/** Judges which views of a dive are worth lingering on. */
final class Sights {
  /** The least number of doublings between two highlights. */
  private static final double GAP = 7;

  private static final int MOST_HIGHLIGHTS = 10;

  /** What a figure that the search has steered for is worth, beyond its view. */
  private static final double FIGURE = 1.5;

  /** Other formulas have much even texture. A view of one is a shape only from this much on. */
  private static final double LEAST_SHAPE = 0.12;

  private static final double DULL = -2;

  /** A depth, and about 1 for a good view there. */
  record Sight(double depth, double appeal) {}

  private final Dive dive;
  private final double start;
  private final List<Sight> all = new ArrayList<>();

  Sights(Dive dive, double start, Taste taste, Formula formula) {
    this.dive = dive;
    this.start = start;
    for (Survey view : dive.views()) {
      // A dive that only morphs slows for its figures alone, so that their growth can be followed.
      all.add(
          new Sight(
              view.depth(), appeal(view, taste, formula) - (taste.gliding() == 0 ? FIGURE : 0)));
    }
    for (double depth : dive.figures()) {
      Survey near =
          Collections.min(
              dive.views(), Comparator.comparingDouble(view -> Math.abs(view.depth() - depth)));
      // The deepest figures are the richest.
      all.add(
          new Sight(
              depth,
              Math.max(appeal(near, taste, formula), formula.isMandelbrot() ? 1 : DULL)
                  + FIGURE
                  + depth / dive.depth() / 2));
    }
    all.sort(Comparator.comparingDouble(Sight::depth));
  }

  private static double appeal(Survey view, Taste taste, Formula formula) {
    boolean dull = !formula.isMandelbrot() && view.shape() < LEAST_SHAPE;
    return dull ? DULL : taste.worth(view) + 3 * view.shape();
  }

  /** In order of depth. */
  List<Sight> all() {
    return all;
  }

  /** The depths of the best, in order: a share of as many as a dive of this length can take. */
  List<Double> highlights(double share) {
    double wanted = Math.min(MOST_HIGHLIGHTS, share * Math.sqrt(dive.depth() - start) / 2.2);
    List<Double> chosen = new ArrayList<>();
    for (Sight sight :
        all.stream().sorted(Comparator.comparingDouble(Sight::appeal).reversed()).toList()) {
      double depth = sight.depth();
      boolean apart = chosen.stream().allMatch(other -> Math.abs(other - depth) >= GAP);
      if (apart
          && sight.appeal() > 0.5
          && depth > start + GAP
          && depth < dive.depth() - GAP
          && chosen.size() < wanted) {
        chosen.add(depth);
      }
    }
    chosen.sort(Comparator.naturalOrder());
    return chosen;
  }
}
