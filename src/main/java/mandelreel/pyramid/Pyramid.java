package mandelreel.pyramid;

import static mandelreel.pyramid.paint.Patch.OPAQUE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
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
import mandelreel.pixel.Surface;
import mandelreel.pixel.YuvFrame;
import mandelreel.preset.Size;
import mandelreel.pyramid.grid.Canvas;
import mandelreel.pyramid.grid.Tile;
import mandelreel.pyramid.paint.Moment;
import mandelreel.pyramid.paint.Patch;
import mandelreel.pyramid.paint.ShadedTile;
import mandelreel.pyramid.paint.Span;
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
  private final ObjectPool<TilePainter> rgbPainters = new ObjectPool<>(TilePainter::ofRgb);
  private final ObjectPool<TilePainter> yuvPainters = new ObjectPool<>(TilePainter::ofYuv);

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

  /** One view of a frame, and where it goes, at the density's size. */
  public record Drawing(int frame, Shot shot, View view, Surface surface) {}

  /**
   * Draws frames in rising order, on surfaces of one kind. Those that share tiles are drawn tile by
   * tile, so that each is fetched from memory once for all of them. Others need a window.
   */
  public void draw(List<Drawing> drawings, Shades shades) {
    for (int from = 0, to = 0; from < drawings.size(); from = to) {
      Drawing first = drawings.get(to++);
      while (to < drawings.size() && shareTiles(first.frame(), drawings.get(to).frame())) {
        to++;
      }
      boolean yuv = first.surface() instanceof YuvFrame;
      shades.begin(first.frame(), film.cuesStarted(first.frame()), yuv);
      if (levels.of(first.frame()).isEmpty()) {
        drawAlone(first);
      } else {
        drawShared(drawings.subList(from, to), shades, yuv ? yuvPainters : rgbPainters);
      }
    }
  }

  private boolean shareTiles(int frame, int other) {
    List<?> keys = levels.keys(frame);
    List<?> others = levels.keys(other);
    return !keys.isEmpty()
        && !others.isEmpty()
        && keys.get(0).equals(others.get(0))
        && film.cuesStarted(frame) == film.cuesStarted(other);
  }

  /** A level, and how one frame chooses and colors its samples. */
  private record Layer(PyramidLevel level, Density density, Span span, Shades shades) {
    Patch patch(Tile tile, TilePlace place, int opacity) {
      boolean blends = tile.shift() == 0 && span.last() > span.frame();
      ShadedTile kept = blends ? shades.of(level.key(place.column(), place.row())) : null;
      return new Patch(tile, place.footprint(), span, kept, opacity);
    }
  }

  /** A place that one frame shows, in the layer at this depth. */
  private record Visit(List<Layer> layers, int depth, TilePlace place, int opacity) {}

  /** The frame's own view picks the levels, so that all its moments use the same tiles. */
  private List<Layer> layers(int frame, Shades shades) {
    List<Layer> layers = new ArrayList<>();
    for (PyramidLevel level : levels.of(frame)) {
      LevelPlanner.Sharers range = levels.sharers(frame, level);
      IntFunction<Moment> moments =
          shades.moments(level, frame, number -> moment(film.foreseen(number, frame), level));
      Span span = new Span(range.first(), frame, range.last(), moments);
      layers.add(new Layer(level, levels.density(frame), span, shades));
    }
    return layers;
  }

  private Moment moment(Shot shot, PyramidLevel level) {
    Projection projection =
        projection(shot.view(), level.region().exponent(), level.region().stretch());
    Colorizer colorizer = film.shading().colorizer(shot.look(), level.demands().scale());
    return new Moment(colorizer, screen(projection), projection.pixel(), shot.iterations());
  }

  private void drawShared(List<Drawing> drawings, Shades shades, ObjectPool<TilePainter> painters) {
    Map<TileCache.Key, List<Visit>> byPlace = new LinkedHashMap<>();
    for (Drawing drawing : drawings) {
      List<Layer> layers = layers(drawing.frame(), shades);
      PyramidLevel coarse = layers.get(0).level();
      View view = drawing.view().from(coarse.anchor());
      Projection projection =
          projection(view, coarse.region().exponent(), coarse.region().stretch())
              .from(-coarse.columns().offset(), -coarse.rows().offset());
      Canvas canvas = Canvas.of(drawing.surface(), density.size(), projection, false);
      for (TilePlace place : TilePlace.on(canvas, coarse.columns().tile(), coarse.rows().tile())) {
        byPlace
            .computeIfAbsent(coarse.key(place.column(), place.row()), key -> new ArrayList<>())
            .add(new Visit(layers, 0, place, OPAQUE));
      }
    }
    forEach(List.copyOf(byPlace.values()), visits -> painters.use(each -> paint(visits, each)));
  }

  /** Paints one place in some frames, and then finer ones where that is too coarse. */
  private void paint(List<Visit> visits, TilePainter painter) {
    int[] ofChildren = new int[visits.size()];
    for (int i = 0; i < visits.size(); i++) {
      ofChildren[i] = paint(visits.get(i), painter);
    }
    for (int child = 0; child < 4; child++) {
      List<Visit> finer = new ArrayList<>();
      for (int i = 0; i < visits.size(); i++) {
        Visit visit = visits.get(i);
        TilePlace place = ofChildren[i] > 0 ? visit.place().child(child % 2, child / 2) : null;
        if (place != null && place.footprint().visible()) {
          finer.add(new Visit(visit.layers(), visit.depth() + 1, place, ofChildren[i]));
        }
      }
      if (!finer.isEmpty()) {
        paint(finer, painter);
      }
    }
  }

  /** Paints a tile unless its children hide it, and returns their opacity. */
  private int paint(Visit visit, TilePainter painter) {
    Layer layer = visit.layers().get(visit.depth());
    TilePlace place = visit.place();
    // Fades are too short to nest, so a tile that is still fading in has no children.
    boolean last = visit.depth() == visit.layers().size() - 1 || visit.opacity() < OPAQUE;
    // Where even the densest tile would be hidden by its children, it need not be built.
    if (!last && layer.density().childOpacity(place, 1) == OPAQUE) {
      return OPAQUE;
    }
    Tile tile = sharedTile(layer.level(), place);
    int ofChildren = last || tile.smooth() ? 0 : layer.density().childOpacity(place, tile.detail());
    if (ofChildren < OPAQUE) {
      painter.paint(layer.patch(tile, place, visit.opacity()));
    }
    return ofChildren;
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

  private void drawAlone(Drawing drawing) {
    Shot shot = drawing.shot();
    View view = drawing.view();
    double perPixel = levels.density(drawing.frame()).alone(film.settings().antialias());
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
    Canvas canvas = Canvas.of(drawing.surface(), size, toTiles, aligned);
    forEach(
        TilePlace.on(canvas, 0, 0),
        place -> {
          double left = place.column() * Tile.CELLS - Tile.EDGE;
          Tile tile = build(sampler, left, place.row() * Tile.CELLS - Tile.EDGE, demands);
          rgbPainters.use(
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
  private <T> void forEach(List<T> places, Consumer<T> task) {
    workers.forEach(places.size(), i -> task.accept(places.get(i)));
  }
}
