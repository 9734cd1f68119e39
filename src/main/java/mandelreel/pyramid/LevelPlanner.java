package mandelreel.pyramid;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.IntStream;
import mandelreel.camera.Anchor;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.pyramid.grid.Tile;
import mandelreel.pyramid.paint.Span;
import mandelreel.sample.Region;

/**
 * Decides which frames share samples, and finds their {@link PyramidLevel}s. Results are memoized.
 */
public final class LevelPlanner {
  /** No level crosses a multiple of this many frames, which bounds the search for its ends. */
  private static final int LONGEST_RUN = 2048;

  private static final int REMEMBERED = 512;

  /** About this share of a level's samples is counted; the rest is interpolated. */
  private static final double COUNTED_SHARE = 0.45;

  /** Beyond this many doublings or widths per frame, reuse is not considered at all. */
  private static final double FASTEST = 0.25;

  /** About so many levels are built anew while the stretch doubles. */
  private static final double LEVELS_PER_STRETCH = 2.5;

  private final Film film;
  private final Density density;
  private final Map<Double, Density> densities = new ConcurrentHashMap<>();
  private final TileShapes shapes;

  private final ConcurrentLinkedDeque<PyramidLevel> known = new ConcurrentLinkedDeque<>();

  public LevelPlanner(Film film) {
    this.film = film;
    density = Density.of(film.preset());
    shapes = new TileShapes(film, LONGEST_RUN);
  }

  /** How finely a frame is sampled. */
  public Density density(int frame) {
    return densities.computeIfAbsent(
        film.highestCuedEdges(frame), edges -> Density.of(film.preset(), edges));
  }

  /** Whether a frame is cheaper to draw from shared samples than alone. */
  public boolean pays(int frame) {
    return newTiles(frame) * Tile.SIDE * Tile.SIDE * COUNTED_SHARE < samplesAlone();
  }

  /** About how many samples a frame has to count. */
  public double samplesCounted(int frame) {
    return pays(frame)
        ? newTiles(frame) * Tile.SIDE * Tile.SIDE * COUNTED_SHARE
        : samplesAlone() * film.shot(frame).moments().size();
  }

  /** About how many tiles a frame would add; infinite where it cannot share any. */
  public double newTiles(int frame) {
    Settings settings = film.settings();
    if (settings.exact() || film.frames() < 2) {
      return Double.POSITIVE_INFINITY;
    }
    View view = film.view(frame);
    View other = film.view(frame == 0 ? 1 : frame - 1);
    double motion = motion(view, other);
    if (settings.shutter() > 0 && frame + 1 < film.frames()) {
      // An open shutter reaches towards the next frame, where a much faster leg may begin.
      motion = Math.max(motion, motion(view, film.view(frame + 1)));
    }
    return Objects.equals(view.julia(), other.julia()) && motion < FASTEST
        ? (motion + 1.0 / film.frames()) * density.tilesPerLevel()
        : Double.POSITIVE_INFINITY;
  }

  private double samplesAlone() {
    Settings settings = film.settings();
    double side = (double) settings.antialias() / settings.coarseness();
    return settings.size().pixels() * side * side;
  }

  /** The levels that a frame is drawn from, the coarsest first; none if it is computed alone. */
  public List<PyramidLevel> of(int frame) {
    if (!pays(frame)) {
      return List.of();
    }
    View view = film.view(frame);
    List<PyramidLevel> levels = new ArrayList<>();
    Density own = density(frame);
    for (int exponent = own.coarsestExponent(view);
        exponent >= own.finestExponent(view);
        exponent--) {
      levels.add(of(frame, exponent));
    }
    return levels;
  }

  /** The frames from {@code first} to {@code last}, on whose shots the colors of one depend. */
  public record Sharers(int first, int last) {}

  /**
   * The frames with which a frame may share the shading of a level. Blending has too few bits for a
   * deep output. A held frame shares none either, so that it is the very same as the next.
   */
  public Sharers sharers(int frame, PyramidLevel level) {
    if (film.deep()
        || frame == level.lastFrame()
        || isHeld(frame, frame - 1)
        || isHeld(frame, frame + 1)) {
      return new Sharers(frame, frame);
    }
    int start = frame - frame % Span.LONGEST;
    return new Sharers(
        Math.max(start, level.firstFrame()), Math.min(start + Span.LONGEST, level.lastFrame()));
  }

