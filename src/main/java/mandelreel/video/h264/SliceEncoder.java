package mandelreel.video.h264;

import mandelreel.video.h264.pixel.Blocks;
import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.syntax.BlockGrid;
import mandelreel.video.h264.syntax.CabacEncoder;
import mandelreel.video.h264.syntax.Macroblock;
import mandelreel.video.h264.syntax.Macroblock.Kind;
import mandelreel.video.h264.syntax.MacroblockWriter;
import mandelreel.video.h264.syntax.MotionField;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.model.Picture;
import org.jspecify.annotations.Nullable;

/** Decides, codes and writes the macroblocks of a picture, which is one slice. */
final class SliceEncoder {
  /** What intra coding has to save, and from what cost it is worth a try, in bits. */
  private static final int INTRA_BITS = 30;

  private static final int INTRA_FROM = 50;

  /** Blocks and streaks show most in smooth gradients, where a finer step costs little. */
  private static final int SMOOTH_QP_OFFSET = -10;

  private static final int SMOOTH_VARIANCE = 512;

  private static final int[] NO_VECTORS = {
    MotionVector.UNUSED, MotionVector.UNUSED, MotionVector.UNUSED, MotionVector.UNUSED
  };

  private final BlockGrid grid;
  private final Kernels kernels;
  private final Macroblock mb = new Macroblock();
  private final Costs costs = new Costs();
  private final ResidualCoder residual;
  private final IntraCoder intra;
  private final InterSearch search;
  private final MacroblockWriter writer;
  private final Deblocker deblocker;
  private final MotionField[] fields = new MotionField[2];
  private final MotionField[] twoWayFields;
  private final byte[] means = new byte[Blocks.TILE];
  private final int[] variances = new int[4];
  private long lumaError;
  private int detailedCount;
  private int lostCount;

  SliceEncoder(BlockGrid grid, Kernels kernels, CabacEncoder out) {
    this.grid = grid;
    this.kernels = kernels;
    residual = new ResidualCoder(kernels);
    intra = new IntraCoder(grid, kernels, residual, costs);
    search = new InterSearch(grid, kernels, costs, mb);
    writer = new MacroblockWriter(grid, out);
    deblocker = new Deblocker(grid);
    twoWayFields = new MotionField[] {new MotionField(grid), new MotionField(grid)};
    fields[1] = twoWayFields[1];
  }

  /** The last picture's squared luma error. */
  long lumaError() {
    return lumaError;
  }

  /**
   * Smooth macroblocks do not count: intra coding suits them even where the global motion holds.
   */
  double intraShare() {
    return (double) lostCount / Math.max(1, detailedCount);
  }

