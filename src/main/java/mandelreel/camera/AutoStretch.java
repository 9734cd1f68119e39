package mandelreel.camera;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import mandelreel.formula.Formula;
import mandelreel.formula.LinearizedOrbit;
import mandelreel.machine.Interruption;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpMatrix;
import mandelreel.number.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * The stretch that keeps shapes round about one point, as a smooth function of the zoom.
 *
 * <p>Iterating maps a small view to a small patch of terms, called its image here. For many steps
 * that map is linear, and is given by the Jacobian of the centre's orbit. It stops being linear
 * when the image has grown to cover zero. Later steps fold the image, but hardly shear it. So the
 * right stretch is the one that undoes the Jacobian at that step. A deeper view only gets there
 * later, so one orbit serves all depths. Safe for any number of threads.
 */
public final class AutoStretch {
  /** Doublings of zoom between the depths at which the stretch is measured. */
  private static final double SPACING = 0.5;

  /** A view takes a weighted mean of the depths within this many doublings. */
  private static final double WINDOW = 3;

  /** That mean is centred this many doublings shallower than the view. */
  private static final double LAG = 1;

  /** Down to this depth there is no stretch, which leaves every home view as it is. */
  private static final double FIRST_DEPTH = 2;

  /** Beyond this, doubles cannot place samples across the stretch. */
  private static final double STRONGEST = 1e5;

  private static final int GUARD_BITS = 96;

  /**
   * Inside the set the image may stop growing. The orbit is given up after this many times the
   * steps that it took to reach the deepest view so far.
   */
  private static final int PATIENCE = 32;

  private static final int LEAST_STEPS = 4096;
  private static final int MOST_STEPS = 1 << 21;

  private final Formula formula;
  private final Anchor anchor;
  private final List<Stretch> measured = new ArrayList<>();
  private @Nullable LinearizedOrbit orbit;

  /** The deepest view so far whose image has reached zero, and the step at which it did. */
  private double reached = Double.NEGATIVE_INFINITY;

  private int reachedAt;
  private FloatExpMatrix jacobian = FloatExpMatrix.IDENTITY;

  public AutoStretch(Formula formula, Anchor anchor) {
    this.formula = formula;
    this.anchor = anchor;
  }

  /** The stretch at a zoom, which must be no deeper than the anchor was made for. */
  public Stretch at(double log2Zoom) {
    double centre = log2Zoom - LAG;
    Stretch mean = Stretch.NONE;
    double weights = 0;
    for (int i = (int) Math.floor((centre - WINDOW) / SPACING) + 1;
        i * SPACING < centre + WINDOW;
        i++) {
      double x = (i * SPACING - centre) / WINDOW;
      double weight = (1 - x * x) * (1 - x * x) + Double.MIN_NORMAL;
      weights += weight;
      mean =
          mean.towards(i * SPACING <= FIRST_DEPTH ? Stretch.NONE : measured(i), weight / weights);
    }
    return mean;
  }

  private synchronized Stretch measured(int index) {
    while (measured.size() <= index) {
      follow(measured.size() * SPACING);
      measured.add(Stretch.undoing(jacobian).atMost(STRONGEST));
    }
    return measured.get(index);
  }

  /** Iterates until the image of a view of this depth reaches zero, or will never do so. */
  private void follow(double depth) {
    if (orbit == null) {
      orbit = new LinearizedOrbit(formula, start());
    }
    while (reached < depth
        && orbit.length() < Math.min(MOST_STEPS, LEAST_STEPS + PATIENCE * reachedAt)
        && !orbit.hasEscaped()) {
      Interruption.check();
      // The view's radius is half of its side.
      double log2Zoom = orbit.byC().log2Scale() - orbit.z().toFloatExp().log2() - 1;
      if (log2Zoom > reached) {
        reached = log2Zoom;
        reachedAt = orbit.length();
        jacobian = orbit.byC();
      }
      orbit.advance();
    }
  }

  /**
   * On the real axis every term lies on a fold, whose two sides are stretched differently. The
   * point is moved a hair to the side on which the Burning Ship has its masts.
   */
  private FixedComplex start() {
    int bits = GUARD_BITS - anchor.diveExponent();
    FixedComplex c = FixedComplex.of(anchor.point(), bits);
    BigInteger hair = BigInteger.ONE.shiftLeft(GUARD_BITS / 2).negate();
    return c.im().signum() == 0 ? new FixedComplex(c.re(), hair, bits) : c;
  }
}
