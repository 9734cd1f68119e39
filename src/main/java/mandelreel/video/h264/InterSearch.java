package mandelreel.video.h264;

import static mandelreel.video.h264.pixel.Blocks.CHROMA;
import static mandelreel.video.h264.pixel.Blocks.TILE;

import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.syntax.BlockGrid;
import mandelreel.video.h264.syntax.Macroblock;
import mandelreel.video.h264.syntax.Macroblock.Kind;
import mandelreel.video.h264.syntax.MotionField;

/**
 * Finds a macroblock's prediction from other pictures. It tries what a decoder would infer, then
 * the global motion, and looks around only while that helps.
 */
final class InterSearch {
  // What it takes to announce each choice, and from what cost each is worth a try, in bits.
  private static final int WHOLE_BITS = 3;
  private static final int SPLIT_BITS = 5;
  private static final int TWO_WAY_BITS = 4;
  private static final int SEARCH_FROM = 30;
  private static final int TWO_WAY_FROM = 36;
  private static final int REFINE_FROM = 120;
  private static final int SPLIT_FROM = 90;
  private static final int ONE_WAY_FROM = 45;
  private static final int MAX_STEPS = 4;

  private static final int[] STEPS = {
    MotionVector.of(1, 0), MotionVector.of(0, 1), MotionVector.of(0, -1), MotionVector.of(-1, 0)
  };

  private final BlockGrid grid;
  private final Kernels kernels;
  private final Costs costs;
  private final Macroblock mb;
  private final DecodedPicture[] frames = new DecodedPicture[2];
  private final MotionField[] fields = new MotionField[2];
  private final byte[][] halves = new byte[2][TILE];
  private Prediction best = new Prediction();
  private Prediction trial = new Prediction();
  private GopPosition position = GopPosition.FIRST;
  private int futureWeight;

  InterSearch(BlockGrid grid, Kernels kernels, Costs costs, Macroblock mb) {
    this.grid = grid;
    this.kernels = kernels;
    this.costs = costs;
    this.mb = mb;
  }

  /**
   * Starts a picture.
   *
   * @param fields its own vectors towards each reference, as far as they are decided
   * @param futureWeight in 64ths
   */
  void begin(
      GopPosition position,
      DecodedPicture past,
      DecodedPicture future,
      MotionField[] fields,
      int futureWeight) {
    this.position = position;
    this.futureWeight = futureWeight;
    frames[0] = past;
    frames[1] = future;
    System.arraycopy(fields, 0, this.fields, 0, 2);
  }

  /** The best prediction in a P picture. */
  Prediction fromPast() {
    int inferred = fields[0].predictSkip(mb.index);
    best.set(Kind.INFERRED, inferred, MotionVector.UNUSED);
    measure(best, 0);
    if (best.cost < costs.ofBits(SEARCH_FROM)) {
      return best;
    }
    int predicted = fields[0].predictMacroblock(mb.index);
    int global = MotionVector.ofBlock(position.toPast(), 16 * mb.column, 16 * mb.row, 16);
    if (global != inferred) {
      tryWhole(global, predicted);
    }
    if (predicted != inferred && predicted != global) {
      tryWhole(predicted, predicted);
    }
    if (best.cost > costs.ofBits(REFINE_FROM)) {
      refine(predicted);
    }
    if (best.cost > costs.ofBits(SPLIT_FROM)
        && MotionVector.distance(best.vectors[0][0], global) <= 3) {
      trySplit();
    }
    return best;
  }

  private boolean tryWhole(int mv, int predicted) {
    trial.set(Kind.PAST, mv, MotionVector.UNUSED);
    measure(trial, WHOLE_BITS + MotionVector.bits(mv, predicted));
    return keepIfBetter();
  }

  /** Walks downhill in steps of a quarter pixel. */
  private void refine(int predicted) {
    int back = -1;
    for (int n = 0; n < MAX_STEPS; n++) {
      int centre = best.vectors[0][0];
      int taken = -1;
      for (int i = 0; i < 4; i++) {
        if (i != back && tryWhole(MotionVector.plus(centre, STEPS[i]), predicted)) {
          taken = i;
        }
      }
      if (taken < 0) {
        return;
      }
      back = 3 - taken;
    }
  }

