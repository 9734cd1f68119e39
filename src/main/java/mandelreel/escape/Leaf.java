package mandelreel.escape;

import mandelreel.number.FloatExpComplex;
import org.jspecify.annotations.Nullable;

/** The shortest kind of span, which holds the terms of the reference orbit. */
final class Leaf extends Span {
  /** The most iterations in a leaf. */
  static final int LENGTH = 32;

  /** A squared magnitude closer than this to 4 is too close for doubles to judge. */
  static final double GRAZING = 0x1p-20;

  /** A term in full range, and by how much its squared magnitude is short of 4. */
  record Term(FloatExpComplex z, FloatExpComplex margin) {}

  /** The real and imaginary part of each term, up to the first of the next span. */
  final double[] terms;

  /** The terms again, where one is too small for doubles or grazes the escape circle. */
  final Term @Nullable [] delicate;

  /** The product of the terms' squared magnitudes. */
  final double product;

  /**
   * The {@link Offsets#key key} of the factor by which the orbit, up to here, has magnified an
   * error in c more than an error in z. It is large after a slow passage near a parabolic point.
   */
  final int frailty;

  Leaf(
      Bilinear map,
      boolean last,
      double dip,
      double[] terms,
      Term @Nullable [] delicate,
      int frailty) {
    super(map, terms.length / 2 - 1, last, dip);
    this.terms = terms;
    this.delicate = delicate;
    this.frailty = frailty;
    FloatExpComplex halved = map.a().scaled(-length);
    product = halved.x() * halved.x() + halved.y() * halved.y();
  }

  double endX() {
    return terms[2 * length];
  }

  double endY() {
    return terms[2 * length + 1];
  }

  double endNorm() {
    return endX() * endX() + endY() * endY();
  }

  Term term(int index) {
    if (delicate != null) {
      return delicate[index];
    }
    double x = terms[2 * index];
    double y = terms[2 * index + 1];
    return new Term(FloatExpComplex.of(x, y, 0), FloatExpComplex.of(4 - (x * x + y * y), 0, 0));
  }
}
