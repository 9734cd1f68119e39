package mandelreel.escape.orbit;

import java.util.List;
import mandelreel.number.FloatExpComplex;

/**
 * A few iterations of a reference orbit, which points take or skip as a whole.
 *
 * @param start the number of its first term
 * @param terms the real and imaginary part of what each operation of each iteration is applied to.
 *     For z² + c these are just the terms.
 * @param exact the same numbers in full range, each as a real one. Only a single iteration of
 *     another formula than z² + c has them.
 * @param first the first term, in full range
 * @param margin by how much the first term's squared magnitude is short of 4, if it is grazing
 * @param log2Amplification of the factor by which the orbit, up to here, has magnified an error in
 *     c more than one in z. It is large after a slow passage near a parabolic point.
 * @param stripes the orbit's stripe average before the first term
 */
public record Block(
    int number,
    int start,
    int length,
    Kind kind,
    double[] terms,
    List<FloatExpComplex> exact,
    FloatExpComplex first,
    FloatExpComplex margin,
    float log2Amplification,
    float stripes) {

  /** A squared magnitude closer than this to 4 is too close for doubles to judge. */
  public static final double GRAZING = 0x1p-20;

  static final int LONGEST = 16;

  /** A term whose iteration shrinks offsets by 2^this is a dip. */
  static final int DIP_EXPONENT = -10;

  /**
   * A block ends once it has magnified offsets this much, so that they cannot run far unchecked.
   */
  static final double MOST_GROWTH = 0x1p9;

  /** Weighs the nearness of the escape circle so that no offset can cross it during a skip. */
  static final int MARGIN_WEIGHT = -16;

  /** What a point has to look out for. */
  public enum Kind {
    /** Up to 16 terms that are neither small nor close to the escape circle. */
    ORDINARY,
    /** One term near zero. Only here can a small offset swamp the term, which would be a glitch. */
    DIP,
    /** One term within {@link #GRAZING} of the escape circle, or all but on a fold. */
    GRAZING,
    /** The end of the orbit, at a term near zero: it is periodic, or drawn to a cycle. */
    LAST_DIP,
    /** The end of the orbit, at any other term: it has escaped, or is drawn to a cycle. */
    LAST
  }

  public boolean isLast() {
    return kind == Kind.LAST || kind == Kind.LAST_DIP;
  }

  static double margin(FloatExpComplex z) {
    return 4 - (z.x() * z.x() + z.y() * z.y());
  }

  /** The error, for each unit of offset, that keeps a skip from crossing the escape circle. */
  static FloatExpComplex marginError(FloatExpComplex margin) {
    return (margin.re() > 0 ? margin : FloatExpComplex.ZERO).reciprocal().scaled(MARGIN_WEIGHT);
  }
}
