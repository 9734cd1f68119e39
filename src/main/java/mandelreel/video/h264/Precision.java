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
  static final int MAX_STREAM_QP = 51;

  /**
   * Beyond the stream's highest QP only the price of bits rises, until here nothing is worth any.
   */
  static final int MAX_QP = 72;

  /** Bits for modes and vectors count for less, since a better prediction serves later ones too. */
  private static final float SIDE_BIT_SHARE = 0.7f;

  /** Fine detail in the chroma shows less than in the luma, so its bits count for more. */
  private static final float CHROMA_THRIFT = 1.3f;

  /** In squared steps. */
  private static final float KNEE = 2.5f;

  static Precision of(int wanted) {
    int qp = Math.min(wanted, MAX_STREAM_QP);
    float thrift = wanted == MAX_QP ? 1e20f : (float) StrictMath.pow(2, (wanted - qp) / 3.0);
    int chromaQp = H264Const.QP_SCALE_CR[qp];
    Quantizer luma = Quantizer.whole(qp, thrift);
    return new Precision(
        qp,
        luma,
        Quantizer.dc(qp, thrift, 4),
        Quantizer.ac(qp, thrift),
        Quantizer.dc(chromaQp, thrift, 2),
        Quantizer.ac(chromaQp, CHROMA_THRIFT * thrift),
        thrift * SIDE_BIT_SHARE * Quantizer.LAMBDA * luma.squaredStep(),
        (int) (KNEE * luma.squaredStep()));
  }

  /** The QP in the header of a slice. */
  static int ofSlice(double qp) {
    return (int) Math.min(qp, MAX_STREAM_QP);
  }

  /** The price of so many bits. */
  float cost(int bits) {
    return bits * lambda;
  }
}
