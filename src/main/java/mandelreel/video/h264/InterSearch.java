package mandelreel.video.h264;

import static mandelreel.video.h264.pixel.Tile.CHROMA;
import static mandelreel.video.h264.pixel.Tile.LUMA;

import java.util.Arrays;
import mandelreel.video.Motion;
import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.pixel.Sketch;
import mandelreel.video.h264.pixel.SourcePicture;
import mandelreel.video.h264.pixel.Tile;
import mandelreel.video.h264.syntax.BlockGrid;
import mandelreel.video.h264.syntax.Macroblock;
import mandelreel.video.h264.syntax.Macroblock.Kind;
import mandelreel.video.h264.syntax.MotionField;
import org.jspecify.annotations.Nullable;

/**
 * Finds a macroblock's prediction from other pictures, mostly with a single trial.
 *
 * <p>A vector that is off by d pixels adds an error of about d² times the macroblock's activity. So
 * the global motion tells beforehand whether the vectors that a decoder infers for free can be good
 * enough, and whether a vector for each quarter will repay its bits. Only where the global motion
 * fails, as on a caption or in a Julia morph, is there a search.
 */
final class InterSearch {
  // About what it takes to announce a kind of macroblock, and four vectors towards one reference.
  private static final int KIND_BITS = 4;
  private static final int SPLIT_BITS = 16;

  // Thresholds for a cost, as the price of so many bits. They were tuned on dives of the presets.
  /** Below this, inferred vectors are taken without another trial. */
  private static final int GOOD_BITS = 32;

  /** Above this expected error, inferred vectors get no trial. */
  private static final int IMPLAUSIBLE_BITS = 500;

  /** Above this expected gain, a macroblock of a P picture is split. */
  private static final int SPLIT_P_BITS = 50;

  /** Much higher, since twice the vectors are needed and no later picture gains from them. */
  private static final int SPLIT_B_BITS = 400;

  // From this spread on, as in a fast dive, one vector fits so badly that a split pays sooner.
  private static final float FAST_SPREAD = 0.12f;
  private static final int SPLIT_FAST_B_BITS = 60;

  /** Below this, a failure of the global motion is not worth a search. */
  private static final int SEARCH_BITS = 120;

  private static final int MAX_STEPS = 4;

  private static final int[] STEPS = {
    MotionVector.of(1, 0), MotionVector.of(0, 1), MotionVector.of(0, -1), MotionVector.of(-1, 0)
  };

  private final BlockGrid grid;
  private final Kernels kernels;
  private final Macroblock mb;

  // By reference: past and future.
  private final DecodedPicture[] references = new DecodedPicture[2];
  private final Motion[] motions = new Motion[2];
  private final MotionField[] fields;
  private final byte[][] halves = new byte[2][Tile.BYTES];

  private final Sketch[] sketches = {new Sketch(), new Sketch()};

  private final Sketch sketch = new Sketch();
  private final int[] halfErrors = new int[Tile.BLOCKS];
  private Prediction best = new Prediction();
  private Prediction trial = new Prediction();
  private Precision precision = Precision.of(0);
  private int futureWeight;
  private Drift drift = Drift.NONE;

  /** The drift of each block, as a DC coefficient. */
  private final int[] offsets = new int[Tile.BLOCKS];

  /** The squared distance by which a quarter's true vector differs from its macroblock's. */
  private float spread;

  /**
   * The fields hold the picture's own vectors towards each reference, as far as they are decided.
   */
  InterSearch(BlockGrid grid, Kernels kernels, Macroblock mb, MotionField[] fields) {
    this.grid = grid;
    this.kernels = kernels;
    this.mb = mb;
    this.fields = fields;
  }

  /** Starts a picture. The weight of its future reference is in 64ths. */
  void begin(
      GopPosition position,
      DecodedPicture past,
      DecodedPicture future,
      int futureWeight,
      Drift drift) {
    this.drift = drift;
    Arrays.fill(offsets, LUMA, CHROMA, 64 * drift.luma());
    Arrays.fill(offsets, CHROMA, CHROMA + 4, 64 * drift.cb());
    Arrays.fill(offsets, CHROMA + 4, CHROMA + 8, 64 * drift.cr());
    this.futureWeight = futureWeight;
    references[0] = past;
    references[1] = future;
    motions[0] = position.toPast();
    motions[1] = position.toFuture();
    // A quarter's center is √32 pixels away. A P picture gives its one motion twice.
    spread = (float) (32 * motions[0].warp() * motions[1].warp());
  }

