package mandelreel.discover.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import mandelreel.camera.Anchor;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.machine.WorkerPool;
import mandelreel.number.BigComplex;
import org.jspecify.annotations.Nullable;

/**
 * A straight dive. Its centre lies in every view that the search passed through, so the turns need
 * no keyframes.
 *
 * @param minibrot the one at its end, unless none was found, as may be where a formula folds
 * @param views at even steps, from the start to just before the end
 * @param figures the depths at which a figure fills the picture
 */
public record Dive(
    BigComplex centre,
    double depth,
    @Nullable Minibrot minibrot,
    List<Survey> views,
    List<Double> figures) {
  private static final int MOST_VIEWS = 200;

  /** A figure lies off the centre of the final path, so it needs a wider view. */
  private static final double STEP_BACK = 0.4;

  private static final double CLEAR_SHAPE = 0.35;

  static Dive along(
      Survey start, List<Move> path, Goal goal, Surveyor surveyor, WorkerPool workers) {
    Move last = path.get(path.size() - 1);
    Minibrot minibrot = last.kind() == Move.Kind.FINISH ? last.towards() : null;
    double end = minibrot == null ? last.end().depth() : minibrot.log2Zoom();
    Anchor anchor = Anchor.of(last.end().centre(), end);
    double doublings = end - start.depth();
    int count = (int) Math.max(2, Math.min(MOST_VIEWS, doublings));
    List<Survey> seen = path.stream().flatMap(move -> move.views().stream()).toList();
    AtomicReferenceArray<Survey> views = new AtomicReferenceArray<>(count - 1);
    workers.forEach(
        count - 1,
        i -> {
          double depth = start.depth() + doublings * (i + 1) / count;
          Survey near =
              seen.stream()
                  .filter(view -> view.depth() >= depth)
                  .findFirst()
                  .orElse(seen.get(seen.size() - 1));
          views.set(i, surveyor.survey(anchor, depth, near.median()));
        });
    return new Dive(
        anchor.point(),
        end,
        minibrot,
        IntStream.range(0, count - 1).mapToObj(views::get).toList(),
        minibrot == null ? List.of() : figures(start, path, minibrot, goal, surveyor));
  }

  private static List<Double> figures(
      Survey start, List<Move> path, Minibrot minibrot, Goal goal, Surveyor surveyor) {
    List<Double> figures = new ArrayList<>();
    double lastTurn = start.depth();
    for (Move move : path.subList(0, path.size() - 1)) {
      lastTurn = move.end().depth();
      if (move.kind() == Move.Kind.MORPH
          || (move.kind() == Move.Kind.PASS && move.end().shape() > CLEAR_SHAPE)) {
        figures.add(lastTurn - STEP_BACK);
      }
    }
    double depth = lastTurn;
    for (int folds = 2; folds <= 4; folds *= 2) {
      double expected = goal.doubledAt(depth, minibrot);
      depth =
          surveyor.bestFigure(Moves.anchor(minibrot), expected, folds * minibrot.period()).depth();
      figures.add(depth);
    }
    return figures;
  }
}