  /**
   * Gives each quarter its own vector from the global motion, which follows a zoom or a turn more
   * closely.
   */
  private void trySplit() {
    trial.set(Kind.SPLIT, 0, MotionVector.UNUSED);
    int bits = SPLIT_BITS;
    for (int block = 0; block < 4; block++) {
      int mv =
          MotionVector.ofBlock(
              position.toPast(),
              16 * mb.column + 8 * (block & 1),
              16 * mb.row + 8 * (block >> 1),
              8);
      bits += MotionVector.bits(mv, fields[0].predictBlock(mb.index, block));
      fields[0].set(grid.block(mb.index, block), mv);
      trial.vectors[0][block] = mv;
    }
    measure(trial, bits);
    keepIfBetter();
  }

  /** The best prediction in a B picture, given the vectors of its future reference. */
  Prediction fromBothSides(MotionField later) {
    inferTwoWay(later);
    measure(best, 0);
    if (best.cost < costs.ofBits(TWO_WAY_FROM)) {
      return best;
    }
    tryTwoWay(
        MotionVector.ofBlock(position.toPast(), 16 * mb.column, 16 * mb.row, 16),
        MotionVector.ofBlock(position.toFuture(), 16 * mb.column, 16 * mb.row, 16));
    return best;
  }

  /** Spatial direct prediction (8.4.1.2.2). */
  private void inferTwoWay(MotionField later) {
    int past = fields[0].predictDirect(mb.index);
    int future = fields[1].predictDirect(mb.index);
    if (past == MotionVector.UNUSED && future == MotionVector.UNUSED) {
      best.set(Kind.INFERRED, 0, 0);
      return;
    }
    best.set(Kind.INFERRED, past, future);
    for (int block = 0; block < 4; block++) {
      if (MotionVector.distance(later.get(grid.block(mb.index, block)), 0) <= 1) {
        best.vectors[0][block] = past == MotionVector.UNUSED ? past : 0;
        best.vectors[1][block] = future == MotionVector.UNUSED ? future : 0;
      }
    }
  }

  private void tryTwoWay(int past, int future) {
    int pastBits = MotionVector.bits(past, fields[0].predictMacroblock(mb.index));
    int futureBits = MotionVector.bits(future, fields[1].predictMacroblock(mb.index));
    if (best.cost < costs.ofBits(TWO_WAY_BITS + pastBits + futureBits)) {
      return;
    }
    trial.set(Kind.BOTH, past, future);
    measure(trial, TWO_WAY_BITS + pastBits + futureBits);
    keepIfBetter();
    for (int reference = 0; reference < 2 && best.cost > costs.ofBits(ONE_WAY_FROM); reference++) {
      // Each half of the mixture is a prediction by itself.
      kernels.errors(mb.source, halves[reference], 0, 4, trial.errors);
      trial.cost =
          costs.ofLuma(trial.errors)
              + costs.ofBits(TWO_WAY_BITS + (reference == 0 ? pastBits : futureBits));
      if (keepIfBetter()) {
        System.arraycopy(halves[reference], 0, best.tile, 0, CHROMA);
        if (reference == 0) {
          best.set(Kind.PAST, past, MotionVector.UNUSED);
        } else {
          best.set(Kind.FUTURE, MotionVector.UNUSED, future);
        }
      }
    }
  }

  private boolean keepIfBetter() {
    if (trial.cost >= best.cost) {
      return false;
    }
    Prediction beaten = best;
    best = trial;
    trial = beaten;
    return true;
  }

  private void measure(Prediction p, int bits) {
    boolean both = p.uses(0) && p.uses(1);
    for (int reference = 0; reference < 2; reference++) {
      if (p.uses(reference)) {
        byte[] tile = both ? halves[reference] : p.tile;
        frames[reference].predictLuma(16 * mb.column, 16 * mb.row, p.vectors[reference], tile);
      }
    }
    if (both) {
      kernels.blend(halves[0], halves[1], futureWeight, p.tile, 0, CHROMA);
    }
    kernels.errors(mb.source, p.tile, 0, 4, p.errors);
    p.cost = costs.ofLuma(p.errors) + costs.ofBits(bits);
  }

  /** Adds the chroma to a prediction. */
  void complete(Prediction p) {
    boolean both = p.uses(0) && p.uses(1);
    for (int reference = 0; reference < 2; reference++) {
      if (p.uses(reference)) {
        byte[] tile = both ? halves[reference] : p.tile;
        frames[reference].predictChroma(16 * mb.column, 16 * mb.row, p.vectors[reference], tile);
      }
    }
    if (both) {
      kernels.blend(halves[0], halves[1], futureWeight, p.tile, CHROMA, TILE);
    }
    kernels.errors(mb.source, p.tile, 4, 6, p.errors);
  }
}
