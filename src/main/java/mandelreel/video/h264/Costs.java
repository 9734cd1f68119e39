package mandelreel.video.h264;

/**
 * Weighs predictions without coding them. A cost is in units of squared error: the error that will
 * remain, plus the price of the bits that will be spent.
 */
final class Costs {
  /** The error of a block, in squared steps, from which a residual starts to remove some of it. */
  private static final float KNEE = 6f;

  /** Bits for modes and vectors count for less, since a better prediction serves later ones. */
  private static final float SIDE_BIT_SHARE = 0.7f;

  private float knee;
  private float lambda;

  void setSquaredStep(float squaredStep) {
    knee = KNEE * squaredStep;
    lambda = SIDE_BIT_SHARE * Quantizer.LAMBDA * squaredStep;
  }

  float ofBits(int bits) {
    return bits * lambda;
  }

  float ofBlock(int error) {
    return error <= knee ? error : 2 * (float) Math.sqrt(knee * error) - knee;
  }

  float ofLuma(int[] errors) {
    return ofBlock(errors[0]) + ofBlock(errors[1]) + ofBlock(errors[2]) + ofBlock(errors[3]);
  }
}
