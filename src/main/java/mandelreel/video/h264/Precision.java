package mandelreel.video.h264;

import mandelreel.video.h264.pixel.Quantizer;
import org.jcodec.codecs.h264.H264Const;

/**
 * All that follows from a macroblock's QP: its quantizers, and the constants that weigh predictions
 * without coding them.
 *
 * @param lambda the squared error that a bit for a mode or a vector is worth
 * @param knee the error of a block from which a residual starts to remove some of it
 */
record Precision(
    int qp,
    Quantizer luma,
    Quantizer lumaDc,
    Quantizer lumaAc,
    Quantizer chromaDc,
    Quantizer chromaAc,
    float lambda,
    int knee) {
  static final int MAX_QP = 51;

  /** Bits for modes and vectors count for less, since a better prediction serves later ones too. */
  private static final float SIDE_BIT_SHARE = 0.7f;

  /** In squared steps. */
  private static final float KNEE = 2.5f;

  static Precision of(int qp) {
    int chromaQp = H264Const.QP_SCALE_CR[qp];
    Quantizer luma = Quantizer.whole(qp);
    return new Precision(
        qp,
        luma,
        Quantizer.dc(qp, 4),
        Quantizer.ac(qp),
        Quantizer.dc(chromaQp, 2),
        Quantizer.ac(chromaQp),
        SIDE_BIT_SHARE * Quantizer.LAMBDA * luma.squaredStep(),
        (int) (KNEE * luma.squaredStep()));
  }

  /** The price of so many bits. */
  float cost(int bits) {
    return bits * lambda;
  }
}
