package mandelreel.discover.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import mandelreel.camera.Anchor;
import mandelreel.discover.search.Move.Kind;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.machine.WorkerPool;
import mandelreel.number.Log2;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first search for a series of {@link Move}s that ends on a minibrot. At each turn it makes
 * up some moves, and follows the one with the best views; from a dead end it backs up.
 *
 * <p>Its effort is counted in turns and never in seconds, and each move draws on random numbers of
 * its own. So a seed gives the same dive on any machine and any number of threads.
 */
public final class DiveSearch {
  private static final int ATTEMPTS = 4;

  /** So many dead ends make it start again from the top. */
  private static final int DEAD_ENDS = 8;

  /** So many of a turn's moves are followed. */
  private static final int BRANCHES = 2;

  private static final int MOST_TURNS = 2000;

  /** A view with more of the inside is still at the shore, and a glide must lead away from it. */
  private static final double SHORE = 0.03;

  /** The first figure lies about so many doublings beyond the shore. */
  private static final double FIRST_FIGURE = 8.5;

  private static final int SHORE_ROUNDS = 6;

  /** The {@link Survey#curl} of open spirals. */
  private static final double CURL = 100;

  private static final double SHORTEST_GLIDE = 3;
  private static final double LONGEST_GLIDE = 12;

  private static final double LEAST_DETAIL = 0.004;
  private static final double MOST_DARK = 0.6;
  private static final double MOST_NOISE = 0.6;

  /** A move must stay this far within those limits, since the final path passes a little aside. */
  private static final double MARGIN = 1.07;

  /** For so many doublings the camera is still on its way to the dive's centre. */
  private static final double PANNING = 2.5;

  private final Surveyor surveyor;
  private final Moves moves;
  private final Goal goal;
  private final Taste taste;
  private final Random random;
  private final WorkerPool workers;
  private final DoubleConsumer progress;
  private final List<Move> path = new ArrayList<>();
  private int deadEnds;

  /** The depth at which the last dive failed its check. */
  private double flaw;

  private boolean noiseAllowed;
  private boolean glidesOnly;

  /** Prepares a search; {@code progress} hears the share of the way that it has come. */
  public DiveSearch(
      Surveyor surveyor,
      Goal goal,
      Taste taste,
      Random random,
      WorkerPool workers,
      DoubleConsumer progress) {
    this.surveyor = surveyor;
    this.moves = new Moves(surveyor, goal);
    this.goal = goal;
    this.taste = taste;
    this.random = random;
    this.workers = workers;
    this.progress = progress;
  }

  public Optional<Dive> from(Survey start) {
    Optional<Dive> found = Optional.empty();
    for (int attempt = 0; attempt < ATTEMPTS && found.isEmpty(); attempt++) {
      deadEnds = 0;
      // Below a dense start, every way on may be noisy in places.
      noiseAllowed =
          start.noise() > MOST_NOISE / 2 || (attempt >= ATTEMPTS / 2 && start.dark() < SHORE);
      // Where a formula folds the plane, most searches for a minibrot fail.
      glidesOnly = attempt == ATTEMPTS - 1 && !surveyor.formula().keepsAngles();
      found = goOn(start, start);
    }
    return found;
  }

  /** Takes only the first moves of a dive, until little of the inside is in view. */
  public Survey offShore(Survey start) {
    Survey view = start;
    while (view.dark() > SHORE && goal.slack(view) > SHORTEST_GLIDE) {
      List<Move> best = bestMoves(view);
      if (best.isEmpty()) {
        break;
      }
      path.add(best.get(0));
      view = best.get(0).end();
    }
    return view;
  }

  private Optional<Dive> goOn(Survey start, Survey view) {
    progress.accept(Math.min(0.8, 1.6 * (view.depth() - start.depth()) / goal.depth()));
    for (Move move : bestMoves(view)) {
      if (deadEnds >= DEAD_ENDS || path.size() >= MOST_TURNS) {
        break;
      }
      path.add(move);
      flaw = Double.POSITIVE_INFINITY;
      boolean ends =
          move.kind() == Kind.FINISH || (glidesOnly && move.end().depth() > goal.depth() - 1);
      Optional<Dive> found = ends ? checked(start) : goOn(start, move.end());
      path.remove(path.size() - 1);
      // No other move from here can mend a flaw further up.
      if (found.isPresent() || flaw < view.depth() - 1) {
        return found;
      }
    }
    deadEnds++;
    return Optional.empty();
  }

