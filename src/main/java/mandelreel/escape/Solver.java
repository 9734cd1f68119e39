package mandelreel.escape;

import mandelreel.escape.direct.DirectKernels;
import mandelreel.escape.direct.DirectLoop;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.direct.Points;
import mandelreel.escape.perturbation.DeltaKernels;
import mandelreel.escape.perturbation.PerturbationLoop;
import mandelreel.escape.perturbation.RebaseQueue;
import mandelreel.escape.perturbation.Reference;
import mandelreel.escape.series.SeriesApproximation;
import mandelreel.escape.step.Extras;
import mandelreel.formula.Formula;
import mandelreel.machine.Vectorization;
import mandelreel.sample.SampleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Counts one batch after another, on one thread. It owns the kernels and all scratch space. After
 * an exception it must not be used again.
 */
final class Solver {
  /** The inner loops for one kind of batch. */
  private record Kernels(
      Formula formula,
      Extras extras,
      Vectorization vectors,
      int width,
      SeriesApproximation.Kernels series,
      DeltaKernels delta,
      DirectKernels direct) {
    Kernels(Formula formula, Extras extras, Vectorization vectors) {
      this(
          formula,
          extras,
          vectors,
          vectors.width(),
          new SeriesApproximation.Kernels(formula, extras, vectors),
          new DeltaKernels(formula, extras, vectors),
          new DirectKernels(formula, extras, vectors));
    }

    /** Without a record's equals, whose first call costs tens of milliseconds at start-up. */
    boolean suit(Formula other, Extras wanted, Vectorization chosen) {
      boolean sameFormula = formula.isMandelbrot() ? other.isMandelbrot() : formula.equals(other);
      return sameFormula
          && extras.tangents() == wanted.tangents()
          && extras.stripeDensity() == wanted.stripeDensity()
          && vectors == chosen
          && width == chosen.width();
    }
  }

  private final Points points;
  private final RebaseQueue queue;
  private final int[] open;
  private @Nullable Kernels kernels;

  Solver(int capacity) {
    points = new Points(capacity);
    queue = new RebaseQueue(points);
    open = new int[capacity];
  }

  int capacity() {
    return open.length;
  }

  /**
   * Each point goes through up to three stages. Neighbours first share their iterations as one
   * series. At depth they then go on as offsets from the reference orbit. Plain doubles finish
   * them.
   *
   * @param reference null where doubles can tell the samples apart from the start
   */
  void count(
      SampleBuffer samples,
      Plane plane,
      KnownInterior known,
      @Nullable Reference reference,
      Vectorization vectors) {
    points.begin(samples, plane);
    int openCount = known.sift(samples, plane, open);
    if (openCount == 0) {
      return;
    }
    if (kernels == null || !kernels.suit(plane.formula(), points.extras(), vectors)) {
      kernels = new Kernels(plane.formula(), points.extras(), vectors);
    }
    DirectLoop direct = new DirectLoop(kernels.direct(), points, plane);
    PerturbationLoop perturbation =
        reference == null
            ? null
            : new PerturbationLoop(kernels.delta(), points, plane, reference, queue, direct);
    new SeriesApproximation(kernels.series(), points, plane, perturbation, direct)
        .run(open, openCount);
    if (perturbation != null) {
      perturbation.finish();
    }
    direct.finish();
  }
}
