package mandelreel.video.h264;

import org.jcodec.codecs.h264.io.model.SliceType;

/**
 * Chooses each picture's QP: a fixed one, coarser for B pictures, lowered while the content is too
 * busy for the PSNR to stay above its floor.
 */
final class QpControl {

  private static final int B_QP_OFFSET = 4;
  private static final int MIN_QP = 6;
  private static final int MAX_QP = 51;

  /** About what one QP is worth on busy content. */
  private static final double DECIBELS_PER_QP = 0.8;

  private final Fidelity fidelity;
  private final long pixels;

  /** The highest QP that is expected to meet the floor, for references and for B pictures. */
  private final int[] ceilings = new int[2];

  QpControl(Fidelity fidelity, long pixels) {
    this.fidelity = fidelity;
    this.pixels = pixels;
  }

  /** Forgets the pictures so far. */
  void reset() {
    ceilings[0] = MAX_QP;
    ceilings[1] = MAX_QP;
  }

  int qp(SliceType type) {
    int offset = type == SliceType.B ? B_QP_OFFSET : 0;
    return Math.max(MIN_QP, Math.min(fidelity.qp() + offset, ceilings[kind(type)]));
  }

  /** Learns from a picture's squared luma error. False means that it has to be coded again. */
  boolean accept(SliceType type, long error) {
    int qp = qp(type);
    double margin =
        10 * StrictMath.log10(255.0 * 255 * pixels / Math.max(1, error)) - fidelity.floor();
    // The ceiling rises warily, since a picture that fails costs its time twice.
    double room = margin < 0 ? margin : Math.max(0, margin - 0.5);
    ceilings[kind(type)] = qp + (int) Math.floor(room / DECIBELS_PER_QP);
    if (type == SliceType.I) {
      ceilings[1] = ceilings[0] + 3;
    }
    return margin >= 0 || qp == MIN_QP;
  }

  private static int kind(SliceType type) {
    return type == SliceType.B ? 1 : 0;
  }
}
