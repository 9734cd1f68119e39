package mandelreel.video.h264;

import static mandelreel.video.h264.pixel.SourcePicture.SMOOTH;

import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.pixel.SourcePicture;
import mandelreel.video.h264.pixel.Tile;
import mandelreel.video.h264.syntax.BlockGrid;
import mandelreel.video.h264.syntax.CabacEncoder;
import mandelreel.video.h264.syntax.Macroblock;
import mandelreel.video.h264.syntax.Macroblock.Kind;
import mandelreel.video.h264.syntax.MacroblockWriter;
import mandelreel.video.h264.syntax.MotionField;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jspecify.annotations.Nullable;

/** Predicts, codes and writes the macroblocks of a picture, which is one slice. */
final class SliceEncoder {
  /** Blocks and streaks show most in smooth gradients, where a finer step costs little. */
  private static final int SMOOTH_QP_OFFSET = -8;

  /**
   * From this activity, as the price of bits, detail outweighs any drift of a macroblock's colors.
   */
  private static final int DETAILED_BITS = 270;

  // From what cost intra prediction gets a trial, and what it has to save, in bits.
  private static final int INTRA_TRIAL_BITS = 20;
  private static final int INTRA_BITS = 10;

  /** After so many smooth intra macroblocks in a row, only one in so many tries the past. */
  private static final int STREAK = 4;

  /** With a mean error of so many squared steps, a macroblock takes about half the bits it may. */
  private static final int RISKY_ERROR = 16;

  private final BlockGrid grid;
  private final Kernels kernels;
  private final Macroblock mb = new Macroblock();
  private final @Nullable Precision[] precisions = new Precision[Precision.MAX_QP + 1];
  private final IntraSearch intra;
  private final InterSearch inter;
  private final ResidualCoder residual;
  private final CabacEncoder out = new CabacEncoder();
  private final MacroblockWriter writer;

  /** The picture's vectors towards the past and the future. */
  private final MotionField[] fields;

  private final MotionField pastOfB;
  private SliceType type = SliceType.I;
  private double pictureQp;
  private long lumaError;
  private int detailedCount;
  private int lostCount;
  private int highestQp;
  private int intraStreak;

  SliceEncoder(BlockGrid grid, Kernels kernels) {
    this.grid = grid;
    this.kernels = kernels;
    pastOfB = new MotionField(grid);
    fields = new MotionField[] {pastOfB, new MotionField(grid)};
    intra = new IntraSearch(kernels, mb);
    inter = new InterSearch(grid, kernels, mb, fields);
    residual = new ResidualCoder(kernels, mb);
    writer = new MacroblockWriter(grid, out);
  }

  /** What the last picture was written to. */
  CabacEncoder output() {
    return out;
  }

  /** The last picture's squared luma error. */
  long lumaError() {
    return lumaError;
  }

  /** The share of the last picture's detailed macroblocks that its reference was of no use for. */
  double intraShare() {
    return (double) lostCount / Math.max(1, detailedCount);
  }

  /** The highest QP of any macroblock of the last picture. */
  int highestQp() {
    return highestQp;
  }

