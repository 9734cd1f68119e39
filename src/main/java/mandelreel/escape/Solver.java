package mandelreel.escape;

import mandelreel.escape.direct.DirectKernel;
import mandelreel.escape.direct.DirectLoop;
import mandelreel.escape.direct.Finisher;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.direct.Points;
import mandelreel.escape.perturbation.DeltaKernel;
import mandelreel.escape.perturbation.PerturbationLoop;
import mandelreel.escape.perturbation.RebaseQueue;
import mandelreel.escape.perturbation.Reference;
import mandelreel.escape.series.SeriesApproximation;
import mandelreel.escape.series.SeriesKernel;
import mandelreel.escape.step.CheckedLoop;
import mandelreel.escape.step.StepKernel;
import mandelreel.sample.SampleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Counts one batch after another, on one thread. It owns the kernels and all scratch space. After
 * an exception it must not be used again.
 */
final class Solver {
  private final boolean vectors;
  private final DeltaKernel deltaKernel;
  private final SeriesKernel seriesKernel;
  private final StepKernel stepKernel;
  private final DirectKernel directKernel;
  private final Points points;

  private final RebaseQueue queue;

  private final int[] open;

  Solver(int capacity, boolean vectors) {
    this.vectors = vectors;
    deltaKernel = DeltaKernel.of(vectors);
    seriesKernel = SeriesKernel.of(vectors);
    points = new Points(capacity);
    stepKernel = StepKernel.of(vectors);
    directKernel = DirectKernel.of(vectors);
    queue = new RebaseQueue(points);
    open = new int[capacity];
  }

  boolean suits(SampleBuffer samples, boolean wantsVectors) {
    return samples.size() <= open.length && vectors == wantsVectors;
  }

  /**
   * Each point goes through up to three stages. Neighbours first share their iterations as one
   * series. At depth they then go on as offsets from the reference orbit. Plain doubles finish
   * them.
   *
   * @param reference null where doubles can tell the samples apart from the start
   */
  void count(
      SampleBuffer samples, Plane plane, KnownInterior known, @Nullable Reference reference) {
    points.begin(samples, plane);
    int openCount = known.sift(samples, plane, open);
    if (openCount == 0) {
      return;
    }
    Finisher direct =
        plane.formula().isMandelbrot() && !points.hasStripes()
            ? new DirectLoop(directKernel, points, plane)
            : new CheckedLoop(stepKernel, points, plane);
    PerturbationLoop perturbation =
        reference == null
            ? null
            : new PerturbationLoop(
                deltaKernel, stepKernel, points, plane, reference, queue, direct);
    new SeriesApproximation(seriesKernel, points, plane, perturbation, direct).run(open, openCount);
    if (perturbation != null) {
      perturbation.finish();
    }
    direct.finish();
  }
}
