package mandelreel.escape;

import mandelreel.number.FloatExpComplex;

/**
 * Zhuoran's bilinear approximation: some iterations take an offset dz from the reference orbit to
 * {@code a dz + b dc}, with a relative error of about {@code dzError |dz| + dcError |dc|} at most.
 * Keeping the two errors apart makes it hold for every depth and radius.
 */
record Bilinear(
    FloatExpComplex a, FloatExpComplex b, FloatExpComplex dzError, FloatExpComplex dcError) {
  static final Bilinear IDENTITY =
      new Bilinear(
          FloatExpComplex.ONE, FloatExpComplex.ZERO, FloatExpComplex.ZERO, FloatExpComplex.ZERO);

  /** Weighs the distance to the escape circle so that no accepted offset can cross it. */
  private static final int MARGIN_WEIGHT = -16;

  /** One iteration from the term z, whose squared magnitude is {@code margin} short of 4. */
  static Bilinear step(FloatExpComplex z, FloatExpComplex margin) {
    FloatExpComplex a = z.scaled(1);
    FloatExpComplex room = margin.re() > 0 ? margin : FloatExpComplex.ZERO;
    FloatExpComplex error = a.abs().reciprocal().plus(room.reciprocal().scaled(MARGIN_WEIGHT));
    return new Bilinear(a, FloatExpComplex.ONE, error, FloatExpComplex.ZERO);
  }

  Bilinear then(Bilinear next) {
    return new Bilinear(
        a.times(next.a),
        b.timesPlus(next.a, next.b),
        a.abs().timesPlus(next.dzError, dzError),
        b.abs().timesPlus(next.dzError, dcError.plus(next.dcError)));
  }
}