  /** The best prediction in a P picture. */
  Prediction fromPast(Precision precision, int activity) {
    this.precision = precision;
    best.cost = Float.POSITIVE_INFINITY;
    int inferred = fields[0].predictSkip(mb.index);
    int global = globalVector(0);
    boolean split = activity * spread > precision.cost(SPLIT_P_BITS);
    boolean plausible = !split && isPlausible(inferred, global, activity);
    if (plausible) {
      trial.set(Kind.INFERRED, inferred, MotionVector.UNUSED);
      measure(0);
      if (inferred == global || best.cost < precision.cost(GOOD_BITS)) {
        return searchIfLost(activity);
      }
    }
    trial.set(Kind.PAST, global, MotionVector.UNUSED);
    measure(KIND_BITS + (split ? split(0) : vectorBits(0, global)));
    return searchIfLost(activity);
  }

  /** Where the prediction explains none of the detail, tries others and walks downhill. */
  private Prediction searchIfLost(int activity) {
    if (Math.min(best.cost, activity) < precision.cost(SEARCH_BITS)
        || best.lumaError() < activity) {
      return best;
    }
    tryWhole(0);
    tryWhole(fields[0].predictMacroblock(mb.index));
    int back = -1;
    for (int n = 0; n < MAX_STEPS && !best.split; n++) {
      int center = best.vectors[0][0];
      int taken = -1;
      for (int i = 0; i < 4; i++) {
        if (i != back && tryWhole(MotionVector.plus(center, STEPS[i]))) {
          taken = i;
        }
      }
      if (taken < 0) {
        break;
      }
      back = 3 - taken;
    }
    return best;
  }

  private boolean tryWhole(int mv) {
    trial.set(Kind.PAST, mv, MotionVector.UNUSED);
    return measure(KIND_BITS + vectorBits(0, mv));
  }

  /** The best prediction in a B picture, given the vectors of its future reference. */
  Prediction fromBothSides(Precision precision, int activity, MotionField later) {
    this.precision = precision;
    best.cost = Float.POSITIVE_INFINITY;
    int past = globalVector(0);
    int future = globalVector(1);
    boolean split =
        activity * spread > precision.cost(spread > FAST_SPREAD ? SPLIT_FAST_B_BITS : SPLIT_B_BITS);
    inferTwoWay(later);
    boolean plausible =
        !split
            && (!trial.uses(0) || isPlausible(trial.vectors[0][0], past, activity))
            && (!trial.uses(1) || isPlausible(trial.vectors[1][0], future, activity));
    if (plausible) {
      measure(0);
      if (best.cost < precision.cost(GOOD_BITS)) {
        return best;
      }
    }
    trial.set(Kind.BOTH, past, future);
    int pastBits = split ? split(0) : vectorBits(0, past);
    int futureBits = split ? split(1) : vectorBits(1, future);
    if (best.cost > precision.cost(KIND_BITS + pastBits + futureBits)) {
      tryTwoWay(pastBits, futureBits);
    }
    return best;
  }

  /**
   * The prediction of a smooth macroblock in a B picture, if sketches show that it can be skipped.
   * Its tile stays empty, and its luma's error is an estimate.
   */
  @Nullable Prediction skipIfSmooth(SourcePicture source, Precision precision, MotionField later) {
    inferTwoWay(later);
    for (int reference = 0; reference < 2; reference++) {
      int[] vectors = trial.vectors[reference];
      if (trial.uses(reference)
          && !(DecodedPicture.uniform(vectors)
              && references[reference].sketch(
                  16 * mb.column, 16 * mb.row, vectors[0], sketches[reference]))) {
        return null;
      }
    }
    source.sketch(mb.column, mb.row, sketch);
    int weight = !trial.uses(0) ? 64 : trial.uses(1) ? futureWeight : 0;
    trial.cost = sketch.error(sketches[0], sketches[1], weight, LUMA);
    int chromaError = sketch.error(sketches[0], sketches[1], weight, CHROMA);
    return trial.cost < precision.cost(GOOD_BITS)
            && chromaError < ResidualCoder.LEAST_ERROR * precision.chromaDc().squaredStep()
        ? trial
        : null;
  }