  /** The moves saw the way from the side and in strides, so the real path gets a closer look. */
  private Optional<Dive> checked(Survey start) {
    progress.accept(0.85);
    Dive dive = Dive.along(start, path, goal, surveyor, workers);
    for (Survey view : dive.views()) {
      if (view.depth() > start.depth() + PANNING && !fine(view, dive.minibrot(), 1)) {
        flaw = view.depth();
        deadEnds++;
        return Optional.empty();
      }
    }
    return Optional.of(dive);
  }

  /** Whether a view is neither blank, nor mostly black, nor noise. */
  public static boolean fine(Survey view) {
    return view.detail() >= LEAST_DETAIL && view.dark() <= MOST_DARK && view.noise() <= MOST_NOISE;
  }

  /** The same on the way to a minibrot. A margin above 1 is stricter. */
  private boolean fine(Survey view, @Nullable Minibrot ahead, double margin) {
    // Close around a minibrot the detail is dense, but its counts form smooth rings.
    boolean ringed = ahead != null && view.depth() > 0.93 * ahead.log2Zoom() - 2;
    return view.detail() >= LEAST_DETAIL * margin
        && view.dark() * margin <= (taste.valleys() ? Survey.MOST_DARK_ASHORE : MOST_DARK)
        && (noiseAllowed || ringed || view.noise() * margin <= MOST_NOISE);
  }

  private List<Move> bestMoves(Survey view) {
    if (glidesOnly) {
      return onlyGlides(view);
    }
    double slack = goal.slack(view);
    Move last = path.isEmpty() ? null : path.get(path.size() - 1);
    boolean ashore = view.dark() > SHORE && slack >= SHORTEST_GLIDE;
    List<Move> found = List.of();
    if (last == null && ashore && (taste.visits() || !surveyor.formula().isAnalytic())) {
      found =
          best(
              several(
                  surveyor.formula().isAnalytic() ? 16 : 48,
                  own -> moves.visit(view, view.depth() + slack / 3, own)),
              this::score);
    }
    if (found.isEmpty() && ashore) {
      Minibrot host = last == null ? null : last.towards();
      found = leaveShore(view, slack, host == null ? 1 : host.period());
    }
    boolean glided = last != null && last.kind() == Kind.GLIDE;
    // The view at the last turn sets the look of the dive's whole second half.
    boolean lastChance = slack < LONGEST_GLIDE && taste.gliding() > 0.5;
    boolean glides = lastChance || (!glided && random.nextDouble() < taste.gliding());
    if (found.isEmpty() && glides && slack >= SHORTEST_GLIDE) {
      double doublings = lastChance ? slack : Math.min(slack, 6 + 4 * random.nextDouble());
      found =
          best(
              several(breadth(view), own -> moves.glide(view, doublings, taste.valleys(), own)),
              move ->
                  score(move) + (taste.valleys() ? 1.5 * Log2.of(least(move, Survey::curl)) : 0));
    }
    // The first morph of a figure draws it out into a line, and the later ones make that fork.
    if (found.isEmpty() && last != null && last.kind() == Kind.MORPH) {
      found = approaches(view, Aim.SIDE);
    }
    return found.isEmpty() ? approaches(view, glided ? Aim.ANYWHERE : Aim.TIP) : found;
  }

  private List<Move> approaches(Survey view, Aim aim) {
    return best(several(breadth(view), own -> moves.approach(view, aim, own)), this::score);
  }

  /** Where no minibrots can be found, the dive is steered by eye all the way. */
  private List<Move> onlyGlides(Survey view) {
    double doublings = Math.min(goal.depth() - view.depth(), 5 + 3 * random.nextDouble());
    return best(
        several(breadth(view), own -> moves.glide(view, doublings, own.nextBoolean(), own)),
        move -> score(move) + 2 * move.end().shape());
  }