  /** Encodes an I or P picture, and leaves it in the target. */
  void encodeReference(
      Picture picture, GopPosition position, int qp, DecodedPicture past, Reference target) {
    fields[0] = target.motion();
    search.begin(position, past, past, fields, 0);
    begin(position, qp);
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < grid.columns(); column++) {
        load(picture, column, row);
        codeReference(position.type() == SliceType.I, qp, target.frame());
        target.steadyChroma()[mb.index] = mb.kind != Kind.INTRA && mb.pattern < 16;
      }
    }
    lumaError += deblocker.filter(target.frame(), fields);
  }

  /** Encodes a B picture. Nothing depends on it, so it is reconstructed only on request. */
  void encodeB(
      Picture picture,
      GopPosition position,
      int qp,
      DecodedPicture past,
      Reference future,
      int futureWeight,
      @Nullable DecodedPicture target) {
    fields[0] = twoWayFields[0];
    search.begin(position, past, future.frame(), fields, futureWeight);
    begin(position, qp);
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < grid.columns(); column++) {
        load(picture, column, row);
        codeB(qp, future, target);
      }
    }
    if (target != null) {
      deblocker.filter(target, fields);
    }
  }

  private void begin(GopPosition position, int qp) {
    writer.begin(position.type(), qp);
    lumaError = 0;
    detailedCount = 0;
    lostCount = 0;
  }

  private void load(Picture picture, int column, int row) {
    mb.column = column;
    mb.row = row;
    mb.index = grid.macroblock(column, row);
    kernels.read(picture.getData(), 16 * grid.columns(), column, row, mb.source);
  }

  private void setQp(int qp) {
    mb.qp = qp;
    costs.setSquaredStep(residual.squaredStep(qp));
  }

  private void codeReference(boolean key, int qp, DecodedPicture target) {
    int variance = variance();
    setQp(variance < SMOOTH_VARIANCE ? Math.max(0, qp + SMOOTH_QP_OFFSET) : qp);
    byte[] tile = codeIntraOrPast(key, variance, target);
    while (!writer.fits(mb)) {
      setQp(mb.qp + 1);
      tile = codeIntraOrPast(key, variance, target);
    }
    write(tile, target);
    if (variance >= SMOOTH_VARIANCE) {
      detailedCount++;
      lostCount += mb.kind == Kind.INTRA ? 1 : 0;
    }
  }

  private byte[] codeIntraOrPast(boolean key, int variance, DecodedPicture target) {
    if (key) {
      intra.code(mb, target, Float.POSITIVE_INFINITY);
    } else {
      Prediction past = search.fromPast();
      boolean poor = past.cost > costs.ofBits(INTRA_FROM) && past.lumaError() > variance;
      if (!poor || !intra.code(mb, target, past.cost - costs.ofBits(INTRA_BITS))) {
        intra.decline(mb);
        codeLuma(past, true);
        codeChroma(past, true);
        if (mb.kind == Kind.INFERRED && !mb.skipped()) {
          mb.kind = Kind.PAST; // a P slice infers vectors only for skipped macroblocks
        }
        recordVectors(past, mb.kind);
        return past.tile;
      }
    }
    fields[0].setMacroblock(mb.index, NO_VECTORS);
    return intra.tile;
  }

  private void codeB(int qp, Reference future, @Nullable DecodedPicture target) {
    Prediction prediction;
    int next = qp;
    do {
      setQp(next++);
      prediction = search.fromBothSides(future.motion());
      codeLuma(prediction, target != null);
      // Chroma that follows the motion from one reference to the other does so in between.
      if (!mb.skipped() || !future.steadyChroma()[mb.index]) {
        codeChroma(prediction, target != null);
      } else if (target != null) {
        search.complete(prediction);
      }
    } while (!writer.fits(mb));
    recordVectors(prediction, mb.kind);
    write(prediction.tile, target);
  }

  private void codeLuma(Prediction prediction, boolean reconstruct) {
    mb.kind = prediction.kind;
    residual.begin(mb);
    for (int block = 0; block < 4; block++) {
      residual.codeLuma(mb, block, prediction.tile, prediction.errors[block], reconstruct);
    }
  }

  private void codeChroma(Prediction prediction, boolean reconstruct) {
    search.complete(prediction);
    residual.codeChroma(mb, prediction.tile, prediction.errors, reconstruct);
  }

  private void recordVectors(Prediction prediction, Kind kind) {
    for (int reference = 0; reference < 2; reference++) {
      int[] vectors = prediction.vectors[reference];
      int[] differences = mb.vectorDifferences[reference];
      MotionField field = fields[reference];
      field.setMacroblock(mb.index, vectors);
      if (kind == Kind.INFERRED || !prediction.uses(reference)) {
        continue;
      }
      if (kind == Kind.SPLIT) {
        for (int block = 0; block < 4; block++) {
          differences[block] =
              MotionVector.minus(vectors[block], field.predictBlock(mb.index, block));
        }
      } else {
        differences[0] = MotionVector.minus(vectors[0], field.predictMacroblock(mb.index));
      }
    }
  }

  private void write(byte[] tile, @Nullable DecodedPicture target) {
    writer.write(mb);
    lumaError += mb.lumaError;
    if (target != null) {
      target.put(tile, mb.column, mb.row);
      deblocker.note(mb, writer.qp());
    }
  }

  /** The luma's squared deviation from the mean of each block. */
  private int variance() {
    for (int block = 0; block < 4; block++) {
      int at = Blocks.blockStart(block);
      long mean = ((Blocks.sum(mb.source, at) + 32) >> 6) * Blocks.EACH_BYTE;
      for (int y = 0; y < 8; y++) {
        Blocks.store(means, at + 16 * y, mean);
      }
    }
    kernels.errors(mb.source, means, 0, 4, variances);
    return variances[0] + variances[1] + variances[2] + variances[3];
  }
}
