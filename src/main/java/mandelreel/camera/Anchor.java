package mandelreel.camera;

import mandelreel.number.BigComplex;

/**
 * A keyframe's centre, with all its digits. Nearby views are small offsets from it, and use it as
 * the reference point for perturbation.
 *
 * @param diveExponent roughly the base-2 logarithm of the sample spacing in the deepest of those
 *     views, which sets the precision of the reference orbit
 */
public record Anchor(BigComplex point, int diveExponent) {
  private static final int PICTURE_BITS = 16;
  private static final int LEAST_BITS = 64;

  /**
   * The depth is rounded up by at most an eighth, so that legs which end near each other share a
   * reference orbit, and yet no leg depends on how deep a later one goes.
   */
  public static Anchor of(BigComplex point, double deepestLog2Zoom) {
    int bits = Math.max(LEAST_BITS, (int) Math.ceil(deepestLog2Zoom) + PICTURE_BITS);
    int step = Math.max(LEAST_BITS, Integer.highestOneBit(bits) / 8);
    return new Anchor(point, Math.floorDiv(-bits, step) * step);
  }
}
