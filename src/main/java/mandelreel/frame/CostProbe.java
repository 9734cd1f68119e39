package mandelreel.frame;

import java.util.Random;
import mandelreel.camera.Projection;
import mandelreel.color.Dial;
import mandelreel.color.Screen;
import mandelreel.color.shade.Colorizer;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.number.Log2;
import mandelreel.pixel.Rgb;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.pyramid.Density;
import mandelreel.pyramid.LevelPlanner;
import mandelreel.pyramid.PyramidLevel;
import mandelreel.pyramid.StripPool;
import mandelreel.pyramid.TileBuilder;
import mandelreel.pyramid.grid.Tile;
import mandelreel.sample.Sampler;

/** Finds what a frame costs by building a few of its tiles against the clock. For one thread. */
public final class CostProbe {
  private static final int TILES = 4;

  /** Look and averaging a sample of a frame that is computed alone. */
  private static final double SECONDS_PER_SAMPLE_ALONE = 4e-9;

  /** A tile counts mostly its dearest samples. An average one costs about this share of those. */
  private static final double AVERAGE_SHARE = 0.55;

  /** A cycle of colors changes a picture about as much as this many doublings. */
  private static final double DOUBLINGS_PER_CYCLE = 0.5;

  /** The samples that probing one doubling amounts to, with its raised limits. */
  private static final double PROBED_SAMPLES = 16_000;

  /** Levels of brightness that an encoder would not spend a bit on. */
  private static final double UNNOTICED = 6;

  private final Film film;
  private final LevelPlanner levels;
  private final Density density;
  private final Random places = new Random(0);

  public CostProbe(Film film) {
    this.film = film;
    levels = new LevelPlanner(film);
    density = Density.of(film.preset());
  }

  /** Each call looks at other tiles. */
  public FrameCost of(int frame) {
    Shot shot = film.shot(frame);
    Settings settings = film.settings();
    Size size = settings.size();
    // The tiles that a dive adds belong to the level below the coarsest.
    int exponent = density.coarsestExponent(shot.view()) - 1;
    PyramidLevel level = levels.survey(frame, frame, frame, exponent);
    Projection projection =
        Projection.of(shot.view(), size.width(), size.height(), false, exponent)
            .restretched(shot.view().stretch(), level.region().stretch());
    Sampler sampler = film.samplers().of(level.region());
    TileBuilder builder = new TileBuilder(level.demands().channels(), new StripPool());
    Colorizer colorizer = film.shading().colorizer(shot.look(), level.demands().scale());
    double counted = 0;
    double seconds = 0;
    double detail = 0;
    double busyness = 0;
    for (int i = 0; i < TILES; i++) {
      double x = size.width() * (i + places.nextDouble()) / TILES;
      double y = size.height() * places.nextDouble();
      double left = projection.re(x, y) - Tile.SIDE / 2.0;
      long start = System.nanoTime();
      Tile tile =
          builder.build(sampler, left, projection.im(x, y) - Tile.SIDE / 2.0, level.demands());
      seconds += (System.nanoTime() - start) / 1e9;
      counted += tile.detail() * Tile.SIDE * Tile.SIDE;
      detail += tile.shift() == 0 ? 1.0 / TILES : 0;
      busyness +=
          busyness(
                  tile,
                  colorizer,
                  Shot.screen(projection, size, 1),
                  (int) Math.ceil(projection.pixel()))
              / TILES;
    }
    double motion = motion(frame);
    double probing = seconds / counted * PROBED_SAMPLES * Math.min(1, motion);
    if (!levels.pays(frame)) {
      double counting =
          levels.samplesCounted(frame)
              * (AVERAGE_SHARE * seconds / counted + SECONDS_PER_SAMPLE_ALONE);
      return new FrameCost(counting + probing, detail, busyness, motion);
    }
    double counting = levels.newTiles(frame) * seconds / TILES;
    return new FrameCost(counting + probing, detail, busyness, motion);
  }

  private double motion(int frame) {
    double cycles = phase(frame) - phase(Math.max(0, frame - 1));
    return FrameCost.motion(film, frame) + DOUBLINGS_PER_CYCLE * Math.abs(cycles);
  }

  private double phase(int frame) {
    return film.shot(frame).look().style().get(Dial.PHASE);
  }

  private static double busyness(
      Tile tile, Colorizer colorizer, Screen screen, int samplesPerPixel) {
    int step = Math.max(1, Math.min(Tile.SIDE / 4, samplesPerPixel));
    if (tile.shift() > 0) {
      return 0;
    }
    long[] colors = new long[Tile.SIDE * Tile.SIDE];
    for (int i = 0; i < tile.strips().size(); i++) {
      colorizer.color(tile.strips().get(i), Tile.STRIP, screen, colors, i * Tile.STRIP);
    }
    double bits = 0;
    int count = 0;
    for (int y = 0; y + step < Tile.SIDE; y += 2 * step) {
      for (int x = 0; x + step < Tile.SIDE; x += 2 * step, count++) {
        int at = y * Tile.SIDE + x;
        int below = at + step * Tile.SIDE;
        int twist =
            green(colors[at])
                - green(colors[at + step])
                - green(colors[below])
                + green(colors[below + step]);
        bits += Log2.of(Math.max(1, Math.abs(twist) / UNNOTICED));
      }
    }
    return bits / count;
  }

  private static int green(long color) {
    return Rgb.green(color) / Rgb.LEVEL;
  }
}
