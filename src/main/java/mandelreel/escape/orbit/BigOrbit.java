package mandelreel.escape.orbit;

import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;

/** The terms of z² + c in many digits. */
final class BigOrbit {
  private final FixedComplex c;
  private FixedComplex z;

  private BigOrbit(FixedComplex start, FixedComplex c) {
    this.c = c;
    z = start;
  }

  static BigOrbit of(FixedComplex start, FixedComplex c) {
    int bits = start.isWhole() && c.isWhole() ? 0 : c.bits();
    return new BigOrbit(start.withBits(bits), c.withBits(bits));
  }

  FloatExpComplex term() {
    return z.toWide();
  }

  FloatExpComplex next() {
    z = z.squarePlus(c);
    return term();
  }

  FloatExpComplex normBelowFour() {
    return z.normBelowFour();
  }
}
