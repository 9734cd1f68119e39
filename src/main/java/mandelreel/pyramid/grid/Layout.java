package mandelreel.pyramid.grid;

/**
 * Where a grid of colors lies among the samples of its tile.
 *
 * @param width the distance from one row to the next, in its array
 * @param shift its points are 2^shift samples apart
 * @param origin where its first point is, along either axis
 */
public record Layout(int width, int shift, double origin) {
  /** That of a thinned tile's own samples. */
  public static Layout thinned(int shift) {
    return new Layout((Tile.SIDE >> shift) + 1, shift, 0);
  }
}