  /** Spatial direct prediction (8.4.1.2.2). */
  private void inferTwoWay(MotionField later) {
    int past = fields[0].predictDirect(mb.index);
    int future = fields[1].predictDirect(mb.index);
    if (past == MotionVector.UNUSED && future == MotionVector.UNUSED) {
      trial.set(Kind.INFERRED, 0, 0);
      return;
    }
    trial.set(Kind.INFERRED, past, future);
    for (int quarter = 0; quarter < 4; quarter++) {
      if (MotionVector.distance(later.get(grid.block(mb.index, quarter)), 0) <= 1) {
        trial.vectors[0][quarter] = past == MotionVector.UNUSED ? past : 0;
        trial.vectors[1][quarter] = future == MotionVector.UNUSED ? future : 0;
      }
    }
  }

  /** Measures the trial's blend, and each half of it, which is a prediction by itself. */
  private void tryTwoWay(int pastBits, int futureBits) {
    predictLuma(trial);
    trial.cost =
        compare(trial.tile, trial.errors) + precision.cost(KIND_BITS + pastBits + futureBits);
    for (int reference = 0;
        reference < 2 && trial.kind == Kind.BOTH && trial.cost > precision.cost(GOOD_BITS);
        reference++) {
      int bits = KIND_BITS + (reference == 0 ? pastBits : futureBits);
      float cost = compare(halves[reference], halfErrors) + precision.cost(bits);
      if (cost < trial.cost) {
        trial.cost = cost;
        trial.keepOnly(reference);
        System.arraycopy(halves[reference], 0, trial.tile, 0, Tile.BYTES);
        System.arraycopy(halfErrors, 0, trial.errors, 0, 16);
      }
    }
    keepIfBetter();
  }

  private int globalVector(int reference) {
    return MotionVector.ofBlock(motions[reference], 16 * mb.column, 16 * mb.row, 16);
  }

  private int vectorBits(int reference, int mv) {
    return MotionVector.bits(mv, fields[reference].predictMacroblock(mb.index));
  }

  private boolean isPlausible(int mv, int global, int activity) {
    float distance = MotionVector.distance(mv, global) / 4f;
    return activity < SourcePicture.SMOOTH
        || activity * distance * distance < precision.cost(IMPLAUSIBLE_BITS);
  }

  /** Gives each quarter of the trial its own vector from the global motion. Returns their bits. */
  private int split(int reference) {
    trial.split = true;
    for (int quarter = 0; quarter < 4; quarter++) {
      int x = 16 * mb.column + 8 * (quarter & 1);
      int y = 16 * mb.row + 4 * (quarter & 2);
      trial.vectors[reference][quarter] = MotionVector.ofBlock(motions[reference], x, y, 8);
    }
    return SPLIT_BITS;
  }

  private boolean measure(int bits) {
    predictLuma(trial);
    trial.cost = compare(trial.tile, trial.errors) + precision.cost(bits);
    return keepIfBetter();
  }

  private int compare(byte[] tile, int[] errors) {
    return kernels.compare(mb.source, tile, LUMA, precision.knee(), errors);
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

  void predictLuma(Prediction p) {
    boolean both = p.uses(0) && p.uses(1);
    for (int reference = 0; reference < 2; reference++) {
      if (p.uses(reference)) {
        byte[] tile = both ? halves[reference] : p.tile;
        references[reference].predictLuma(16 * mb.column, 16 * mb.row, p.vectors[reference], tile);
      }
    }
    if (both) {
      kernels.blend(halves[0], halves[1], futureWeight, p.tile, LUMA);
    } else if (drift.luma() != 0) {
      kernels.add(ResidualCoder.NO_RESIDUAL, offsets, LUMA, p.tile);
    }
  }

  /** Adds the chroma to a prediction. */
  void complete(Prediction p) {
    boolean both = p.uses(0) && p.uses(1);
    for (int reference = 0; reference < 2; reference++) {
      if (p.uses(reference)) {
        byte[] tile = both ? halves[reference] : p.tile;
        references[reference].predictChroma(
            16 * mb.column, 16 * mb.row, p.vectors[reference], tile);
      }
    }
    if (both) {
      kernels.blend(halves[0], halves[1], futureWeight, p.tile, CHROMA);
    } else if ((drift.cb() | drift.cr()) != 0) {
      kernels.add(ResidualCoder.NO_RESIDUAL, offsets, CHROMA, p.tile);
    }
    kernels.compare(mb.source, p.tile, CHROMA, 0, p.errors);
  }
}
