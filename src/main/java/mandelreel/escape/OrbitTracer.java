package mandelreel.escape;

import java.util.Arrays;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;

/** Iterates a reference orbit in many digits and cuts it into leaves. For one thread at a time. */
final class OrbitTracer {
  /** Leaves in which an offset can shrink by more than this power of two are delicate. */
  private static final int SMALLEST_PLAIN = -400;

  /** A term below 2^this gets a leaf of its own, so that points can skip those around it. */
  private static final int ALONE_BELOW = -100;

  /** A leaf ends early once its squared derivative spans 2^this, or many leaps would overshoot. */
  private static final int MOST_SPREAD = 24;

  private final FixedComplex c;
  private FixedComplex z;
  private long index;

  /** The logarithm of the squared derivative of the present term by term 1, and its highest. */
  private double gain;

  private double peak;
  private double frailty;
  private long attractedAt = Long.MAX_VALUE;

  OrbitTracer(FixedComplex start, FixedComplex c) {
    // The orbits of whole numbers, such as i and -2, stay whole and need no digits.
    int bits = start.isWhole() && c.isWhole() ? 0 : c.bits();
    this.c = c.withBits(bits);
    z = start.withBits(bits);
  }

  /** The number of iterations done. */
  long index() {
    return index;
  }

  /** By when the orbit was seen to be drawn to a cycle, or the largest long. */
  long attractedAt() {
    return attractedAt;
  }

  double peak() {
    return peak;
  }

  /** The next leaf. The very first is one iteration long, since it usually starts at zero. */
  Leaf next() {
    int wanted = index == 0 ? 1 : Leaf.LENGTH;
    double[] terms = new double[2 * wanted + 2];
    Leaf.Term[] exact = new Leaf.Term[wanted];
    Bilinear map = Bilinear.IDENTITY;
    boolean delicate = false;
    double dip = 0;
    double rise = 0;
    int length = 0;
    boolean escaped;
    while (true) {
      FloatExpComplex term = z.toWide();
      terms[2 * length] = term.x();
      terms[2 * length + 1] = term.y();
      double margin = 4 - (term.x() * term.x() + term.y() * term.y());
      escaped = margin < -Leaf.GRAZING;

      boolean alone = term.exponent() < ALONE_BELOW;
      if (escaped || length == wanted || (alone && length > 0)) {
        break;
      }
      boolean grazes = margin < Leaf.GRAZING;
      exact[length] =
          new Leaf.Term(term, grazes ? z.normBelowFour() : FloatExpComplex.of(margin, 0, 0));
      map = map.then(Bilinear.step(term, exact[length].margin()));
      double logarithm = Offsets.key(map.a()) / (double) Offsets.KEY_SCALE;
      dip = Math.min(dip, logarithm);
      rise = Math.max(rise, logarithm);
      boolean small = Math.min(term.exponent(), map.a().exponent()) < SMALLEST_PLAIN;
      delicate |= grazes || (small && !(index == 0 && term.isZero()));
      z = z.squarePlus(c);
      length++;
      if (alone || (length >= Leaf.LENGTH / 2 && rise - dip > MOST_SPREAD)) {
        wanted = length;
      }
    }
    if (index > 0) {
      follow(map, dip, rise, length);
    }
    index += length;
    return new Leaf(
        map,
        escaped,
        dip,
        terms.length == 2 * length + 2 ? terms : Arrays.copyOf(terms, 2 * length + 2),
        delicate ? exact : null,
        Offsets.key(frailty));
  }

  private void follow(Bilinear map, double dip, double rise, int length) {
    // The sum of 1 / |derivative| over the terms; a leaf has about four that are near its dip.
    frailty +=
        4 * FloatExpComplex.powerOfTwo((int) Math.max(-2000, Math.min(-(gain + dip) / 2, 200)));
    if (attractedAt == Long.MAX_VALUE) {
      peak = Math.max(peak, gain + rise);
      if (gain + dip < Outcomes.insideBelow(index + length)) {
        attractedAt = index + length;
      }
    }
    gain += 2 * map.a().log2();
  }
}
