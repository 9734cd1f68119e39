package mandelreel.escape.orbit;

import mandelreel.number.FloatExpComplex;

/**
 * A few iterations of a reference orbit, which points take or skip as a whole.
 *
 * <p>To first order, a point that began with the offset z from the orbit, and whose parameter is
 * offset by c, has the offset {@code a z + b c} at the start of this leg. Since a and b are
 * products from the orbit's start, the map between any two legs is their quotient, and needs no
 * table.
 *
 * @param start the number of its first term
 * @param terms the real and imaginary part of each term, up to the first of the next leg
 * @param first the first term, in full range
 * @param margin by how much the first term's squared magnitude is short of 4
 * @param log2Amplification of the factor by which the orbit, up to here, has magnified an error in
 *     c more than one in z. It is large after a slow passage near a parabolic point.
 */
public record Leg(
    int number,
    int start,
    Kind kind,
    double[] terms,
    FloatExpComplex first,
    FloatExpComplex margin,
    FloatExpComplex a,
    FloatExpComplex b,
    float log2Amplification) {

  /** A squared magnitude closer than this to 4 is too close for doubles to judge. */
  public static final double GRAZING = 0x1p-20;

  /** What a point has to look out for. */
  public enum Kind {
    /** Up to 16 terms that are neither small nor close to the escape circle. */
    ORDINARY,
    /** One term near zero. Only here can a small offset swamp the term, which would be a glitch. */
    DIP,
    /** One term within {@link #GRAZING} of the escape circle. */
    GRAZING,
    /** The end of the orbit, at a term near zero: it is periodic, or drawn to a cycle. */
    LAST_DIP,
    /** The end of the orbit, at any other term: it has escaped, or is drawn to a cycle. */
    LAST
  }

  public boolean isLast() {
    return kind == Kind.LAST || kind == Kind.LAST_DIP;
  }

  public int length() {
    return terms.length / 2 - 1;
  }
}
