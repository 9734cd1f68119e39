package mandelreel.frame;

import java.util.List;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.escape.Sampler;
import mandelreel.machine.Crew;
import mandelreel.preset.Size;

/**
 * Draws views from tiles of counts that are anchored in the plane, one level to each doubling, like
 * a map's. Safe for any number of threads.
 */
final class Pyramid {
  private final Film film;
  private final Density density;
  private final Sheets sheets;
  private final TileCache cache;
  private final Crew crew;
  private final Spares<TileBuilder> plain = new Spares<>(() -> new TileBuilder(false));
  private final Spares<TileBuilder> withDistances = new Spares<>(() -> new TileBuilder(true));
  private final Spares<TilePainter> painters;

  Pyramid(Film film, Density density, TileCache cache, Crew crew) {
    this.film = film;
    this.density = density;
    this.cache = cache;
    this.crew = crew;
    sheets = new Sheets(film);
    painters = new Spares<>(() -> new TilePainter(sheets.table(), density.size().shorterSide()));
  }

  boolean pays(int frame) {
    return sheets.pays(frame);
  }

  /** Draws rows of one moment of a frame, at the density's size, to the start of {@code pixels}. */
  void draw(int frame, Shot shot, View moment, int top, int bottom, int[] pixels) {
    // The frame's own view picks the levels, so that all its moments use the same tiles.
    List<Sheet> used = sheets.of(frame);
    Sheet coarse = used.get(0);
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
    private final Sheet coarse;
    private final Sheet fine;
    private final Canvas canvas;
    private final double ripeness;

    Drawing(Shot shot, Sheet coarse, Sheet fine, Canvas canvas) {
      this.shot = shot;
      this.coarse = coarse;
      this.fine = fine;
      this.canvas = canvas;
      ripeness = density.ripeness(shot.view());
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
      crew.forEach(
          columns * rows,
          i -> painters.use(painter -> drawPlace(left + i % columns, top + i / columns, painter)));
    }

    private void drawPlace(long x, long y, TilePainter painter) {
      long column = coarse.columns().tile() + x;
      long row = coarse.rows().tile() + y;
      double re = (double) x * Tile.CELLS;
      double im = (double) y * Tile.CELLS;
      Footprint whole = new Footprint(canvas, re, im, Tile.CELLS);
      int weight = Density.finerWeight(column, row, ripeness);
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

  private Tile tile(Sheet sheet, long column, long row) {
    return cache.get(
        sheet.key(column, row),
        () -> {
          Sampler sampler = film.samplers().of(sheet.region());
          double left = sheet.columns().firstSample(column);
          double top = sheet.rows().firstSample(row);
          Spares<TileBuilder> builders = sheet.demands().distances() ? withDistances : plain;
          return builders.get(builder -> builder.build(sampler, left, top, sheet.demands()));
        });
  }

  private static long placeOf(double samples) {
    return (long) Math.floor(samples / Tile.CELLS);
  }
}
