package mandelreel.escape.perturbation;

import mandelreel.escape.direct.DirectLoop;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.direct.Points;
import mandelreel.escape.orbit.Block;
import mandelreel.escape.orbit.FormulaOrbit;
import mandelreel.escape.step.Lanes;
import mandelreel.machine.Interruption;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;
import mandelreel.sample.SampleBuffer;

/**
 * Takes points along the reference orbit until plain doubles can finish them (perturbation, by K.
 * I. Martin). A batch skips while its offsets are negligible, and iterates otherwise. Points leave
 * it for the {@link DirectLoop} when their offsets have grown large, and for the {@link
 * RebaseQueue} when they swamp a term near zero.
 */
public final class PerturbationLoop {
  /**
   * At a dip, offsets above 2^this of the term are rebased with those that must be, at a loss of so
   * many bits.
   */
  private static final int MAY_REBASE = -6;

  /**
   * Points wait for the rest of their batch until they are so many doublings past the hand-over.
   */
  private static final int HAND_OVER_SLACK = 5;

  /** After so many rebases in place, a batch goes through the queue, which checks periodicity. */
  private static final int MOST_REBASES = 16;

  /** A point that grew by so many doublings since the queue sorted it would slow its batch. */
  private static final int MOST_GROWTH = 4;

  /** Of a sample: points that come back so closely are periodic. */
  private static final int PERIODIC = -22;

  /** A derivative below 2^this gives a distance that is as good as endless. */
  private static final int FLATTEST = -220;

  private final Points points;
  private final DeltaBatch batch;
  private final RebaseQueue queue;
  private final DirectLoop direct;
  private final OrbitPosition start;
  private final int limit;
  private final boolean handsOver;
  private final double periodicityTolerance;

  private int rebases;
  private int firstSize;
  private double log2Ceiling;

  /** A loop for the batch that the points have begun. */
  public PerturbationLoop(
      DeltaKernels kernels,
      Points points,
      Plane plane,
      Reference reference,
      RebaseQueue queue,
      DirectLoop direct) {
    this.points = points;
    this.queue = queue;
    this.direct = direct;
    limit = plane.limit();
    batch =
        new DeltaBatch.Setting(
                kernels, points.scratch, plane, reference, farthest(points.samples()))
            .newBatch();
    handsOver = FormulaOrbit.allowsHandOver(plane.formula());
    start = batch.position();
    periodicityTolerance = FloatExpComplex.powerOfTwo(2 * (PERIODIC - (int) batch.log2Distance));
    queue.begin(plane.formula());
  }

  private static double farthest(SampleBuffer samples) {
    double most = 0;
    for (int i = 0; i < samples.size(); i++) {
      double norm = samples.x[i] * samples.x[i] + samples.y[i] * samples.y[i];
      if (norm > most) {
        most = norm;
      }
    }
    return Math.sqrt(most);
  }

  /** Where the offsets of term 0 stand. */
  public OrbitPosition start() {
    return start;
  }

  /** A batch for other points of the same region. */
  public DeltaBatch newBatch(DeltaKernels kernels) {
    return batch.setting.with(kernels).newBatch();
  }

  /** Follows some points until each has left or waits to be rebased. */
  public void follow(
      int[] samples, int first, int count, Lanes offsets, OrbitPosition position, int term) {
    System.arraycopy(samples, first, batch.sample, 0, count);
    batch.now.copy(offsets, count, points.extras());
    batch.begin(count, position, term);
    rebases = MOST_REBASES;
    run(limit);
  }

  /** Follows the rebased points, as often as it takes. */
  public void finish() {
    while (!queue.isEmpty()) {
      queue.take(batch);
      int lowestTerm = limit;
      for (int lane = 0; lane < batch.size; lane++) {
        lowestTerm = Math.min(lowestTerm, points.samples().count[batch.sample[lane]]);
      }
      rebases = 0;
      firstSize = batch.size;
      log2Ceiling = Math.min(0, batch.log2Largest() + MOST_GROWTH);
      batch.rebase(FloatExpComplex.ZERO);
      run(limit - lowestTerm);
    }
  }

  /** All of the batch's points have reached the limit at its term {@code end}. */
  private void run(int end) {
    while (batch.size > 0) {
      Interruption.check();
      batch.skip(end);
      if (batch.term() >= end) {
        handOverAbove(Double.NEGATIVE_INFINITY);
        return;
      }
      switch (batch.block().kind()) {
        case ORDINARY -> iterate();
        case DIP -> passDip();
        case GRAZING -> graze();
        case LAST_DIP -> rebaseAll();
        case LAST -> release(Double.NEGATIVE_INFINITY);
      }
    }
  }

