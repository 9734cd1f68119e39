package mandelreel.frame;

import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;

/**
 * How finely the pyramid is sampled. Densities are in samples along a pixel's side.
 *
 * <p>Each tile gives way to the four finer ones at a density of its own, between {@code least} and
 * {@code most}. So a level arrives tile by tile, scattered over the picture and over half a
 * doubling, and sharpness never jumps.
 *
 * @param subdivision above {@code antialias = 2}, a picture this many times finer is drawn and then
 *     averaged down, since the pyramid's own filter is only roughly a pixel's square
 * @param size of that finer picture
 */
record Density(int subdivision, Size size, double least, double most) {
  /** Per unit of {@code antialias}. Lower values fail the bound on error in the tests. */
  private static final double LEAST = Double.parseDouble(System.getProperty("least", "0.85"));

  private static final double MOST = LEAST * Double.parseDouble(System.getProperty("most", "1.35"));

  static Density of(Settings settings) {
    int subdivision = (settings.antialias() + 1) / 2;
    double share = (double) settings.antialias() / subdivision;
    Size size = settings.size();
    return new Density(
        subdivision,
        new Size(size.width() * subdivision, size.height() * subdivision),
        LEAST * share,
        MOST * share);
  }

  /** The exponent of the coarsest level that a view uses. */
  int coarseExponent(View view) {
    return Projection.exponentFor(view, size.shorterSide() * least);
  }

  /** The density that a level has in a view. */
  double of(View view, int exponent) {
    return StrictMath.pow(2, -view.log2Zoom() - exponent) / size.shorterSide();
  }

  boolean uses(View view, int exponent) {
    int coarse = coarseExponent(view);
    return exponent == coarse || (exponent == coarse - 1 && of(view, coarse) < most);
  }

  /** Whether a tile of the coarse level is too coarse at this density. */
  boolean splits(long column, long row, double density) {
    // Neighbours get far-apart values from the R2 sequence, here as fractions of 2^64.
    long scatter = column * 0xC13FA9A902A6328FL + row * 0x91E10DA5C79E7B1DL;
    return density < least + (most - least) * (scatter >>> 11) * 0x1p-53;
  }

  /** About how many tiles a level has in the widest view that uses it. */
  double tilesPerLevel() {
    double density = least + most;
    return (size.width() * density / Tile.CELLS + 1) * (size.height() * density / Tile.CELLS + 1);
  }
}
