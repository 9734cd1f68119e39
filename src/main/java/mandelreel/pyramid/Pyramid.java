package mandelreel.pyramid;

import static mandelreel.pyramid.paint.Patch.OPAQUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.Screen;
import mandelreel.color.shade.Colorizer;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;
import mandelreel.number.Stretch;
import mandelreel.pixel.Window;
import mandelreel.preset.Size;
import mandelreel.pyramid.paint.Canvas;
import mandelreel.pyramid.paint.Moment;
import mandelreel.pyramid.paint.Patch;
import mandelreel.pyramid.paint.ShadedTile;
import mandelreel.pyramid.paint.Span;
import mandelreel.pyramid.paint.Tile;
import mandelreel.pyramid.paint.TilePainter;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/**
 * Draws views from tiles of samples. Frames that move slowly share tiles that are anchored in the
 * plane, one level to each doubling, like a map's. Any other frame gets tiles of its own, which lie
 * square on the screen. Safe for any number of threads.
 */
public final class Pyramid {
  private final Film film;
  private final Density density;
  private final LevelPlanner levels;
  private final TileCache cache;
  private final WorkerPool workers;
  private final Map<Set<Channel>, ObjectPool<TileBuilder>> builders = new ConcurrentHashMap<>();
  private final ObjectPool<TilePainter> painters = new ObjectPool<>(TilePainter::new);

  public Pyramid(Film film, TileCache cache, WorkerPool workers) {
    this.film = film;
    density = Density.of(film.preset());
    this.cache = cache;
    this.workers = workers;
    levels = new LevelPlanner(film);
  }

  public LevelPlanner levels() {
    return levels;
  }

  /** Draws a window of one view of a frame, at the density's size. */
  public void draw(int frame, Shot shot, View view, Window window, Shades shades) {
    shades.begin(frame, film.cuesStarted(frame));
    // The frame's own view picks the levels, so that all its moments use the same tiles.
    List<Layer> layers = new ArrayList<>();
    for (PyramidLevel level : levels.of(frame)) {
      LevelPlanner.Sharers range = levels.sharers(frame, level);
      IntFunction<Moment> moments =
          shades.moments(level, number -> moment(film.foreseen(number, frame), level));
      Span span = new Span(range.first(), frame, range.last(), moments);
      layers.add(new Layer(level, levels.density(frame), span, shades));
    }
    if (layers.isEmpty()) {
      drawAlone(shot, view, levels.density(frame).alone(film.settings().antialias()), window);
    } else {
      drawShared(layers, view, window);
    }
  }

  /** A level, and how this frame chooses and colors its samples. */
  private record Layer(PyramidLevel level, Density density, Span span, Shades shades) {
    Patch patch(Tile tile, TilePlace place, int opacity) {
      boolean blends = tile.shift() == 0 && span.last() > span.frame();
      ShadedTile kept = blends ? shades.of(level.key(place.column(), place.row())) : null;
      return new Patch(tile, place.footprint(), span, kept, opacity);
    }
  }

  private Moment moment(Shot shot, PyramidLevel level) {
    Projection projection =
        projection(shot.view(), level.region().exponent(), level.region().stretch());
    Colorizer colorizer = film.shading().colorizer(shot.look(), level.demands().scale());
    return new Moment(colorizer, screen(projection), projection.pixel(), shot.iterations());
  }

  private void drawShared(List<Layer> layers, View view, Window window) {
    PyramidLevel coarse = layers.get(0).level();
    Projection projection =
        projection(
                view.from(coarse.anchor()), coarse.region().exponent(), coarse.region().stretch())
            .from(-coarse.columns().offset(), -coarse.rows().offset());
    Canvas canvas = new Canvas(window, density.size(), projection, false);
    forEach(
        TilePlace.on(canvas, coarse.columns().tile(), coarse.rows().tile()),
        place -> {
          List<Patch> patches = new ArrayList<>();
          list(place, layers, OPAQUE, patches);
          painters.use(painter -> patches.forEach(painter::paint));
        });
  }

