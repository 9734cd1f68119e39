package mandelreel.pyramid.grid;

import java.util.List;
import mandelreel.color.PackedSamples;
import mandelreel.color.shade.Colorizer;

/**
 * The samples of one square of the plane, on a grid of {@link #SIDE} by {@link #SIDE}, or on a
 * thinned one where the rest can be interpolated. A few samples overlap each neighbour, so a tile
 * can be filtered and drawn alone.
 *
 * @param shift the grid keeps every 2^shift-th sample
 * @param strips the samples row by row: a full grid in pieces of {@link #STRIP}, which are shaded
 *     as they are, and a thinned grid in one
 * @param late the samples that are inside under some frames' limits only, each as its index times
 *     2^32 plus its whole count, in rising order
 * @param detail the share of the full grid that was counted, and not interpolated
 */
public record Tile(int shift, List<PackedSamples> strips, long[] late, double detail) {
  /** The shift of a tile of one color, which keeps only its corners. */
  public static final int FLAT = 7;

  public static final int SIDE = 1 << FLAT;

  /** The samples along a side that are the tile's own. */
  public static final int CELLS = SIDE - 4;

  /** The index at a tile's edge. It lies between samples, so none falls on the real axis. */
  public static final double EDGE = (SIDE - CELLS - 1) / 2.0;

  public static final int STRIP = Colorizer.MOST_SAMPLES;

  public static final int CHANNEL_BYTES = SIDE * SIDE * Float.BYTES;

  /** A thinned grid also has the row and column just past the full one. */
  public static int width(int shift) {
    return shift == 0 ? SIDE : (SIDE >> shift) + 1;
  }

  /**
   * Whether finer tiles would show the same. That is not known of a flat tile: a filament may run
   * between samples that are all inside.
   */
  public boolean smooth() {
    return shift > 0 && shift < FLAT;
  }

  public long bytes() {
    return 300L * strips.size()
        + (long) Float.BYTES * width(shift) * width(shift) * strips.get(0).channels().size()
        + (long) Long.BYTES * late.length;
  }
}
