package mandelreel.pyramid.paint;

/**
 * The counts of one square of the plane, on a grid of {@link #SIDE} samples, or on every second or
 * fourth of them where the rest can be interpolated. A few samples overlap each neighbour, so a
 * tile can be filtered and drawn alone.
 *
 * @param shift the grid keeps every 2^shift-th sample
 * @param base what was taken off the counts to keep them precise as floats
 * @param planes grids, row by row. The first has counts less {@code base}, or {@link #INSIDE}, and
 *     just one if all samples are alike. Two more, if any, have the distance estimate's vector.
 * @param steepest the largest difference between neighbouring samples, where shift is not 0
 * @param late the samples that are inside under some frames' limits only, each as its whole count
 *     times 2^32 plus its index, in rising order
 */
public record Tile(int shift, int base, float[][] planes, float steepest, long[] late) {
  public static final int SIDE = 128;

  /** The samples along a side that are the tile's own. */
  public static final int CELLS = 122;

  /** The index at a tile's edge. It lies between samples, so none falls on the real axis. */
  public static final double EDGE = (SIDE - CELLS - 1) / 2.0;

  public static final float INSIDE = Float.POSITIVE_INFINITY;

  public static final int PLANE_BYTES = SIDE * SIDE * Float.BYTES;
  public static final int SHADED_PLANES = 3;

  /** A thinned grid also has the row and column just past the full one. */
  public static int width(int shift) {
    return shift == 0 ? SIDE : (SIDE >> shift) + 1;
  }

  public boolean flat() {
    return planes[0].length == 1;
  }

  public long bytes() {
    return 200L
        + (long) Float.BYTES * planes.length * planes[0].length
        + (long) Long.BYTES * late.length;
  }
}
