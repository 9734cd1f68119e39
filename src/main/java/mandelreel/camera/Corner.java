package mandelreel.camera;

import java.util.Arrays;

/**
 * How the camera passes a keyframe where two legs meet at an angle. It slows by the angle's cosine,
 * and each axis goes through at the slower of its two rates, or stops if they are opposed. So
 * velocity is continuous, and since nothing ever speeds up or turns back, nothing overshoots.
 *
 * @param speedKept the share of its speed that the camera keeps, 0 to 1
 * @param arriving for each axis, the share of its rate that it keeps at the end of the old leg
 * @param leaving the same at the start of the new leg
 */
record Corner(double speedKept, double[] arriving, double[] leaving) {
  /** The camera stops at the keyframe, so there is no corner to round. */
  static final Corner REST = new Corner(0, ones(), ones());

  static Corner between(Leg before, Leg after) {
    double[] in = before.velocity(1);
    double[] out = after.velocity(0);
    double speedIn = norm(in);
    double speedOut = norm(out);
    if (speedIn == 0 || speedOut == 0) {
      return REST;
    }
    double cosine = 0;
    double[] arriving = ones();
    double[] leaving = ones();
    for (int i = 0; i < in.length; i++) {
      double a = in[i] / speedIn;
      double b = out[i] / speedOut;
      cosine += a * b;
      double common = a * b > 0 ? Math.min(Math.abs(a), Math.abs(b)) : 0;
      arriving[i] = a == 0 ? 1 : common / Math.abs(a);
      leaving[i] = b == 0 ? 1 : common / Math.abs(b);
    }
    return cosine > 0 ? new Corner(Math.min(1, cosine), arriving, leaving) : REST;
  }

  /** The same change of speed, with the corner left sharp. */
  Corner sharp() {
    return new Corner(speedKept, ones(), ones());
  }

  static double norm(double[] vector) {
    double sum = 0;
    for (double part : vector) {
      sum += part * part;
    }
    return Math.sqrt(sum);
  }

  private static double[] ones() {
    double[] shares = new double[Axis.values().length];
    Arrays.fill(shares, 1);
    return shares;
  }
}