  /** Lists a place's tile in the first of some layers, and finer ones where that is too coarse. */
  private void list(TilePlace place, List<Layer> layers, int opacity, List<Patch> patches) {
    if (!place.footprint().visible()) {
      return;
    }
    // Fades are too short to nest, so a tile that is still fading in has no children.
    boolean last = layers.size() == 1 || opacity < OPAQUE;
    int ofChildren = OPAQUE;
    Density wanted = layers.get(0).density();
    // Where even the densest tile would be hidden by its children, it need not be built.
    if (last || wanted.childOpacity(place, 1) < OPAQUE) {
      Tile tile = sharedTile(layers.get(0).level(), place);
      ofChildren = last || tile.smooth() ? 0 : wanted.childOpacity(place, tile.detail());
      if (ofChildren < OPAQUE) {
        patches.add(layers.get(0).patch(tile, place, opacity));
      }
    }
    for (int child = 0; ofChildren > 0 && child < 4; child++) {
      list(
          place.child(child % 2, child / 2), layers.subList(1, layers.size()), ofChildren, patches);
    }
  }

  private Tile sharedTile(PyramidLevel level, TilePlace place) {
    return cache.get(
        level.key(place.column(), place.row()),
        () ->
            build(
                film.samplers().of(level.region()),
                level.columns().firstSample(place.column()),
                level.rows().firstSample(place.row()),
                level.demands()));
  }

  private void drawAlone(Shot shot, View view, double perPixel, Window window) {
    Size size = density.size();
    int exponent = Projection.exponentFor(view, size.shorterSide() * perPixel);
    Projection toPlane = projection(view, exponent, view.stretch());
    Projection toTiles = new Projection(0, perPixel, 0, 0, 0, perPixel, exponent);
    double spacing = toPlane.pixel() / perPixel;
    double reach = toPlane.reach(size.width(), size.height()) + 3 * Tile.SIDE * spacing;
    Sampler inPlane =
        film.samplers()
            .of(
                view.region(exponent, reach, shot.iterations())
                    .withStripeDensity(film.settings().style().stripeDensity()));
    Sampler sampler = samples -> inPlane.count(project(samples, 1 / perPixel, toPlane));
    Demands demands = Demands.of(List.of(shot), density.subdivision(), spacing);
    Colorizer colorizer = film.shading().colorizer(shot.look(), demands.scale());
    boolean aligned = perPixel == Density.ALIGNED;
    Span span = Span.alone(new Moment(colorizer, screen(toPlane), perPixel, shot.iterations()));
    Canvas canvas = new Canvas(window, size, toTiles, aligned);
    forEach(
        TilePlace.on(canvas, 0, 0),
        place -> {
          double left = place.column() * Tile.CELLS - Tile.EDGE;
          Tile tile = build(sampler, left, place.row() * Tile.CELLS - Tile.EDGE, demands);
          painters.use(
              painter -> painter.paint(new Patch(tile, place.footprint(), span, null, OPAQUE)));
          cache.strips.recycle(tile);
        });
  }

  /** Moves samples from a grid on the screen, which has them so many pixels apart, to the plane. */
  private static SampleBuffer project(SampleBuffer samples, double pixels, Projection toPlane) {
    for (int i = 0; i < samples.size(); i++) {
      double x = samples.x[i] * pixels;
      double y = samples.y[i] * pixels;
      samples.x[i] = toPlane.re(x, y);
      samples.y[i] = toPlane.im(x, y);
    }
    return samples;
  }

  private Projection projection(View view, int exponent, Stretch shape) {
    Size size = film.settings().size();
    return Projection.of(view, size.width(), size.height(), film.settings().imaginaryUp(), exponent)
        .restretched(view.stretch(), shape)
        .subdivided(density.subdivision());
  }

  private Screen screen(Projection projection) {
    return Shot.screen(projection, film.settings().size(), density.subdivision());
  }

  private Tile build(Sampler sampler, double left, double top, Demands demands) {
    return builders
        .computeIfAbsent(
            demands.channels(),
            channels -> new ObjectPool<>(() -> new TileBuilder(channels, cache.strips)))
        .get(builder -> builder.build(sampler, left, top, demands));
  }

  /** Places do not overlap, so each is a task. */
  private void forEach(List<TilePlace> places, Consumer<TilePlace> task) {
    workers.forEach(places.size(), i -> task.accept(places.get(i)));
  }
}
