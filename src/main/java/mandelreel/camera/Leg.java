package mandelreel.camera;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import mandelreel.number.BigComplex;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import org.jspecify.annotations.Nullable;

/** The way from one keyframe to the next, without any timing. Lengths are in doublings of zoom. */
final class Leg {
  /** A pan by the shorter side looks about as far as this many doublings. */
  private static final double DOUBLINGS_PER_WIDTH = 2;

  private static final double DEGREES_PER_DOUBLING = 90;
  private static final double DOUBLINGS_PER_JULIA_UNIT = 10;
  private static final double SHORTEST_MORPH = 5;

  /** Turning and morphing decide a leg's direction only where it neither zooms nor pans. */
  private static final double MINOR_AXIS_WEIGHT = 1e-3;

  private final Keyframe from;
  private final Keyframe to;
  private final Anchor start;
  private final Anchor end;
  private final ZoomPan zoomPan;
  private final double headingRe;
  private final double headingIm;
  private final BigComplex morph;

  Leg(Keyframe from, Keyframe to) {
    this.from = from;
    this.to = to;
    boolean dive = from.centre().equals(to.centre());
    end = Anchor.of(to.centre(), dive ? Math.max(from.log2Zoom(), to.log2Zoom()) : to.log2Zoom());
    start = dive ? end : Anchor.of(from.centre(), from.log2Zoom());
    BigComplex way = dive ? BigComplex.ZERO : to.centre().minus(from.centre());
    double log2Scale = Math.max(Log2.of(way.re()), Log2.of(way.im()));
    boolean pans = log2Scale != Double.NEGATIVE_INFINITY;
    double re = pans ? Log2.toDouble(way.re(), -log2Scale) : 1;
    double im = pans ? Log2.toDouble(way.im(), -log2Scale) : 0;
    double norm = StrictMath.hypot(re, im);
    headingRe = re / norm;
    headingIm = im / norm;
    zoomPan = new ZoomPan(from.log2Zoom(), to.log2Zoom(), log2Scale + Log2.of(norm));
    BigComplex first = from.julia();
    BigComplex last = to.julia();
    morph = first == null || last == null ? BigComplex.ZERO : last.minus(first);
  }

  /** How far the camera seems to move: the largest of its zooming, panning and turning. */
  double travel() {
    double turn = Math.abs(to.rotation() - from.rotation()) / DEGREES_PER_DOUBLING;
    return Math.max(
        zoomPan.doublings(), Math.max(DOUBLINGS_PER_WIDTH * zoomPan.widthsPanned(), turn));
  }

  /**
   * The leg's length on the route: its travel, but enough for a Julia morph, and 1 if only the look
   * changes.
   */
  double length() {
    if (!Objects.equals(from.julia(), to.julia())) {
      double distance = StrictMath.hypot(morph.re().doubleValue(), morph.im().doubleValue());
      return Math.max(travel(), Math.max(SHORTEST_MORPH, DOUBLINGS_PER_JULIA_UNIT * distance));
    }
    return travel() > 0 || sameLook() ? travel() : 1;
  }

  private boolean sameLook() {
    return from.iterations().equals(to.iterations())
        && from.sensitivity().equals(to.sensitivity())
        && from.baseline().equals(to.baseline())
        && from.style().equals(to.style());
  }

  /** The rate of each {@link Axis} per unit of progress, weighted to be comparable. */
  double[] velocity(double progress) {
    double pan = DOUBLINGS_PER_WIDTH * zoomPan.panRate(progress);
    return new double[] {
      zoomPan.zoomRate(progress),
      pan * headingRe,
      pan * headingIm,
      MINOR_AXIS_WEIGHT * (to.rotation() - from.rotation()) / DEGREES_PER_DOUBLING,
      MINOR_AXIS_WEIGHT * DOUBLINGS_PER_JULIA_UNIT * morph.re().doubleValue(),
      MINOR_AXIS_WEIGHT * DOUBLINGS_PER_JULIA_UNIT * morph.im().doubleValue()
    };
  }

  /**
   * The view at a progress from 0 to 1, where {@code progressOf} lets each axis lag or lead a
   * little to round a corner.
   */
  View view(double progress, ToDoubleFunction<Axis> progressOf) {
    if (progress <= 0 || progress >= 1) {
      Keyframe at = progress <= 0 ? from : to;
      return new View(
          progress <= 0 ? start : end,
          0,
          0,
          at.log2Zoom(),
          at.rotation(),
          at.formula(),
          at.julia());
    }
    double log2Zoom =
        from.log2Zoom() == to.log2Zoom() && zoomPan.doublings() < 1e-12
            ? from.log2Zoom()
            : zoomPan.log2Zoom(progressOf.applyAsDouble(Axis.ZOOM));
    boolean nearEnd = zoomPan.nearEnd(progress);
    double turned = progressOf.applyAsDouble(Axis.ROTATION);
    return new View(
        nearEnd ? end : start,
        headingRe * offset(nearEnd, progressOf.applyAsDouble(Axis.RE), log2Zoom),
        headingIm * offset(nearEnd, progressOf.applyAsDouble(Axis.IM), log2Zoom),
        log2Zoom,
        from.rotation() + (to.rotation() - from.rotation()) * turned,
        from.formula(),
        julia(progressOf));
  }

  private double offset(boolean nearEnd, double progress, double log2Zoom) {
    return nearEnd ? -zoomPan.remaining(progress, log2Zoom) : zoomPan.covered(progress, log2Zoom);
  }

  private @Nullable BigComplex julia(ToDoubleFunction<Axis> progressOf) {
    BigComplex first = from.julia();
    if (first == null || morph.equals(BigComplex.ZERO)) {
      return first;
    }
    return first.plus(
        new BigComplex(
            morph.re().multiply(new BigDecimal(progressOf.applyAsDouble(Axis.JULIA_RE))),
            morph.im().multiply(new BigDecimal(progressOf.applyAsDouble(Axis.JULIA_IM)))));
  }
}
