package mandelreel.camera;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import mandelreel.number.BigComplex;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;
import mandelreel.preset.Keyframe;
import org.jspecify.annotations.Nullable;

/** The way from one keyframe to the next, without any timing. Lengths are in doublings of zoom. */
final class Leg {
  /** A pan by the shorter side looks about as far as this many doublings. */
  private static final double DOUBLINGS_PER_WIDTH = 2;

  private static final double DEGREES_PER_DOUBLING = 90;
  private static final double DOUBLINGS_PER_JULIA_UNIT = 10;
  private static final double SHORTEST_MORPH = 5;
  private static final double STRETCH_FADE = 8;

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
  private final Stretches stretches;
  private final boolean dive;

  /** Maps an offset in the plane to the screen, at the zoom at which the leg pans. */
  private final Stretch toScreen;

  Leg(Keyframe from, Keyframe to, Stretches stretches) {
    this.stretches = stretches;
    this.from = from;
    this.to = to;
    dive = from.centre().equals(to.centre());
    end = Anchor.of(to.centre(), dive ? Math.max(from.log2Zoom(), to.log2Zoom()) : to.log2Zoom());
    start = dive ? end : Anchor.of(from.centre(), from.log2Zoom());
    BigComplex way = dive ? BigComplex.ZERO : to.centre().minus(from.centre());
    double log2Scale = Math.max(Log2.of(way.re()), Log2.of(way.im()));
    boolean pans = log2Scale != Double.NEGATIVE_INFINITY;
    double re = pans ? Log2.toDouble(way.re(), -log2Scale) : 1;
    double im = pans ? Log2.toDouble(way.im(), -log2Scale) : 0;
    toScreen = pans ? panStretch(re, im, log2Scale).inverse() : Stretch.NONE;
    double norm = StrictMath.hypot(toScreen.x(re, im), toScreen.y(re, im));
    headingRe = re / norm;
    headingIm = im / norm;
    zoomPan = new ZoomPan(from.log2Zoom(), to.log2Zoom(), log2Scale + Log2.of(norm));
    BigComplex first = from.julia();
    BigComplex last = to.julia();
    morph = first == null || last == null ? BigComplex.ZERO : last.minus(first);
  }

  /**
   * The stretch at the zoom where a pan by this offset just fits into the picture. It is needed
   * because a pan's length is measured on the screen.
   */
  private Stretch panStretch(double re, double im, double log2Scale) {
    boolean inwards = from.log2Zoom() <= to.log2Zoom();
    Keyframe wider = inwards ? from : to;
    Stretch stretch = Stretch.NONE;
    // The pan's length, the zoom and the stretch depend on each other, so iterate.
    for (int round = 0; round < 3; round++) {
      Stretch back = stretch.inverse();
      double log2Way = log2Scale + Log2.of(StrictMath.hypot(back.x(re, im), back.y(re, im)));
      stretch = stretches.of(wider, inwards ? start : end, Math.min(wider.log2Zoom(), -log2Way));
    }
    return stretch;
  }

  /** How far the camera seems to move: the largest of its zooming, panning and turning. */
  double extent() {
    double turn = Math.abs(turn()) / DEGREES_PER_DOUBLING;
    return Math.max(
        zoomPan.doublings(), Math.max(DOUBLINGS_PER_WIDTH * zoomPan.widthsPanned(), turn));
  }

  /**
   * The leg's length on the route: its extent, but enough for a Julia morph, and 1 if only the look
   * changes.
   */
  double length() {
    if (!Objects.equals(from.julia(), to.julia())) {
      double distance = StrictMath.hypot(morph.re().doubleValue(), morph.im().doubleValue());
      return Math.max(extent(), Math.max(SHORTEST_MORPH, DOUBLINGS_PER_JULIA_UNIT * distance));
    }
    return extent() > 0 || sameLook() ? extent() : 1;
  }

  private boolean sameLook() {
    return from.stretch().equals(to.stretch())
        && (from.stretch().isEmpty() || from.stretchAngle() == to.stretchAngle())
        && from.iterations().equals(to.iterations())
        && from.sensitivity().equals(to.sensitivity())
        && from.baseline().equals(to.baseline())
        && from.style().equals(to.style());
  }

