package mandelreel.pyramid.paint;

import mandelreel.color.ColorTable;
import mandelreel.color.Look;
import mandelreel.color.Shading;
import org.jspecify.annotations.Nullable;

/** Colors the counts of one tile after another as a frame wants them. For one thread at a time. */
final class TileColors {
  private static final int SAMPLES = Tile.SIDE * Tile.SIDE;

  /** A tile is gentle while its color changes by fewer levels than this from pixel to pixel. */
  private static final double GENTLE_STEP = 12;

  private final ColorLoops loops = ColorLoops.fastest();
  private final ColorTable table;
  private final GridUpsampler stretch;
  private final float[][] expanded = new float[Tile.SHADED_PLANES][SAMPLES];

  /** With a spare row, which the filter reads with a weight of zero. */
  private final int[] samples = new int[SAMPLES + Tile.SIDE];

  private float scale;
  private float offset;
  private @Nullable Shading shading;

  /** Borrows the stretch during {@link #ofSamples}. */
  TileColors(ColorTable table, GridUpsampler stretch) {
    this.table = table;
    this.stretch = stretch;
  }

  void begin(Tile tile, Look look, @Nullable Shading shading) {
    double place = look.place(tile.base());
    scale = (float) (1 / look.sensitivity());
    offset = (float) (table.cyclic() ? place - Math.floor(place) : place);
    this.shading = shading;
  }

  /** Whether color is as good as linear across a pixel that is so many samples wide. */
  boolean isGentle(Tile tile, double density) {
    return tile.shift() > 0
        && table.continuous()
        && tile.steepest() * density * scale * table.steepness() < GENTLE_STEP;
  }

  int planesUsed() {
    return shading == null ? 1 : Tile.SHADED_PLANES;
  }

  void color(float[][] planes, int count, int[] out) {
    loops.color(planes[0], count, scale, offset, table, out);
    if (shading != null) {
      loops.shade(planes, count, shading, out);
    }
  }

  /** The colors of the full grid under an iteration limit, valid until the next call. */
  int[] ofSamples(Tile tile, int limit) {
    for (int i = 0; tile.shift() > 0 && i < planesUsed(); i++) {
      expand(tile.planes()[i], tile.shift(), expanded[i]);
    }
    color(tile.shift() > 0 ? expanded : tile.planes(), SAMPLES, samples);
    long[] late = tile.late();
    for (int i = late.length - 1; i >= 0 && late[i] >> 32 >= limit; i--) {
      samples[(int) late[i]] = table.entries()[ColorTable.INTERIOR];
    }
    return samples;
  }

  private void expand(float[] plane, int shift, float[] out) {
    int step = 1 << 16 >> shift;
    stretch.prepare(plane, Tile.width(shift), 0, step, Tile.SIDE, 0, (Tile.SIDE - 1) * step);
    for (int y = 0; y < Tile.SIDE; y++) {
      stretch.row(y * step, out, y * Tile.SIDE);
    }
  }
}
