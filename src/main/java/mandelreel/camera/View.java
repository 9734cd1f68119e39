package mandelreel.camera;

import mandelreel.formula.Formula;
import mandelreel.number.BigComplex;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;
import mandelreel.sample.Region;
import org.jspecify.annotations.Nullable;

/**
 * What the camera sees. A keyframe's centre is always within about one picture of the view, so the
 * centre is that anchor plus a small offset, and a frame needs no many-digit arithmetic.
 *
 * @param offsetRe from the anchor to the centre, in units of 1 / zoom
 * @param rotation degrees, clockwise on screen
 * @param stretch applied to an offset on the screen, after the rotation
 * @param julia the Julia set's constant, or null for the formula's own set
 */
public record View(
    Anchor anchor,
    double offsetRe,
    double offsetIm,
    double log2Zoom,
    double rotation,
    Stretch stretch,
    Formula formula,
    @Nullable BigComplex julia) {

  /** The disc about the anchor that a {@link Projection} of this view with this exponent needs. */
  public Region region(int exponent, double radius, int limit) {
    return new Region(anchor.point(), anchor.diveExponent(), julia, exponent, radius, limit)
        .with(formula)
        .with(stretch);
  }

  public BigComplex centre() {
    return anchor
        .point()
        .plus(
            new BigComplex(
                Log2.toDecimal(offsetRe, -log2Zoom), Log2.toDecimal(offsetIm, -log2Zoom)));
  }

  /** The same view, measured from another anchor. */
  public View from(Anchor other) {
    if (other.point().equals(anchor.point())) {
      return new View(other, offsetRe, offsetIm, log2Zoom, rotation, stretch, formula, julia);
    }
    BigComplex gap = anchor.point().minus(other.point());
    return new View(
        other,
        offsetRe + Log2.toDouble(gap.re(), log2Zoom),
        offsetIm + Log2.toDouble(gap.im(), log2Zoom),
        log2Zoom,
        rotation,
        stretch,
        formula,
        julia);
  }

  /** The same view, turned by so many more degrees. */
  View turned(double degrees) {
    return new View(
        anchor, offsetRe, offsetIm, log2Zoom, rotation + degrees, stretch, formula, julia);
  }
}
