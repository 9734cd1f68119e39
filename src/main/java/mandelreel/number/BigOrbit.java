package mandelreel.number;

import mandelreel.machine.Vectorization;

/** The terms of z² + c in many digits, one after another. For one thread at a time. */
public interface BigOrbit {
  /** The choice of arithmetic depends on the numbers alone, so every machine rounds alike. */
  static BigOrbit of(FixedComplex start, FixedComplex c) {
    // The orbits of whole numbers, such as i and -2, stay whole and need no digits.
    if (start.isWhole() && c.isWhole()) {
      return new BigIntegerOrbit(start.withBits(0), c.withBits(0));
    }
    return LimbOrbit.suits(start) && LimbOrbit.suits(c)
        ? new LimbOrbit(start, c, Vectorization.widest())
        : new BigIntegerOrbit(start, c);
  }

  /** The present term, with all its digits. */
  FixedComplex exact();

  /** The present term, rounded. */
  FloatExpComplex term();

  /** Moves on to the next term. The present one must not be much beyond 2. */
  void step();
}