  private boolean isHeld(int frame, int neighbour) {
    return neighbour >= 0
        && film.view(frame).equals(film.view(neighbour))
        && film.shot(frame).equals(film.foreseen(neighbour, frame));
  }

  /** Equal for two frames if they are drawn from the same tiles, or both alone. */
  public List<?> keys(int frame) {
    return of(frame).stream().map(level -> level.key(0, 0)).toList();
  }

  /** Doublings zoomed plus widths panned, which is about the share of a level that is new. */
  public static double motion(View view, View other) {
    View before = other.from(view.anchor());
    double zoomed = view.log2Zoom() - before.log2Zoom();
    double scale = StrictMath.pow(2, zoomed);
    double re = view.offsetRe() - before.offsetRe() * scale;
    double im = view.offsetIm() - before.offsetIm() * scale;
    Stretch back = view.stretch().inverse();
    return Math.abs(zoomed)
        + StrictMath.hypot(back.x(re, im), back.y(re, im))
        + LEVELS_PER_STRETCH * Log2.of(view.stretch().factorTo(other.stretch()));
  }

  private PyramidLevel of(int frame, int exponent) {
    int cues = film.cuesStarted(frame);
    for (PyramidLevel level : known) {
      if (level.serves(frame, cues, exponent)) {
        return level;
      }
    }
    PyramidLevel level =
        survey(runEnd(frame, exponent, -1), frame, runEnd(frame, exponent, 1), exponent);
    known.addFirst(level);
    if (known.size() > REMEMBERED) {
      known.pollLast();
    }
    return level;
  }

  private int runEnd(int frame, int exponent, int direction) {
    View view = film.view(frame);
    Density own = density(frame);
    int end = frame;
    for (int next = end + direction; ; next += direction) {
      if (next < 0 || next >= film.frames() || next / LONGEST_RUN != frame / LONGEST_RUN) {
        return end;
      }
      View other = film.view(next);
      if (exponent > own.coarsestExponent(other)
          || exponent < own.finestExponent(other)
          || !Objects.equals(view.julia(), other.julia())
          || !shapes.of(frame).same(shapes.of(next))
          || !pays(next)) {
        return end;
      }
      end = next;
    }
  }

  /** The level that meets the needs of some frames, as one of them foresees those. */
  public PyramidLevel survey(int first, int frame, int last, int exponent) {
    Anchor anchor = film.view(last).anchor();
    Stretch shape = shapes.of(last);
    List<Shot> shots =
        IntStream.rangeClosed(first, last).mapToObj(each -> film.foreseen(each, frame)).toList();
    int highestLimit = 0;
    double reach = 0;
    Size size = density.size();
    for (Shot shot : shots) {
      highestLimit = Math.max(highestLimit, shot.iterations());
      for (View view : shot.moments()) {
        Projection projection =
            Projection.of(view.from(anchor), size.width(), size.height(), false, exponent)
                .restretched(view.stretch(), shape);
        reach = Math.max(reach, projection.reach(size.width(), size.height()));
      }
    }
    Region region =
        film.view(last)
            .region(exponent, reach + 3 * Tile.SIDE, highestLimit)
            .with(shape)
            .withStripeDensity(film.settings().style().stripeDensity());
    Stretch back = shape.inverse();
    return new PyramidLevel(
        first,
        last,
        film.cuesStarted(frame),
        anchor,
        Lattice.of(coordinate(anchor, back.x(1, 0), back.x(0, 1)), exponent),
        Lattice.of(coordinate(anchor, back.y(1, 0), back.y(0, 1)), exponent),
        region,
        Demands.of(shots, density.subdivision(), 1));
  }

  /** Where an anchor lies along one axis of the tiles. */
  private static BigDecimal coordinate(Anchor anchor, double perRe, double perIm) {
    return anchor
        .point()
        .re()
        .multiply(new BigDecimal(perRe))
        .add(anchor.point().im().multiply(new BigDecimal(perIm)));
  }
}