  /** Encodes an I or P picture, and leaves it in the target. */
  void encodeReference(
      SourcePicture picture,
      GopPosition position,
      double qp,
      DecodedPicture past,
      Drift drift,
      Reference target) {
    fields[0] = target.motion();
    inter.begin(position, past, past, 0, drift);
    begin(position, qp);
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < grid.columns(); column++) {
        moveTo(column, row);
        codeReference(picture, rowQp(row), target.frame());
      }
    }
  }

  /** Starts a B picture. */
  void beginB(
      GopPosition position, double qp, DecodedPicture past, DecodedPicture future, int weight) {
    fields[0] = pastOfB;
    inter.begin(position, past, future, weight, Drift.NONE);
    begin(position, qp);
  }

  /**
   * Encodes its next row of macroblocks. Nothing is predicted from it, so it is kept only on
   * request.
   *
   * @param later the vectors of its future reference
   */
  void encodeRowOfB(
      SourcePicture picture, int row, MotionField later, @Nullable DecodedPicture target) {
    for (int column = 0; column < grid.columns(); column++) {
      moveTo(column, row);
      codeB(picture, rowQp(row), later, target);
    }
  }

  /** The picture's QP, which may have a fraction. */
  double qp() {
    return pictureQp;
  }

  private void begin(GopPosition position, double qp) {
    type = position.type();
    pictureQp = qp;
    writer.begin(type, Precision.ofSlice(qp));
    lumaError = 0;
    detailedCount = 0;
    lostCount = 0;
    highestQp = Precision.ofSlice(qp);
    intraStreak = 0;
  }

  /** Rounds the QP up in that share of the rows which its fraction tells, evenly spread. */
  private int rowQp(int row) {
    return (int) (pictureQp + (Integer.reverse(row) >>> 24) / 256.0);
  }

  private void moveTo(int column, int row) {
    mb.column = column;
    mb.row = row;
    mb.index = grid.macroblock(column, row);
  }

  private Precision precision(int qp) {
    Precision known = precisions[qp];
    if (known == null) {
      known = Precision.of(qp);
      precisions[qp] = known;
    }
    return known;
  }

  private void codeReference(SourcePicture picture, int qp, DecodedPicture target) {
    picture.read(mb.column, mb.row, mb.source);
    int activity = picture.activity(mb.column, mb.row);
    boolean smooth = activity < SMOOTH;
    int next = smooth && qp < Precision.MAX_QP ? Math.max(0, qp + SMOOTH_QP_OFFSET) : qp;
    Precision precision;
    Prediction prediction;
    do {
      precision = precision(next++);
      prediction = predictReference(precision, activity, target);
    } while (!code(prediction, precision));
    write(prediction);
    lumaError += remainingError(prediction);
    target.put(prediction.tile, mb.column, mb.row, smooth);
    if (smooth) {
      intraStreak = mb.kind == Kind.INTRA ? intraStreak + 1 : 0;
    } else if (activity >= precision.cost(DETAILED_BITS)) {
      detailedCount++;
      lostCount += mb.kind == Kind.INTRA ? 1 : 0;
    }
  }

  private Prediction predictReference(Precision precision, int activity, DecodedPicture target) {
    // Where colors drift unevenly, intra prediction wins all over the smooth areas.
    boolean onlyIntra =
        type == SliceType.I
            || (activity < SMOOTH && intraStreak >= STREAK && intraStreak % STREAK != 0);
    Prediction past = onlyIntra ? null : inter.fromPast(precision, activity);
    if (past == null
        || (past.cost > precision.cost(INTRA_TRIAL_BITS) && past.lumaError() > activity)) {
      Prediction own = intra.search(target, precision, activity < SMOOTH);
      if (past == null || own.cost + precision.cost(INTRA_BITS) < past.cost) {
        intra.complete(target, precision);
        return own;
      }
    }
    inter.complete(past);
    return past;
  }

  private void codeB(
      SourcePicture picture, int qp, MotionField later, @Nullable DecodedPicture target) {
    int activity = picture.activity(mb.column, mb.row);
    Prediction prediction =
        activity < SMOOTH ? inter.skipIfSmooth(picture, precision(qp), later) : null;
    if (prediction != null) {
      skip(prediction, target != null);
      // A sketch is blind to faint detail. For the sake of the least PSNR, all of it counts as
      // lost.
      lumaError += activity;
    } else {
      picture.read(mb.column, mb.row, mb.source);
      int next = qp;
      Precision precision;
      do {
        precision = precision(next++);
        prediction = inter.fromBothSides(precision, activity, later);
        inter.complete(prediction);
      } while (!code(prediction, precision));
      lumaError += remainingError(prediction);
    }
    write(prediction);
    if (target != null) {
      target.put(prediction.tile, mb.column, mb.row, activity < SMOOTH);
    }
  }

  /** Skips a macroblock that was judged by its sketch, and so has no samples unless asked. */
  private void skip(Prediction prediction, boolean withSamples) {
    mb.kind = Kind.INFERRED;
    mb.coded = 0;
    lumaError += (int) prediction.cost;
    if (withSamples) {
      inter.predictLuma(prediction);
      inter.complete(prediction);
    }
  }

  /** Codes the residual. False means that it is larger than the standard allows. */
  private boolean code(Prediction prediction, Precision precision) {
    mb.kind = prediction.kind;
    mb.split = prediction.split;
    mb.qp = precision.qp();
    highestQp = Math.max(highestQp, mb.qp);
    mb.coded = 0;
    if (mb.kind == Kind.INTRA) {
      residual.codeIntraLuma(prediction, precision);
    } else {
      residual.codeLuma(prediction, precision);
    }
    residual.codeChroma(prediction, precision);
    if (type == SliceType.P && mb.kind == Kind.INFERRED && mb.coded != 0) {
      mb.kind = Kind.PAST; // a P slice infers vectors only for skipped macroblocks
    }
    return mb.coded == 0
        || prediction.lumaError() + prediction.chromaError()
            < RISKY_ERROR * 384 * precision.luma().squaredStep()
        || writer.fits(mb);
  }

  private void write(Prediction prediction) {
    recordVectors(prediction, 0);
    if (type == SliceType.B) {
      recordVectors(prediction, 1);
    }
    writer.write(mb);
  }

  /** The squared error of the luma, once the residual is added. */
  private int remainingError(Prediction prediction) {
    if ((mb.coded & ~(Macroblock.CHROMA_AC | Macroblock.CHROMA_DC)) != 0) {
      kernels.compare(mb.source, prediction.tile, Tile.LUMA, 0, prediction.errors);
    }
    return prediction.lumaError();
  }

  private void recordVectors(Prediction prediction, int reference) {
    int[] vectors = prediction.vectors[reference];
    int[] differences = mb.vectorDifferences[reference];
    MotionField field = fields[reference];
    field.setMacroblock(mb.index, vectors);
    if (mb.kind == Kind.INFERRED || !prediction.uses(reference)) {
      return;
    }
    if (mb.split) {
      for (int quarter = 0; quarter < 4; quarter++) {
        differences[quarter] =
            MotionVector.minus(vectors[quarter], field.predictBlock(mb.index, quarter));
      }
    } else {
      differences[0] = MotionVector.minus(vectors[0], field.predictMacroblock(mb.index));
    }
  }
}
