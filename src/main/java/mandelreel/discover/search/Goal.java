package mandelreel.discover.search;

import mandelreel.escape.minibrot.Minibrot;

/**
 * The depth at which a dive should end, and the arithmetic of getting there.
 *
 * <p>In z² + c, a minibrot that is picked in a view at depth n lies at a depth near 2n. Halfway
 * there the view returns, doubled about the minibrot's spot, and after three quarters of the way it
 * is fourfold. So a dive must take its last turn at about half of its depth. Under a higher power
 * the minibrots lie nearer, and the view returns with more arms.
 *
 * @param degree the formula's power
 */
public record Goal(double depth, int degree) {
  /** A minibrot's size, as a depth, is this much more than the depth that frames it. */
  static final double FRAMING = 2;

  private static final double TOLERANCE = 0.09;

  /** A minibrot lies about this much deeper than its rule says. */
  private static final double USUAL_EXCESS = 6;

  /** The returning view needs so many doublings of room, since its spot was off the centre. */
  private static final double ROOM = 0.8;

  double least() {
    return depth * (1 - TOLERANCE);
  }

  double most() {
    return depth * (1 + TOLERANCE);
  }

  /** The doublings by which its minibrots get deeper for each doubling of a view. */
  private double growth() {
    return degree / (degree - 1.0);
  }

  /** The depth of the minibrots that a view holds, roughly. */
  public double reachedFrom(double viewDepth) {
    return growth() * viewDepth + USUAL_EXCESS;
  }

  /** The doublings from a view to the dive's last turn. */
  double slack(Survey view) {
    return (depth - reachedFrom(view.depth())) / growth();
  }

  /** Where to turn off the way from a view to a minibrot, for the next to lie at a wanted depth. */
  double turnFor(double wanted, Survey from, Minibrot minibrot) {
    return from.depth()
        + (wanted - Math.max(minibrot.log2Zoom(), growth() * from.depth())) / growth();
  }

  /** The depth at which a view returns doubled on the way to a minibrot, and fits the picture. */
  double doubledAt(double viewDepth, Minibrot minibrot) {
    return (viewDepth + (degree - 1) * (minibrot.log2Zoom() + FRAMING)) / degree - ROOM;
  }

  /** By what share a series of whole morphs from a view would miss the goal. */
  double misfit(double viewDepth) {
    double needed = StrictMath.log(depth / Math.max(1, growth() * viewDepth));
    double each = StrictMath.log(1 + 1.0 / degree);
    double misfit = needed < 0 ? -needed : Math.abs(Math.IEEEremainder(needed, each));
    return Math.max(0, misfit - TOLERANCE / 2);
  }
}
