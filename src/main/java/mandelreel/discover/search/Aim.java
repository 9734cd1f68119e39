package mandelreel.discover.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import mandelreel.discover.search.Survey.Spot;

/**
 * Where in a view to look for the next minibrot. On the way to it the view returns doubled about
 * that spot, so the spot decides what becomes of a figure.
 */
enum Aim {
  /** On any filament, where new figures lie. */
  ANYWHERE,

  /** At a far end of the figure, which joins two of it into a longer and thinner one. */
  TIP,

  /** At the end of a side arm. That makes a line into a cross, and forks every arm of a tree. */
  SIDE;

  /** The share of the spots, those with the highest counts, that is taken for the figure. */
  private static final double FIGURE = 0.35;

  /** A spot is at least this far from the centre, where the last minibrot lies. */
  private static final double OFF_CENTRE = 0.16;

  private static final double OFF_CENTRE_AT_SIDE = 0.07;

  /** The outermost of a few spots that are drawn from those that suit. */
  Optional<Spot> spot(Survey view, Random random) {
    List<Spot> spots = suiting(view.spots());
    return spots.isEmpty()
        ? Optional.empty()
        : Stream.generate(() -> spots.get(random.nextInt(spots.size())))
            .limit(this == SIDE ? 4 : 2)
            .max(Comparator.comparingDouble(Spot::radius));
  }

  /** How far from its spot the minibrot may lie. */
  double radius(Random random) {
    return (this == SIDE ? 0.5 : 1) * (0.015 + 0.045 * random.nextDouble());
  }

  private List<Spot> suiting(List<Spot> all) {
    List<Spot> outer = all.stream().filter(spot -> spot.radius() > OFF_CENTRE).toList();
    return switch (this) {
      case ANYWHERE -> outer;
      case TIP -> figure(outer);
      case SIDE -> acrossTheAxis(figure(all));
    };
  }

  private static List<Spot> figure(List<Spot> byRisingCount) {
    return byRisingCount.subList((int) ((1 - FIGURE) * byRisingCount.size()), byRisingCount.size());
  }

  /** Squares double the angles, so that both ends of the long axis point the same way. */
  private static List<Spot> acrossTheAxis(List<Spot> figure) {
    double axisX = figure.stream().mapToDouble(Aim::squareX).reduce(0, Double::sum);
    double axisY = figure.stream().mapToDouble(Aim::squareY).reduce(0, Double::sum);
    return figure.stream()
        .filter(spot -> spot.radius() > OFF_CENTRE_AT_SIDE)
        .filter(spot -> squareX(spot) * axisX + squareY(spot) * axisY < 0)
        .toList();
  }

  private static double squareX(Spot spot) {
    return spot.x() * spot.x() - spot.y() * spot.y();
  }

  private static double squareY(Spot spot) {
    return 2 * spot.x() * spot.y();
  }
}