  private List<Move> leaveShore(Survey view, double slack, int period) {
    // Its length is the last free choice before a series of morphs, which must end at the goal.
    double doublings =
        DoubleStream.iterate(10 + random.nextDouble(), length -> length < 19, length -> length + 1)
            .map(length -> Math.min(slack, length))
            .boxed()
            .min(
                Comparator.comparingDouble(
                    length -> goal.misfit(view.depth() + length + FIRST_FIGURE)))
            .orElseThrow();
    ToDoubleFunction<Move> miss =
        move ->
            taste.valleys()
                ? 3 * Math.max(0, Log2.of(CURL * period / least(move, Survey::curl)))
                : Math.abs(Log2.of(least(move, Survey::winding) / (taste.winding() * period)));
    List<Move> found = new ArrayList<>();
    for (int round = 0;
        round < SHORE_ROUNDS
            && found.stream().filter(move -> miss.applyAsDouble(move) < 0.6).count() < BRANCHES;
        round++) {
      found.addAll(
          several(
              breadth(view),
              own ->
                  moves.leaveShore(view, doublings, taste.valleys(), own).stream()
                      .filter(move -> opensWell(view, move))
                      .toList()));
    }
    return best(found, move -> score(move) - 2 * miss.applyAsDouble(move));
  }

  /**
   * A glide steers clear of the inside, but the video will head straight for its end. Left to the
   * final check, a dark stretch there would cost the whole dive.
   */
  private boolean opensWell(Survey from, Move glide) {
    Anchor anchor = Anchor.of(glide.end().centre(), glide.end().depth());
    for (double depth = from.depth() + PANNING; depth < glide.end().depth(); depth++) {
      Survey view = surveyor.survey(anchor, depth, from.median());
      if (!fine(view, null, (1 + MARGIN) / 2)) {
        return false;
      }
      if (view.dark() < MOST_DARK / 2) {
        break;
      }
    }
    return true;
  }

  /** The least over a glide's last views, since passing a minibrot raises it for a moment. */
  private static double least(Move glide, ToDoubleFunction<Survey> measure) {
    List<Survey> views = glide.views();
    return views.subList(Math.max(0, views.size() - 3), views.size()).stream()
        .mapToDouble(measure)
        .min()
        .orElseThrow();
  }

  private static List<Move> best(List<Move> found, ToDoubleFunction<Move> score) {
    return found.stream()
        .sorted(Comparator.comparingDouble(score).reversed())
        .limit(BRANCHES)
        .toList();
  }

  /** How many minibrots are tried. The cost of one grows with its period and its digits. */
  private int breadth(Survey view) {
    int breadth = view.depth() < 60 ? 32 : view.depth() < 200 ? 12 : view.depth() < 600 ? 6 : 4;
    // Other formulas have slower kernels.
    return surveyor.formula().isMandelbrot() ? breadth : Math.max(4, breadth / 2);
  }

  private List<Move> several(int count, Function<Random, List<Move>> maker) {
    long[] seeds = random.longs(count).toArray();
    AtomicReferenceArray<List<Move>> made = new AtomicReferenceArray<>(count);
    workers.forEach(count, i -> made.set(i, maker.apply(new Random(seeds[i]))));
    List<Move> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      made.get(i).stream()
          .filter(
              move -> move.views().stream().allMatch(view -> fine(view, move.towards(), MARGIN)))
          .forEach(all::add);
    }
    return all;
  }

  /** A minibrot of a low period on a thin filament leaves the figures near it a plain ground. */
  private static double plainness(Move visit) {
    return -Math.max(5, Objects.requireNonNull(visit.towards()).period())
        - 40 * Math.max(0, visit.end().detail() - 0.2)
        - 20 * Math.max(0, visit.end().grain() - 0.2);
  }

  private double score(Move move) {
    double way = 0;
    for (Survey view : move.views()) {
      way += taste.worth(view) / move.views().size();
    }
    Survey end = move.end();
    double figure = end.shape() / (end.detail() + 0.2);
    double turn = way + 0.5 * taste.worth(end) - 4 * taste.shape() * goal.misfit(end.depth());
    // Between two morphs, a turn elsewhere would drop the figure that has grown so far.
    boolean growing = !path.isEmpty() && path.get(path.size() - 1).kind() != Kind.GLIDE;
    return switch (move.kind()) {
      case VISIT -> plainness(move);
      case GLIDE -> 0.3 * way + taste.worth(end);
      case PASS -> turn + taste.shape() * (growing ? -1 : figure);
      case MORPH -> turn + taste.shape() * (growing ? figure : figure - 0.3);
      case FINISH -> 100 + way + taste.shape() * figure;
    };
  }
}