  /** The degrees through which it turns. */
  double turn() {
    return to.rotation() - from.rotation();
  }

  /** The zoom of {@link #view}, given the progress of that axis. */
  double log2Zoom(double progress) {
    if (progress <= 0 || progress >= 1) {
      return (progress <= 0 ? from : to).log2Zoom();
    }
    boolean level = from.log2Zoom() == to.log2Zoom() && zoomPan.doublings() < 1e-12;
    return level ? from.log2Zoom() : zoomPan.log2Zoom(progress);
  }

  /** The rate of each {@link Axis} per unit of progress, weighted to be comparable. */
  double[] velocity(double progress) {
    double pan = DOUBLINGS_PER_WIDTH * zoomPan.panRate(progress);
    return new double[] {
      zoomPan.zoomRate(progress),
      pan * toScreen.x(headingRe, headingIm),
      pan * toScreen.y(headingRe, headingIm),
      MINOR_AXIS_WEIGHT * turn() / DEGREES_PER_DOUBLING,
      MINOR_AXIS_WEIGHT * DOUBLINGS_PER_JULIA_UNIT * morph.re().doubleValue(),
      MINOR_AXIS_WEIGHT * DOUBLINGS_PER_JULIA_UNIT * morph.im().doubleValue()
    };
  }

  /**
   * The view at a progress from 0 to 1, where {@code progressOf} lets each axis lag or lead a
   * little to round a corner.
   */
  View view(double progress, ToDoubleFunction<Axis> progressOf) {
    // A turn may go on while the rest of the camera is as good as there.
    double turned = progressOf.applyAsDouble(Axis.ROTATION);
    double rotation = turned >= 1 ? to.rotation() : from.rotation() + turn() * Math.max(0, turned);
    if (progress <= 0 || progress >= 1) {
      Keyframe at = progress <= 0 ? from : to;
      Anchor anchor = progress <= 0 ? start : end;
      Stretch own = stretches.of(at, anchor, at.log2Zoom());
      return new View(anchor, 0, 0, at.log2Zoom(), rotation, own, at.formula(), at.julia());
    }
    double log2Zoom = log2Zoom(progressOf.applyAsDouble(Axis.ZOOM));
    boolean nearEnd = zoomPan.nearEnd(progress);
    return new View(
        nearEnd ? end : start,
        headingRe * offset(nearEnd, progressOf.applyAsDouble(Axis.RE), log2Zoom),
        headingIm * offset(nearEnd, progressOf.applyAsDouble(Axis.IM), log2Zoom),
        log2Zoom,
        rotation,
        stretch(progress, log2Zoom),
        from.formula(),
        julia(progressOf));
  }

  /** A given stretch fades into an automatic one within a few doublings of its keyframe. */
  private Stretch stretch(double progress, double log2Zoom) {
    boolean leavesGiven = from.stretch().isPresent();
    if (leavesGiven && to.stretch().isPresent()) {
      return stretches.of(from, start, log2Zoom).towards(stretches.of(to, end, log2Zoom), progress);
    }
    Stretch automatic = automaticStretch(progress, log2Zoom);
    if (!leavesGiven && to.stretch().isEmpty()) {
      return automatic;
    }
    Stretch given = stretches.of(leavesGiven ? from : to, leavesGiven ? start : end, log2Zoom);
    double away =
        Math.min(1, (leavesGiven ? progress : 1 - progress) * Math.max(1, length() / STRETCH_FADE));
    return given.towards(automatic, away * away * (3 - 2 * away));
  }

  /** Blends the automatic stretches of the two centres, by how near the camera is to each. */
  private Stretch automaticStretch(double progress, double log2Zoom) {
    if (dive) {
      return stretches.automatic(to, end, log2Zoom);
    }
    double share =
        1 / (1 + zoomPan.remaining(progress, log2Zoom) / zoomPan.covered(progress, log2Zoom));
    return stretches
        .automatic(from, start, Math.min(log2Zoom, from.log2Zoom()))
        .towards(
            stretches.automatic(to, end, Math.min(log2Zoom, to.log2Zoom())),
            Double.isNaN(share) ? progress : share);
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
