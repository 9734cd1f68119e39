package mandelreel.studio;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import mandelreel.camera.Anchor;
import mandelreel.camera.Position;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.escape.Samplers;
import mandelreel.export.plan.PathCheck;
import mandelreel.export.plan.Warning;
import mandelreel.exposure.Coverage;
import mandelreel.film.Film;
import mandelreel.formula.Home;
import mandelreel.number.BigComplex;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.studio.edit.Locations;
import mandelreel.studio.edit.Place;

/**
 * Leads from an empty view to the nearest edge of the set. It zooms out about the centre until the
 * view is no longer empty, and then moves the centre to the nearest sample that lies on the edge.
 */
final class NearestDetail {
  private static final double WHOLE_SET_LOG2_ZOOM = Log2.of(0.35);

  /**
   * Further doublings to zoom out, because a view stops counting as empty while the edge is still
   * up to a picture's width away.
   */
  private static final double MARGIN = 2;

  /**
   * A view whose counts differ by less has a gradient at most. A video may pass through one, but
   * nobody stays.
   */
  private static final double LEAST_SPREAD = 3;

  /** Samples along each side of the square in which the edge is looked for. */
  private static final int SIDE = 64;

  private final Keyframe start;
  private final Settings look;
  private final Samplers samplers;

  private NearestDetail(Preset location, Samplers samplers) {
    start = Locations.keyframe(location);
    look = location.settings();
    this.samplers = samplers;
  }

  /** Why a location shows nothing; empty if it shows something. */
  static Optional<Warning.Kind> whyEmpty(Preset location, Samplers samplers) {
    Film film = new Film(location, samplers);
    Coverage coverage = film.coverage(end(film));
    boolean bare =
        coverage.outside() == 1
            && coverage.spread() < LEAST_SPREAD
            && Locations.keyframe(location).log2Zoom() > 0;
    return bare && coverage.cutOff() == 0
        ? Optional.of(Warning.Kind.BLANK)
        : PathCheck.whyEmpty(coverage, film.camera().view(end(film)));
  }

  /** A place with detail and automatic values: at worst, the whole set. */
  static Place from(Preset location, Samplers samplers) {
    return new NearestDetail(location, samplers).search();
  }

  private Place search() {
    // The view may have been empty only because of a given iteration limit.
    if (!isEmpty(start.log2Zoom())) {
      return Place.of(start).at(start.centre(), start.log2Zoom());
    }
    for (double log2Zoom = deepestFilled() - MARGIN;
        log2Zoom > WHOLE_SET_LOG2_ZOOM - MARGIN;
        log2Zoom -= MARGIN) {
      Optional<BigComplex> edge = nearestEdge(log2Zoom);
      if (edge.isPresent()) {
        return Place.of(start).at(edge.get(), log2Zoom + MARGIN);
      }
    }
    Home home = Home.of(start.formula(), start.julia() != null);
    return Place.of(start).at(home.centre(), Log2.of(home.zoom()));
  }

  /** Bisects for the zoom, to within a doubling, at which the centre's view becomes empty. */
  private double deepestFilled() {
    double filled = WHOLE_SET_LOG2_ZOOM + 1;
    double empty = start.log2Zoom();
    while (empty - filled > 1) {
      double middle = (filled + empty) / 2;
      if (isEmpty(middle)) {
        empty = middle;
      } else {
        filled = middle;
      }
    }
    return filled;
  }

  /** The sample nearest the centre that is estimated to be within one sample of the set. */
  private Optional<BigComplex> nearestEdge(double log2Zoom) {
    Film film = new Film(location(log2Zoom), samplers);
    View view = film.camera().view(end(film));
    int exponent = Projection.exponentFor(view, 1024);
    Projection projection = Projection.of(view, SIDE, SIDE, true, exponent);
    SampleBuffer samples = new SampleBuffer(SIDE * SIDE, Channel.WITH_DISTANCE);
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        // Half a step off the centre line, which may be the real axis, where the set has no width.
        samples.add(projection.re(x, y + 0.5), projection.im(x, y + 0.5));
      }
    }
    Anchor anchor = view.anchor();
    double radius = projection.reach(SIDE, SIDE);
    int limit = film.iterations(end(film));
    Region region = view.region(exponent, radius, limit);
    samplers.of(region).count(samples);

    float[] distanceX = samples.channel(Channel.DISTANCE_X);
    float[] distanceY = samples.channel(Channel.DISTANCE_Y);
    return IntStream.range(0, samples.size())
        .filter(
            i ->
                samples.count[i] >= 0
                    && Math.hypot(distanceX[i], distanceY[i]) < projection.pixel())
        .boxed()
        .min(
            Comparator.comparingDouble(
                i -> Math.hypot(i % SIDE - SIDE / 2.0, i / SIDE - SIDE / 2.0)))
        .map(i -> region.offset(samples.x[i], samples.y[i]))
        .map(offset -> Place.rounded(anchor.point().plus(offset), log2Zoom));
  }

  private boolean isEmpty(double log2Zoom) {
    return whyEmpty(location(log2Zoom), samplers).isPresent();
  }

  private Preset location(double log2Zoom) {
    return Locations.of(Place.of(start).at(start.centre(), log2Zoom), look);
  }

  private static Position end(Film film) {
    return film.camera().route().keyframe(1);
  }
}
