package mandelreel.pyramid;

import static mandelreel.pyramid.paint.TilePainter.OPAQUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.Colorizer;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;
import mandelreel.preset.Size;
import mandelreel.pyramid.paint.Canvas;
import mandelreel.pyramid.paint.Footprint;
import mandelreel.pyramid.paint.Tile;
import mandelreel.pyramid.paint.TilePainter;
import mandelreel.sample.Channel;
import mandelreel.sample.Sampler;

/**
 * Draws views from tiles of counts that are anchored in the plane, one level to each doubling, like
 * a map's. Safe for any number of threads.
 */
public final class Pyramid {
  private final Film film;
  private final Density density;
  private final LevelPlanner levels;
  private final TileCache cache;
  private final WorkerPool workers;
  private final Map<Set<Channel>, ObjectPool<TileBuilder>> builders = new ConcurrentHashMap<>();
  private final ObjectPool<TilePainter> painters = new ObjectPool<>(TilePainter::new);

  public Pyramid(Film film, Density density, TileCache cache, WorkerPool workers) {
    this.film = film;
    this.density = density;
    this.cache = cache;
    this.workers = workers;
    levels = new LevelPlanner(film);
  }

  public boolean pays(int frame) {
    return levels.pays(frame);
  }

  /** Draws rows of one moment of a frame, at the density's size, to the start of {@code pixels}. */
  public void draw(int frame, Shot shot, View moment, int top, int bottom, int[] pixels) {
    // The frame's own view picks the levels, so that all its moments use the same tiles.
    List<PyramidLevel> used = levels.of(frame);
    PyramidLevel coarse = used.get(0);
    Size size = film.settings().size();
    Projection projection =
        Projection.of(
                moment.from(coarse.anchor()),
                size.width(),
                size.height(),
                film.settings().imaginaryUp(),
                coarse.region().exponent())
            .restretched(moment.stretch(), coarse.region().stretch())
            .subdivided(density.subdivision())
            .from(-coarse.columns().offset(), -coarse.rows().offset());
    Canvas canvas =
        new Canvas(
            pixels,
            density.size(),
            top,
            bottom,
            projection,
            Shot.screen(projection, size, density.subdivision()),
            Colorizer.tabulated(shot.look()),
            shot.iterations());
    List<Place> places = placesOn(canvas, coarse);
    workers.forEach(
        places.size(), i -> painters.use(painter -> draw(places.get(i), used, OPAQUE, painter)));
  }

  /** Draws a place from the first of some levels, or from finer ones where that is too coarse. */
  private void draw(Place place, List<PyramidLevel> levels, int opacity, TilePainter painter) {
    if (!place.footprint().visible()) {
      return;
    }
    // Fades are too short to nest, so a tile that is still fading in has no children.
    boolean last = levels.size() == 1 || opacity < OPAQUE;
    int ofChildren = OPAQUE;
    // Where even the densest tile would be hidden by its children, it need not be built.
    if (last || density.childOpacity(place, 1) < OPAQUE) {
      Tile tile = tile(levels.get(0), place);
      ofChildren = last || tile.smooth() ? 0 : density.childOpacity(place, tile.detail());
      if (ofChildren < OPAQUE) {
        painter.paint(tile, place.footprint(), opacity);
      }
    }
    for (int child = 0; ofChildren > 0 && child < 4; child++) {
      draw(
          place.child(child % 2, child / 2), levels.subList(1, levels.size()), ofChildren, painter);
    }
  }

  private Tile tile(PyramidLevel level, Place place) {
    return cache.get(
        level.key(place.column(), place.row()),
        () -> {
          Sampler sampler = film.samplers().of(level.region());
          double left = level.columns().firstSample(place.column());
          double top = level.rows().firstSample(place.row());
          return builders
              .computeIfAbsent(
                  level.demands().channels(),
                  channels -> new ObjectPool<>(() -> new TileBuilder(channels)))
              .get(builder -> builder.build(sampler, left, top, level.demands()));
        });
  }

  /** The places of the coarsest level within a canvas's bounding box in the plane. */
  private static List<Place> placesOn(Canvas canvas, PyramidLevel level) {
    Projection projection = canvas.projection();
    double width = canvas.size().width();
    double height = canvas.bottom() - canvas.top();
    double re = projection.re(width / 2, canvas.top() + height / 2);
    double im = projection.im(width / 2, canvas.top() + height / 2);
    double reachRe =
        (Math.abs(projection.reX()) * width + Math.abs(projection.reY()) * height) / 2 + 1;
    double reachIm =
        (Math.abs(projection.imX()) * width + Math.abs(projection.imY()) * height) / 2 + 1;
    List<Place> places = new ArrayList<>();
    for (long y = tileAt(im - reachIm); y <= tileAt(im + reachIm); y++) {
      for (long x = tileAt(re - reachRe); x <= tileAt(re + reachRe); x++) {
        Footprint footprint =
            new Footprint(canvas, (double) x * Tile.CELLS, (double) y * Tile.CELLS, Tile.CELLS);
        places.add(new Place(level.columns().tile() + x, level.rows().tile() + y, footprint));
      }
    }
    return places;
  }

  private static long tileAt(double samples) {
    return (long) Math.floor(samples / Tile.CELLS);
  }
}
