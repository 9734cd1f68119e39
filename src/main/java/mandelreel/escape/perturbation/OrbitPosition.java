package mandelreel.escape.perturbation;

import mandelreel.escape.orbit.Block;
import mandelreel.escape.orbit.ReferenceOrbit;

/** Where offsets stand: at the start of a block, each to be multiplied by 2^exponent. */
public record OrbitPosition(ReferenceOrbit orbit, Block block, int exponent) {
  /** Offsets above 2^this are plain doubles, with an exponent of zero. */
  private static final int LOWEST_PLAIN = -300;

  /** The exponent for offsets of about the given size. */
  public static int exponentFor(double log2Size) {
    return log2Size > LOWEST_PLAIN ? 0 : (int) log2Size;
  }
}
