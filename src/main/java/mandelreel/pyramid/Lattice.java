package mandelreel.pyramid;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import mandelreel.pyramid.grid.Tile;

/**
 * Where an anchor lies among the tiles of one level, along one axis. Tiles are counted from zero in
 * the plane itself, so levels nest and a sample stays put whichever anchor measures it.
 *
 * @param tile the low 64 bits of the number of the anchor's tile; arithmetic on it wraps
 * @param offset from that tile's edge to the anchor, in samples
 */
record Lattice(long tile, double offset) {
  private static final int FRACTION_BITS = 40;

  static Lattice of(BigDecimal coordinate, int exponent) {
    int shift = FRACTION_BITS - exponent;
    BigDecimal power = new BigDecimal(BigInteger.ONE.shiftLeft(Math.abs(shift)));
    BigInteger fixed =
        (shift >= 0 ? coordinate.multiply(power) : coordinate.divide(power, 0, RoundingMode.FLOOR))
            .setScale(0, RoundingMode.FLOOR)
            .toBigInteger();
    BigInteger side = BigInteger.valueOf(Tile.CELLS).shiftLeft(FRACTION_BITS);
    BigInteger within = fixed.mod(side);
    return new Lattice(
        fixed.subtract(within).divide(side).longValue(),
        Math.scalb(within.doubleValue(), -FRACTION_BITS));
  }

  /** From the anchor to a tile's first sample. */
  double firstSample(long number) {
    return (double) (number - tile) * Tile.CELLS - offset - Tile.EDGE;
  }
}
