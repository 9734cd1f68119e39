package mandelreel.discover.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import mandelreel.camera.Anchor;
import mandelreel.discover.search.Move.Kind;
import mandelreel.discover.search.Survey.Spot;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.escape.minibrot.Minibrots;

/** Makes up moves at random, for a search to choose from. */
public final class Moves {
  /** Doublings between two looks of a glide. */
  private static final double GLIDE_STEP = 2;

  /** Doublings between two looks at a straight stretch, unless that would be too many looks. */
  private static final double LOOK_STEP = 1.25;

  /** A glide gives up where counts grow this many times. */
  private static final int DEAREST = 20;

  private static final int MOST_LOOKS = 12;
  private static final double SHORTEST_MOVE = 2;

  private final Surveyor surveyor;
  private final Goal goal;

  Moves(Surveyor surveyor, Goal goal) {
    this.surveyor = surveyor;
    this.goal = goal;
  }

  /**
   * Follows spots whose counts have about the same rank. High counts lead into the eyes of spirals,
   * and low ones to the tips of branches.
   */
  List<Move> glide(Survey from, double doublings, boolean eyes, Random random) {
    double rank = eyes ? 1 : Math.sqrt(random.nextDouble());
    return steer(
        from,
        doublings,
        view -> {
          double spread = view.equals(from) ? 0.2 : 0.3 * (1 - rank);
          return ranked(inland(view), rank - spread * Math.abs(random.nextGaussian()));
        });
  }

  /** Follows the shore, or a valley in it, for some doublings, and then leaves it. */
  List<Move> leaveShore(Survey from, double doublings, boolean valley, Random random) {
    double leaving =
        from.depth() + (valley ? 1 + 5 * random.nextDouble() : 4 * random.nextDouble());
    return steer(
        from,
        doublings,
        view -> {
          if (view.depth() > leaving) {
            return ranked(inland(view), random.nextDouble());
          }
          List<Spot> spots = new ArrayList<>(view.spots());
          if (valley) {
            spots.sort(Comparator.comparingDouble(Spot::valley));
          }
          return ranked(spots, 1 - (valley ? 0.25 : 0.5) * random.nextDouble());
        });
  }

  private List<Move> steer(Survey from, double doublings, Function<Survey, Spot> pilot) {
    int steps = (int) Math.ceil(doublings / GLIDE_STEP);
    List<Survey> views = new ArrayList<>();
    Survey view = from;
    for (int step = 0; step < steps; step++) {
      if (view.spots().isEmpty()) {
        return List.of();
      }
      Spot spot = pilot.apply(view);
      int expected = Math.min(spot.count(), 4 * view.median());
      view = surveyor.survey(view.pointAt(spot), view.depth() + doublings / steps, expected);
      if (view.dark() > Survey.MOST_DARK_ASHORE
          || view.median() > DEAREST * (from.median() + 100L)) {
        return List.of();
      }
      views.add(view);
    }
    return List.of(new Move(Kind.GLIDE, views, null));
  }

  /** The spots away from the inside, or all if there are none. */
  private static List<Spot> inland(Survey view) {
    List<Spot> inland = view.spots().stream().filter(spot -> !spot.ashore()).toList();
    return inland.isEmpty() ? view.spots() : inland;
  }

  /** Goes all the way to one of the largest minibrots in view. */
  List<Move> visit(Survey from, double deepest, Random random) {
    if (from.spots().isEmpty()) {
      return List.of();
    }
    return minibrotAt(from, ranked(from.spots(), 0.6 * random.nextDouble()), 0.03)
        .filter(found -> found.log2Zoom() > from.depth() && found.log2Zoom() < deepest)
        .map(found -> new Move(Kind.VISIT, looks(from, found, found.log2Zoom() + 1), found))
        .stream()
        .toList();
  }

  /** Heads for a minibrot off the centre. Each move ends at another place on the way to it. */
  List<Move> approach(Survey from, Aim aim, Random random) {
    Minibrot minibrot =
        aim.spot(from, random)
            .flatMap(spot -> minibrotAt(from, spot, aim.radius(random)))
            .orElse(null);
    if (minibrot == null || minibrot.log2Zoom() < from.depth() + SHORTEST_MOVE) {
      return List.of();
    }
    double depth = minibrot.log2Zoom();
    if (depth >= goal.least()) {
      return depth > goal.most() ? List.of() : List.of(finish(from, minibrot));
    }
    return turns(from, minibrot);
  }

  /** Its views end at the doubled figure, since all that follows is much alike in any dive. */
  private Move finish(Survey from, Minibrot minibrot) {
    double twofold = Math.max(from.depth() + 2, goal.doubledAt(from.depth(), minibrot));
    List<Survey> views = looks(from, minibrot, twofold - 1);
    int count = views.get(views.size() - 1).median();
    views.add(surveyor.bestFigure(anchor(minibrot), twofold, count));
    return new Move(Kind.FINISH, views, minibrot);
  }

  private List<Move> turns(Survey from, Minibrot minibrot) {
    double size = minibrot.log2Zoom() + Goal.FRAMING;
    double twofold = goal.doubledAt(from.depth(), minibrot);
    double ideal = goal.turnFor(goal.depth(), from, minibrot);
    double latest = goal.turnFor((goal.depth() + 2 * goal.most()) / 3, from, minibrot);
    if (twofold > latest || twofold < from.depth() + SHORTEST_MOVE + 1) {
      double depth = Math.max(from.depth() + 1, Math.min(ideal, size - 2 * Goal.FRAMING));
      return List.of(new Move(Kind.PASS, looks(from, minibrot, depth), minibrot));
    }
    List<Survey> views = looks(from, minibrot, twofold - 1);
    int count = views.get(views.size() - 1).median();
    views.add(surveyor.bestFigure(anchor(minibrot), twofold, count));
    List<Move> moves = new ArrayList<>(List.of(new Move(Kind.MORPH, views, minibrot)));
    views.stream()
        .filter(view -> view.depth() > from.depth() + SHORTEST_MOVE && view.depth() < twofold - 1)
        .max(Comparator.comparingDouble(Survey::shape))
        .map(figure -> views.subList(0, views.indexOf(figure) + 1))
        .ifPresent(shorter -> moves.add(new Move(Kind.PASS, shorter, minibrot)));
    return moves;
  }

  private Optional<Minibrot> minibrotAt(Survey view, Spot spot, double radius) {
    int longestPeriod = (int) Math.min(Integer.MAX_VALUE / 2, 2L * spot.count() + 20);
    return Minibrots.nearest(
        surveyor.formula(),
        view.stretch(),
        view.pointAt(spot),
        view.depth(),
        radius,
        longestPeriod);
  }

  /** Even looks along the way to a minibrot, the last of them at the given depth. */
  private List<Survey> looks(Survey from, Minibrot minibrot, double depth) {
    double doublings = depth - from.depth();
    int count = (int) Math.max(1, Math.min(MOST_LOOKS, Math.ceil(doublings / LOOK_STEP)));
    List<Survey> views = new ArrayList<>();
    Survey view = from;
    for (int i = 1; i <= count; i++) {
      view = surveyor.survey(anchor(minibrot), from.depth() + doublings * i / count, view.median());
      views.add(view);
    }
    return views;
  }

  public static Anchor anchor(Minibrot minibrot) {
    return Anchor.of(minibrot.nucleus(), minibrot.log2Zoom());
  }

  /** The spot at a rank from 0 to 1. */
  private static Spot ranked(List<Spot> spots, double rank) {
    return spots.get((int) Math.max(0, Math.min(spots.size() - 1, rank * spots.size())));
  }
}