  private void iterate() {
    if (!releaseLarge()) {
      return;
    }
    Block from = batch.block();
    batch.iterate();
    double endX = batch.block().first().x();
    double endY = batch.block().first().y();
    double room = 2 - Math.sqrt(endX * endX + endY * endY);
    if (room > 0 && batch.log2Largest() + 0.1 < Log2.rough(room)) {
      return;
    }
    // Points that escaped on the way repeat the block in the direct loop, which finds the very
    // term.
    handOver(batch.listEscaped(endX, endY), batch.before, from, batch.term() - from.length());
  }

  /** Doubles cannot tell whether Z + z has escaped, but they can tell what z adds to |Z|². */
  private void graze() {
    if (!releaseLarge()) {
      return;
    }
    Block block = batch.block();
    double scale = FloatExpComplex.powerOfTwo(batch.exponent);
    double margin = block.margin().scaled(-batch.exponent).x();
    for (int lane = 0; lane < batch.size; lane++) {
      double x = batch.now.x[lane];
      double y = batch.now.y[lane];
      if ((2 * block.terms()[0] + x * scale) * x + (2 * block.terms()[1] + y * scale) * y
          > margin) {
        int sample = batch.sample[lane];
        points.noteEscape(sample, points.samples().count[sample] + batch.term());
      }
    }
    batch.step();
  }

  /** Takes out the points above a size, which the reference orbit serves no longer. */
  private void release(double log2Size) {
    if (handsOver) {
      handOverAbove(log2Size);
    } else {
      queueAbove(log2Size);
    }
  }

  private void passDip() {
    double log2Term = batch.block().first().roughLog2();
    if (!batch.mustRebase()) {
      batch.step();
    } else if (batch.log2Smallest > log2Term + MAY_REBASE) {
      rebaseAll();
    } else {
      queueAbove(log2Term + MAY_REBASE);
      if (batch.size > 0) {
        batch.step();
      }
    }
  }

  /** Near a minibrot this happens once in each period, so a batch stays together where it can. */
  private void rebaseAll() {
    boolean stays = rebases++ < MOST_REBASES && 2 * batch.size > firstSize;
    if (!stays || batch.log2Largest() > log2Ceiling) {
      queueAbove(stays ? log2Ceiling : Double.NEGATIVE_INFINITY);
    }
    if (batch.size > 0) {
      batch.rebase();
    }
  }

  private void queueAbove(double log2Size) {
    FloatExpComplex term = batch.block().first();
    int power = OrbitPosition.exponentFor(Math.max(term.roughLog2(), batch.log2Largest()));
    double termX = term.scaled(-power).x();
    double termY = term.scaled(-power).y();
    double scale = FloatExpComplex.powerOfTwo(batch.exponent - power);
    Lanes now = batch.now;
    int count = batch.listAbove(log2Size);
    for (int i = 0; i < count; i++) {
      int lane = batch.listed[i];
      int sample = batch.sample[lane];
      if (points.advance(sample, batch.term())) {
        points.storeExtras(sample, now, lane, scale);
        double x = termX + now.x[lane] * scale;
        double y = termY + now.y[lane] * scale;
        if (power == 0 && x * x + y * y > 4) {
          points.x[sample] = x;
          points.y[sample] = y;
          direct.add(sample);
        } else {
          queue.add(sample, x, y, power, periodicityTolerance);
        }
      }
    }
    batch.dropListed(count);
  }

  /** Returns whether any point is left. */
  private boolean releaseLarge() {
    double log2Size = batch.log2HandOver();
    if (batch.log2Smallest > log2Size || batch.log2Largest() > log2Size + HAND_OVER_SLACK) {
      release(log2Size);
    }
    return batch.size > 0;
  }

  private void handOverAbove(double log2Size) {
    handOver(batch.listAbove(log2Size), batch.now, batch.block(), batch.term());
  }

  /** Passes so many listed points to the direct loop, with their offsets at a block's start. */
  private void handOver(int count, Lanes offsets, Block block, long term) {
    double termX = block.first().x();
    double termY = block.first().y();
    double scale = FloatExpComplex.powerOfTwo(batch.exponent);
    double tangentScale = FloatExpComplex.powerOfTwo(Math.max(batch.exponent, FLATTEST));
    for (int i = 0; i < count; i++) {
      int lane = batch.listed[i];
      int sample = batch.sample[lane];
      if (points.advance(sample, term)) {
        points.x[sample] = termX + offsets.x[lane] * scale;
        points.y[sample] = termY + offsets.y[lane] * scale;
        points.storeExtras(sample, offsets, lane, tangentScale);
        direct.add(sample);
      }
    }
    batch.dropListed(count);
  }
}
