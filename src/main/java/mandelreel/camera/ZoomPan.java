package mandelreel.camera;

import static java.lang.StrictMath.atan;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;
import static java.lang.StrictMath.sinh;
import static java.lang.StrictMath.tanh;
import static mandelreel.number.Log2.LN_2;

/**
 * Zoom and pan as one motion between two views, after van Wijk and Nuij, "Smooth and efficient
 * zooming and panning". With w the width in view, the camera is at tanh r along the way and has w
 * proportional to 1 / cosh r, while r runs evenly from r0 to r1. Everything is in natural
 * logarithms, since widths and distances may differ by a factor of 1e100000.
 */
final class ZoomPan {
  /** The paper's rho squared. At 2, the camera zooms out between far places until both are seen. */
  private static final double PULL_OUT = 2;

  /**
   * The distance from the centre to a corner of a 16:9 picture, in shorter sides. A nearer target
   * is in view, so the camera need not zoom out to find it.
   */
  private static final double IN_VIEW = 1.05;

  /** The least r1 - r0. At this size the formulas give a straight pan. */
  private static final double LEAST_SWEEP = 1e-9;

  private final double lnWidth0;
  private final double lnWidth1;
  private final double lnDistance;
  private final double r0;
  private final double sweep;
  private final double widthsPanned;

  ZoomPan(double log2Zoom0, double log2Zoom1, double log2Distance) {
    lnWidth0 = -log2Zoom0 * LN_2;
    lnWidth1 = -log2Zoom1 * LN_2;
    lnDistance = log2Distance * LN_2;
    if (!pans()) {
      r0 = 0;
      sweep = 0;
      widthsPanned = 0;
      return;
    }
    double depth = Math.abs(lnWidth0 - lnWidth1);
    double lnAway = lnDistance - Math.max(lnWidth0, lnWidth1);
    // The largest rho squared with which the zoom does not turn back on the way.
    double lnMonotone = log(-expm1(-2 * depth)) / 2 - lnAway;
    double lnWanted = log(PULL_OUT * Math.max(0, Math.min(1, exp(lnAway) - IN_VIEW)));
    double lnRho2 = Math.min(log(PULL_OUT), Math.max(lnMonotone, lnWanted));
    if (lnRho2 == lnMonotone) {
      sweep = Math.max(LEAST_SWEEP, depth + log1p(Math.sqrt(-expm1(-2 * depth))));
      r0 = lnWidth0 >= lnWidth1 ? 0 : -sweep;
    } else {
      r0 = end(lnWidth0, 1, lnRho2 + lnDistance);
      sweep = Math.max(LEAST_SWEEP, end(lnWidth1, -1, lnRho2 + lnDistance) - r0);
    }
    widthsPanned =
        lnRho2 < -7 ? exp(lnAway) : (atan(sinh(r0 + sweep)) - atan(sinh(r0))) * exp(-lnRho2);
  }

  /** The paper's r(i) = -asinh(b(i)). */
  private double end(double lnWidth, int sign, double lnSpan) {
    double lnScale = Math.max(lnSpan, Math.max(lnWidth0, lnWidth1));
    double numerator =
        exp(2 * (lnWidth1 - lnScale))
            - exp(2 * (lnWidth0 - lnScale))
            + sign * exp(2 * (lnSpan - lnScale));
    double lnB = log(Math.abs(numerator) / 2) + 2 * lnScale - lnWidth - lnSpan;
    double asinh = lnB > 20 ? lnB + LN_2 : log(exp(lnB) + Math.sqrt(exp(2 * lnB) + 1));
    return -Math.signum(numerator) * asinh;
  }

  private boolean pans() {
    return lnDistance != Double.NEGATIVE_INFINITY;
  }

  /** The zoom at a progress from 0 to 1. */
  double log2Zoom(double progress) {
    return -lnWidth(progress) / LN_2;
  }

  /** Whether the end's centre, rather than the start's, is the one in view. */
  boolean nearEnd(double progress) {
    return r(progress) >= 0;
  }

  /** The distance from the start, in units of 1 / zoom. */
  double covered(double progress, double log2Zoom) {
    return part(progress, r(1), progress, log2Zoom);
  }

  /** The distance to the end, in units of 1 / zoom. */
  double remaining(double progress, double log2Zoom) {
    return part(1 - progress, r0, progress, log2Zoom);
  }

  /** Doublings of zoom per unit of progress. */
  double zoomRate(double progress) {
    return (pans() ? tanh(r(progress)) * sweep : lnWidth0 - lnWidth1) / LN_2;
  }

  /** Widths per unit of progress. */
  double panRate(double progress) {
    if (!pans()) {
      return 0;
    }
    double lnSlope = lnCosh(r0) + lnCosh(r(1)) - 2 * lnCosh(r(progress)) - lnSinh(sweep);
    return sweep * exp(lnDistance + lnSlope - lnWidth(progress));
  }

  /** The doublings zoomed out plus the doublings zoomed in. */
  double doublings() {
    boolean turnsBack = r0 < 0 && r(1) > 0;
    return (turnsBack ? lnCosh(r0) + lnCosh(r(1)) : Math.abs(lnWidth0 - lnWidth1)) / LN_2;
  }

  /** How far the picture slides on screen, in its shorter sides. */
  double widthsPanned() {
    return widthsPanned;
  }

  private double part(double share, double otherEnd, double progress, double log2Zoom) {
    if (!pans()) {
      return 0;
    }
    double lnShare = lnSinh(share * sweep) + lnCosh(otherEnd) - lnCosh(r(progress)) - lnSinh(sweep);
    return exp(lnDistance + lnShare + log2Zoom * LN_2);
  }

  private double r(double progress) {
    return r0 + sweep * progress;
  }

  private double lnWidth(double progress) {
    return pans()
        ? lnWidth0 + (lnCosh(r0) - lnCosh(r(progress)))
        : lnWidth0 + (lnWidth1 - lnWidth0) * progress;
  }

  private static double lnCosh(double x) {
    return Math.abs(x) + (log1p(exp(-2 * Math.abs(x))) - LN_2);
  }

  private static double lnSinh(double x) {
    return x + log(-expm1(-2 * x) / 2);
  }
}
