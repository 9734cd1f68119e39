package mandelreel.number;

/** An orbit in BigInteger, whose Toom-Cook multiplication wins at the greatest depths. */
final class BigIntegerOrbit implements BigOrbit {
  private final FixedComplex c;
  private FixedComplex z;

  BigIntegerOrbit(FixedComplex start, FixedComplex c) {
    this.c = c;
    z = start;
  }

  @Override
  public FixedComplex exact() {
    return z;
  }

  @Override
  public FloatExpComplex term() {
    return z.toFloatExp();
  }

  @Override
  public void step() {
    z = z.squarePlus(c);
  }
}
