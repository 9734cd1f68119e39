package mandelreel.pyramid;

import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.number.Log2;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.pyramid.paint.Tile;

/**
 * How finely the pyramid is sampled. Densities are in samples along a pixel's side.
 *
 * <p>Each tile fades into the four finer ones at a density of its own, between {@code least} and
 * twice that. So new tiles arrive gently and all the time, scattered over the picture, and nothing
 * marks a doubling.
 *
 * @param subdivision above {@code antialias = 2}, a picture this many times finer is drawn and then
 *     averaged down, since the pyramid's own filter is only roughly a pixel's square
 * @param size of that finer picture
 */
public record Density(int subdivision, Size size, double least) {
  /**
   * Per unit of {@code antialias}. It keeps frames closer to the truth than those computed alone.
   */
  private static final double LEAST = 0.58;

  /** The share of a doubling for which a tile and its finer ones are blended. */
  private static final double FADE = 0.3;

  /** The density, over {@code least}, at which a tile is first needed: its root mean square. */
  private static final double ARRIVAL = 3.2;

  /** The same for the tiles that a frame shows. */
  private static final double SHOWN = 2.5;

  /** A weight of one, for blending. */
  public static final int OPAQUE = 256;

  /**
   * Relief and outlines are smooth features about a pixel wide. Frames computed alone get those
   * almost exactly, so the pyramid needs more samples to keep up.
   */
  private static final double FOR_SHADING = 1.4;

  public static Density of(Preset preset) {
    Settings settings = preset.settings();
    double least = LEAST * settings.antialias() * (shaded(preset) ? FOR_SHADING : 1);
    // Odd, since the mean of an even number of colors often ties, and rounding that adds error.
    int subdivision = (settings.antialias() - 1) | 1;
    Size size = settings.size();
    return new Density(
        subdivision,
        new Size(size.width() * subdivision, size.height() * subdivision),
        least / subdivision);
  }

  /** Whether any frame needs distance estimates. */
  public static boolean shaded(Preset preset) {
    return preset.keyframes().stream().anyMatch(at -> at.style().shaded());
  }

  /** The exponent of the coarser of the two levels that a view uses. */
  public int coarseExponent(View view) {
    return Projection.exponentFor(view, size.shorterSide() * least);
  }

  boolean uses(View view, int exponent) {
    int coarse = coarseExponent(view);
    return exponent == coarse || exponent == coarse - 1;
  }

  /** How far a view is on the way from its coarse level to the next, from 0 to 1. */
  double lodFraction(View view) {
    double log2Least = Log2.of(size.shorterSide() * least);
    return 1 - (-view.log2Zoom() - log2Least - coarseExponent(view));
  }

  /** The weight of a tile's finer ones, from 0 to {@link #OPAQUE}. */
  static int finerWeight(long column, long row, double lodFraction) {
    // Neighbours get far-apart values from the R2 sequence, here as fractions of 2^64.
    long scatter = column * 0xC13FA9A902A6328FL + row * 0x91E10DA5C79E7B1DL;
    double start = (scatter >>> 11) * 0x1p-53 * (1 - FADE);
    return (int) Math.max(0, Math.min(OPAQUE, Math.rint(OPAQUE * (lodFraction - start) / FADE)));
  }

  /** About how many tiles a dive needs for each doubling. */
  double tilesPerLevel() {
    return tilesAt(least * ARRIVAL);
  }

  /** About how many tiles one frame shows. */
  public double tilesPerFrame() {
    return tilesAt(least * SHOWN);
  }

  private double tilesAt(double density) {
    return (size.width() * density / Tile.CELLS + 1) * (size.height() * density / Tile.CELLS + 1);
  }
}
