package mandelreel.frame;

import java.util.ArrayList;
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
  /** Tiles are handed to threads in runs, which share their scratch and their cache lines. */
  private static final int TILES_PER_TASK = 4;

  private final Film film;
  private final Density density;
  private final Sheets sheets;
  private final TileCache cache;
  private final Crew crew;
  private final Spares<TileBuilder> builders = new Spares<>(TileBuilder::new);
  private final Spares<TilePainter> painters;

  Pyramid(Film film, Density density, TileCache cache, Crew crew) {
    this.film = film;
    this.density = density;
    this.cache = cache;
    this.crew = crew;
    sheets = new Sheets(film);
    painters = new Spares<>(() -> new TilePainter(sheets.table()));
  }

  boolean pays(int frame) {
    return sheets.pays(frame);
  }

  /** Draws rows of one moment of a frame, at the density's size, to the start of {@code pixels}. */
  void draw(int frame, Shot shot, View moment, int top, int bottom, int[] pixels) {
    List<Patch> patches = patches(frame, shot.view(), moment, top, bottom, pixels);
    crew.forEach(
        (patches.size() + TILES_PER_TASK - 1) / TILES_PER_TASK,
        task -> {
          int end = Math.min(patches.size(), (task + 1) * TILES_PER_TASK);
          painters.use(
              painter -> {
                for (Patch patch : patches.subList(task * TILES_PER_TASK, end)) {
                  painter.paint(tile(patch), shot, patch.footprint());
                }
              });
        });
  }

  /** A tile and where it shows. */
  private record Patch(Sheet sheet, long column, long row, Footprint footprint) {}

  private Tile tile(Patch patch) {
    Sheet sheet = patch.sheet();
    return cache.get(
        sheet.key(patch.column(), patch.row()),
        () -> {
          Sampler sampler = film.samplers().of(sheet.region());
          double left = sheet.columns().firstSample(patch.column());
          double top = sheet.rows().firstSample(patch.row());
          return builders.get(builder -> builder.build(sampler, left, top, sheet.demands()));
        });
  }

  /** The frame's own view picks the levels, so that all its moments use the same tiles. */
  private List<Patch> patches(
      int frame, View view, View moment, int top, int bottom, int[] pixels) {
    List<Sheet> used = sheets.of(frame);
    Sheet coarse = used.get(0);
    Sheet fine = used.get(1);
    int exponent = coarse.region().exponent();
    double splitShare = density.splitShare(view);
    Size size = film.settings().size();
    Projection projection =
        Projection.of(
                moment.from(coarse.anchor()),
                size.width(),
                size.height(),
                film.settings().imaginaryUp(),
                exponent)
            .subdivided(density.subdivision())
            .from(-coarse.columns().offset(), -coarse.rows().offset());
    int width = density.size().width();
    Canvas canvas = new Canvas(pixels, width, top, bottom, projection);
    double re = projection.re(width / 2.0, (top + bottom) / 2.0);
    double im = projection.im(width / 2.0, (top + bottom) / 2.0);
    double reachRe = reach(projection.reX(), projection.reY(), canvas);
    double reachIm = reach(projection.imX(), projection.imY(), canvas);
    List<Patch> patches = new ArrayList<>();
    for (long y = tileAt(im - reachIm); y <= tileAt(im + reachIm); y++) {
      for (long x = tileAt(re - reachRe); x <= tileAt(re + reachRe); x++) {
        long column = coarse.columns().tile() + x;
        long row = coarse.rows().tile() + y;
        int parts = Density.splits(column, row, splitShare) ? 2 : 1;
        double side = (double) Tile.CELLS / parts;
        for (int part = 0; part < parts * parts; part++) {
          int right = part % 2;
          int down = part / 2;
          Footprint footprint =
              new Footprint(canvas, (x * parts + right) * side, (y * parts + down) * side, side);
          if (footprint.visible()) {
            Sheet sheet = parts == 1 ? coarse : fine;
            patches.add(new Patch(sheet, column * parts + right, row * parts + down, footprint));
          }
        }
      }
    }
    return patches;
  }

  private static double reach(double perColumn, double perRow, Canvas canvas) {
    int rows = canvas.bottom() - canvas.top();
    return (Math.abs(perColumn) * canvas.width() + Math.abs(perRow) * rows) / 2 + 1;
  }

  private static long tileAt(double samples) {
    return (long) Math.floor(samples / Tile.CELLS);
  }
}
