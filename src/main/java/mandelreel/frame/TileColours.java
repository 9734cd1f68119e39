package mandelreel.frame;

import mandelreel.color.ColourTable;
import mandelreel.color.Colouring;
import mandelreel.color.Shading;
import org.jspecify.annotations.Nullable;

/** Colours the counts of one tile after another as a frame wants them. For one thread at a time. */
final class TileColours {
  private static final int SAMPLES = Tile.SIDE * Tile.SIDE;

  /** A tile is gentle while its colour changes by fewer levels than this from pixel to pixel. */
  private static final double GENTLE_STEP = 12;

  private final ColourLoops loops = ColourLoops.fastest();
  private final ColourTable table;
  private final Stretch stretch;
  private final float[][] expanded = new float[Tile.SHADED_PLANES][SAMPLES];

  /** With a spare row, which the filter reads with a weight of zero. */
  private final int[] samples = new int[SAMPLES + Tile.SIDE];

  private float scale;
  private float offset;
  private @Nullable Shading shading;

  /** Borrows the stretch during {@link #ofSamples}. */
  TileColours(ColourTable table, Stretch stretch) {
    this.table = table;
    this.stretch = stretch;
  }

  void begin(Tile tile, Colouring colouring, @Nullable Shading shading) {
    double place = colouring.place(tile.base());
    scale = (float) (1 / colouring.sensitivity());
    offset = (float) (table.cyclic() ? place - Math.floor(place) : place);
    this.shading = shading;
  }

  /** Whether colour is as good as linear across a pixel that is so many samples wide. */
  boolean isGentle(Tile tile, double density) {
    return tile.shift() > 0
        && table.continuous()
        && tile.steepest() * density * scale * table.steepness() < GENTLE_STEP;
  }

  int planesUsed() {
    return shading == null ? 1 : Tile.SHADED_PLANES;
  }

  void colour(float[][] planes, int count, int[] out) {
    loops.colour(planes[0], count, scale, offset, table, out);
    if (shading != null) {
      loops.shade(planes, count, shading, out);
    }
  }

  /** The colours of the full grid under an iteration limit, valid until the next call. */
  int[] ofSamples(Tile tile, int limit) {
    for (int i = 0; tile.shift() > 0 && i < planesUsed(); i++) {
      expand(tile.planes()[i], tile.shift(), expanded[i]);
    }
    colour(tile.shift() > 0 ? expanded : tile.planes(), SAMPLES, samples);
    long[] late = tile.late();
    for (int i = late.length - 1; i >= 0 && late[i] >> 32 >= limit; i--) {
      samples[(int) late[i]] = table.entries()[ColourTable.INTERIOR];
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
