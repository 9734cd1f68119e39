package mandelreel.discover.search;

import java.util.List;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;

/**
 * What a thousand samples tell of a view. Shares are of the disc that a turning picture covers.
 *
 * @param detail the share that is outside the set, but near enough to show its structure
 * @param noise the share that is so near that a pixel cannot show it
 * @param dark the share that did not escape
 * @param shape by how much the middle has more detail than the rim: high for a figure on a plain
 *     ground, and highest for a long one in one piece
 * @param grain from 0 to 1, how far all detail runs one way, as where a formula shears the plane
 * @param winding how far the counts vary in the open spaces. They rise steadily along a channel, so
 *     this is low between twigs, and high between the long arms of a spiral.
 * @param median the median count
 * @param spots the places in the middle at which a dive could go on, by rising count
 */
public record Survey(
    BigComplex centre,
    double depth,
    Stretch stretch,
    double detail,
    double noise,
    double dark,
    double shape,
    double grain,
    double winding,
    int median,
    List<Spot> spots) {
  /** Spirals lie in the valleys between two parts of the inside, so the way there is darker. */
  static final double MOST_DARK_ASHORE = 2 / 3.0;

  private static final int SPARE_BITS = 24;

  /**
   * A place next to the set, measured from the view's centre.
   *
   * @param ashore whether a piece of the inside is close to it
   * @param valley above zero where the inside lies on opposite sides of it
   */
  public record Spot(double x, double y, int count, boolean ashore, double valley) {
    double radius() {
      return Math.sqrt(x * x + y * y);
    }
  }

  /** The winding for each share of detail: about 50 for twigs or thickets, and 100 for spirals. */
  double curl() {
    return winding / (detail + 0.15);
  }

  /** A spot's place in the plane, with no more digits than the next views need. */
  public BigComplex pointAt(Spot spot) {
    int bits = (int) (Math.max(0, depth) + Log2.of(stretch.factor())) + SPARE_BITS;
    BigComplex offset =
        new BigComplex(
            Log2.toDecimal(stretch.x(spot.x, spot.y), -depth),
            Log2.toDecimal(stretch.y(spot.x, spot.y), -depth));
    return FixedComplex.of(centre.plus(offset), bits).toDecimal((int) (bits / Log2.OF_TEN));
  }
}
