package mandelreel.pyramid;

import java.util.List;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;
import mandelreel.preset.Size;
import mandelreel.pyramid.paint.Canvas;
import mandelreel.pyramid.paint.Footprint;
import mandelreel.pyramid.paint.Tile;
import mandelreel.pyramid.paint.TilePainter;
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
  private final ObjectPool<TileBuilder> plain = new ObjectPool<>(() -> new TileBuilder(false));
  private final ObjectPool<TileBuilder> withDistances =
      new ObjectPool<>(() -> new TileBuilder(true));
  private final ObjectPool<TilePainter> painters;

  public Pyramid(Film film, Density density, TileCache cache, WorkerPool workers) {
    this.film = film;
    this.density = density;
    this.cache = cache;
    this.workers = workers;
    levels = new LevelPlanner(film);
    painters =
        new ObjectPool<>(() -> new TilePainter(levels.table(), density.size().shorterSide()));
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
            .subdivided(density.subdivision())
            .from(-coarse.columns().offset(), -coarse.rows().offset());
    Canvas canvas = new Canvas(pixels, density.size().width(), top, bottom, projection);
    new Drawing(shot, coarse, used.get(1), canvas).draw();
  }

  /** One canvas being covered. Places count coarse tiles from the anchor's. */
  private final class Drawing {
    private final Shot shot;
    private final PyramidLevel coarse;
    private final PyramidLevel fine;
    private final Canvas canvas;
    private final double lodFraction;

    Drawing(Shot shot, PyramidLevel coarse, PyramidLevel fine, Canvas canvas) {
      this.shot = shot;
      this.coarse = coarse;
      this.fine = fine;
      this.canvas = canvas;
      lodFraction = density.lodFraction(shot.view());
    }

    void draw() {
      Projection projection = canvas.projection();
      double width = canvas.width();
      double height = canvas.bottom() - canvas.top();
      double re = projection.re(width / 2, canvas.top() + height / 2);
      double im = projection.im(width / 2, canvas.top() + height / 2);
      double reachRe =
          (Math.abs(projection.reX()) * width + Math.abs(projection.reY()) * height) / 2;
      double reachIm =
          (Math.abs(projection.imX()) * width + Math.abs(projection.imY()) * height) / 2;
      long left = placeOf(re - reachRe - 1);
      long top = placeOf(im - reachIm - 1);
      int columns = (int) (placeOf(re + reachRe + 1) - left + 1);
      int rows = (int) (placeOf(im + reachIm + 1) - top + 1);
      workers.forEach(
          columns * rows,
          i -> painters.use(painter -> drawPlace(left + i % columns, top + i / columns, painter)));
    }

    private void drawPlace(long x, long y, TilePainter painter) {
      long column = coarse.columns().tile() + x;
      long row = coarse.rows().tile() + y;
      double re = (double) x * Tile.CELLS;
      double im = (double) y * Tile.CELLS;
      Footprint whole = new Footprint(canvas, re, im, Tile.CELLS);
      int weight = Density.finerWeight(column, row, lodFraction);
      if (weight < Density.OPAQUE && whole.visible()) {
        Tile tile = tile(coarse, column, row);
        painter.paint(tile, shot, whole, Density.OPAQUE);
        if (tile.shift() > 0 && !tile.flat()) {
          return; // The finer tiles would show the same.
        }
      }
      double half = Tile.CELLS / 2.0;
      for (int part = 0; weight > 0 && part < 4; part++) {
        int right = part % 2;
        int down = part / 2;
        Footprint quarter = new Footprint(canvas, re + right * half, im + down * half, half);
        if (quarter.visible()) {
          painter.paint(tile(fine, 2 * column + right, 2 * row + down), shot, quarter, weight);
        }
      }
    }
  }

  private Tile tile(PyramidLevel level, long column, long row) {
    return cache.get(
        level.key(column, row),
        () -> {
          Sampler sampler = film.samplers().of(level.region());
          double left = level.columns().firstSample(column);
          double top = level.rows().firstSample(row);
          ObjectPool<TileBuilder> builders = level.demands().distances() ? withDistances : plain;
          return builders.get(builder -> builder.build(sampler, left, top, level.demands()));
        });
  }

  private static long placeOf(double samples) {
    return (long) Math.floor(samples / Tile.CELLS);
  }
}
