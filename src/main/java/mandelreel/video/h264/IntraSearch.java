package mandelreel.video.h264;

import static mandelreel.video.h264.pixel.Tile.CHROMA;
import static mandelreel.video.h264.pixel.Tile.LUMA;

import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.pixel.IntraMode;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.syntax.Macroblock;

/** Finds a macroblock's prediction from its neighbours in the same picture. */
final class IntraSearch {
  /** The likeliest first. */
  private static final IntraMode[] MODES = {
    IntraMode.PLANE, IntraMode.VERTICAL, IntraMode.HORIZONTAL, IntraMode.DC
  };

  /** For gentle gradients. The others would draw a neighbour's rounding errors out into streaks. */
  private static final IntraMode[] SMOOTH_MODES = {IntraMode.PLANE, IntraMode.DC};

  // A prediction whose cost is below the price of so many bits ends the search.
  private static final int GOOD_LUMA_BITS = 60;
  private static final int GOOD_CHROMA_BITS = 15;

  private final Kernels kernels;
  private final Macroblock mb;
  private Prediction best = new Prediction();
  private Prediction trial = new Prediction();

  IntraSearch(Kernels kernels, Macroblock mb) {
    this.kernels = kernels;
    this.mb = mb;
  }

  /** The best prediction of the luma. Its mode is left in the macroblock. */
  Prediction search(DecodedPicture picture, Precision precision, boolean smooth) {
    best.cost = Float.POSITIVE_INFINITY;
    for (IntraMode mode : smooth ? SMOOTH_MODES : MODES) {
      if (best.cost > precision.cost(GOOD_LUMA_BITS) && mode.usable(mb.column, mb.row)) {
        mode.predictLuma(picture, mb.column, mb.row, trial.tile);
        trial.cost = kernels.compare(mb.source, trial.tile, LUMA, precision.knee(), trial.errors);
        if (trial.cost < best.cost) {
          Prediction beaten = best;
          best = trial;
          trial = beaten;
          mb.lumaMode = mode;
        }
      }
    }
    return best;
  }

  /** Adds the chroma to that prediction: flat where that is good enough, or else like the luma. */
  void complete(DecodedPicture picture, Precision precision) {
    float flat = predictChroma(IntraMode.DC, picture, precision);
    if (mb.lumaMode != IntraMode.DC
        && flat > precision.cost(GOOD_CHROMA_BITS)
        && predictChroma(mb.lumaMode, picture, precision) + precision.cost(2) > flat) {
      predictChroma(IntraMode.DC, picture, precision);
    }
  }

  private float predictChroma(IntraMode mode, DecodedPicture picture, Precision precision) {
    mb.chromaMode = mode;
    mode.predictChroma(picture, mb.column, mb.row, best.tile);
    return kernels.compare(mb.source, best.tile, CHROMA, precision.knee(), best.errors);
  }
}
