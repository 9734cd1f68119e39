package mandelreel.frame;

import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.number.Log2;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;

/**
 * How finely the pyramid is sampled. Densities are in samples along a pixel's side.
 *
 * <p>Each tile gives way to the four finer ones at a density of its own, between {@code least} and
 * twice that. So new tiles arrive at an even rate, scattered over the picture, and every frame has
 * the same mix of densities: nothing marks a doubling.
 *
 * @param subdivision above {@code antialias = 2}, a picture this many times finer is drawn and then
 *     averaged down, since the pyramid's own filter is only roughly a pixel's square
 * @param size of that finer picture
 */
record Density(int subdivision, Size size, double least) {
  /**
   * Per unit of {@code antialias}. It keeps frames closer to the truth than those computed alone.
   */
  private static final double LEAST = 0.66;

  /** The mean square of a number whose logarithm is spread evenly from that of 1 to that of 2. */
  private static final double MEAN_SQUARE = 2.16;

  static Density of(Settings settings) {
    // Odd, since the mean of an even number of colours often ties, and rounding that adds error.
    int subdivision = (settings.antialias() - 1) | 1;
    Size size = settings.size();
    return new Density(
        subdivision,
        new Size(size.width() * subdivision, size.height() * subdivision),
        LEAST * settings.antialias() / subdivision);
  }

  /** The exponent of the coarser of the two levels that a view uses. */
  int coarseExponent(View view) {
    return Projection.exponentFor(view, size.shorterSide() * least);
  }

  boolean uses(View view, int exponent) {
    int coarse = coarseExponent(view);
    return exponent == coarse || exponent == coarse - 1;
  }

  /** The share of the coarse level's tiles that have given way to finer ones in a view. */
  double splitShare(View view) {
    double log2Least = Log2.of(size.shorterSide() * least);
    return 1 - (-view.log2Zoom() - log2Least - coarseExponent(view));
  }

  /** Whether a tile is among that share. */
  static boolean splits(long column, long row, double share) {
    // Neighbours get far-apart values from the R2 sequence, here as fractions of 2^64.
    long scatter = column * 0xC13FA9A902A6328FL + row * 0x91E10DA5C79E7B1DL;
    return (scatter >>> 11) * 0x1p-53 < share;
  }

  /** About how many tiles a dive needs for each doubling. */
  double tilesPerLevel() {
    return tilesAt(least * Math.sqrt(4 * MEAN_SQUARE));
  }

  /** About how many tiles one frame shows. */
  double tilesPerFrame() {
    return tilesAt(least * MEAN_SQUARE);
  }

  private double tilesAt(double density) {
    return (size.width() * density / Tile.CELLS + 1) * (size.height() * density / Tile.CELLS + 1);
  }
}
