package mandelreel.pyramid.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import mandelreel.camera.Projection;
import mandelreel.pixel.Window;
import mandelreel.preset.Size;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FootprintTest {
  /** The largest video, with each pixel divided into seven by seven. */
  private static final Size HUGE = new Size(7 * 8192, 7 * 4320);

  private static final int SIDE = 200;
  private static final double SQUARE = Tile.CELLS / 4.0;

  /** Borders that run all but along the rows, and through the pixels' centres, are the hardest. */
  @Property(tries = 300, seed = "7")
  void eachPixelBelongsToOneSquareAndLiesOnItsGrid(@ForAll long seed) {
    Random random = new Random(seed);
    double tilt = random.nextInt(3) == 0 ? 0 : Math.pow(10, -random.nextDouble(16));
    double along = random.nextDouble(0.2, 0.6);
    double cos = along * Math.cos(tilt);
    double sin = along * Math.sin(tilt);
    int left = HUGE.width() - SIDE;
    int top = HUGE.height() - SIDE;
    double nudge = random.nextDouble(-1, 1) * Math.pow(10, -random.nextInt(14));
    Projection turned =
        random.nextBoolean()
            ? new Projection(0, cos, sin, 0, -sin, cos, 0)
            : new Projection(0, sin, -cos, 0, -cos, -sin, 0);
    Projection projection =
        turned.from(turned.re(left + 90, top + 90) + nudge, turned.im(left + 90, top + 90) + nudge);
    Window window = new Window(left, top, HUGE.width(), HUGE.height(), new long[SIDE * SIDE]);
    Canvas canvas = Canvas.of(window, HUGE, projection, false);
    for (int i = 0; i < 64; i++) {
      Footprint square =
          new Footprint(
              canvas, Math.floorMod(i, 8) * SQUARE - 124, (i >> 3) * SQUARE - 124, SQUARE);
      GridMap map = square.onto(new Layout(Tile.SIDE, 0, Tile.EDGE));
      for (int row = square.firstRow(); square.visible() && row < square.endRow(); row++) {
        for (int x = square.start(row); x < square.end(row); x++) {
          // In 64ths of a sample, as interpolation sees them.
          int u = map.u(x, row) >> 10;
          int v = map.v(x, row) >> 10;
          boolean within = Math.min(u, v) >= 0 && Math.max(u, v) <= 64 * Tile.CELLS;
          window.pixels()[window.index(x, row)] += within ? 1 : 100;
        }
      }
    }
    assertThat(window.pixels()).containsOnly(1);
  }
}
