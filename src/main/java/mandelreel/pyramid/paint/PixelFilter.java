package mandelreel.pyramid.paint;

import mandelreel.color.Coloring;
import mandelreel.color.Style;
import mandelreel.pixel.Filters;
import mandelreel.pixel.Rgb;
import mandelreel.pyramid.grid.Layout;
import mandelreel.pyramid.grid.Tile;

/**
 * The blur, along each axis of a tile, after which bilinear interpolation gives about the mean over
 * a pixel's square.
 *
 * @param grid where the filtered colors lie
 * @param weight of the first and of the last tap, as a share of {@link Rgb#WHOLE}
 */
record PixelFilter(Grid grid, int weight) {
  /** The kinds of filter. Each leaves the colors at other places among the samples. */
  enum Grid {
    NARROW(3, 0),
    WIDE(4, 0),

    /** Keeps every second color along each axis, since a pixel spans several. */
    HALVED(4, 1);

    final int taps;
    final int shift;

    Grid(int taps, int shift) {
      this.taps = taps;
      this.shift = shift;
    }

    /** A filter moves colors up and to the left by half its length. */
    Layout layout() {
      return new Layout(Tile.SIDE >> shift, shift, (taps - 1) / 2.0);
    }
  }

  /**
   * Counts are noisy near the set, so some more blur removes more noise than detail. These
   * variances are in samples, and were fitted to supersampled frames.
   */
  private static final double FOR_NOISY = 0.3;

  private static final double FOR_CLEAN = 0.16;

  /** In pixels: what chroma wants more. A pixel twice as wide accounts for a quarter. */
  private static final double FOR_CHROMA = 0.32;

  /** The variance that bilinear interpolation adds by itself. */
  private static final double BILINEAR = 1.0 / 6;

  /** Aligned samples are not interpolated, which leaves fewer errors to blur away. */
  private static final double SPARED_IF_ALIGNED = 0.1;

  /** The most for three taps, and the least for four. */
  private static final double WIDE = 0.6;

  /**
   * About the least that half the colors can have. Below it a tile would turn sharper at a stroke.
   */
  private static final double HALVED = 0.85;

  /** The filter for colors that serve one frame. */
  static PixelFilter of(Moment moment, boolean aligned) {
    double variance = variance(moment) - (aligned ? SPARED_IF_ALIGNED : BILINEAR);
    return of(variance < WIDE && !aligned ? Grid.NARROW : Grid.WIDE, variance);
  }

  /** The grid for colors that are kept from one moment to another. */
  static Grid gridToKeep(Moment first, Moment last) {
    double least = Math.min(variance(first), variance(last));
    double mean = (variance(first) + variance(last)) / 2;
    return least >= HALVED ? Grid.HALVED : mean - BILINEAR < WIDE ? Grid.NARROW : Grid.WIDE;
  }

  static PixelFilter of(Moment moment, Grid grid) {
    return of(grid, variance(moment) - BILINEAR * (1 << (2 * grid.shift)));
  }

  private static PixelFilter of(Grid grid, double variance) {
    double share =
        grid.taps == 3 ? Math.min(1.0 / 3, variance / 2) : Math.min(0.25, (variance - 0.25) / 4);
    return new PixelFilter(grid, Filters.nearestWeight(share));
  }

  /**
   * The outer weight of three taps for chroma, in 64ths. The cells of its grid are twice as wide,
   * and each is a mean of four samples.
   */
  static int chromaWeight(Moment moment) {
    double wanted = variance(moment) + FOR_CHROMA * moment.density() * moment.density();
    double inCells = (wanted - 0.25) / 4 - BILINEAR;
    return (int) Math.round(Rgb.WHOLE * Math.max(0, Math.min(1.0 / 3, inCells / 2)));
  }

  private static double variance(Moment moment) {
    Style style = moment.colorizer().style();
    double extra = FOR_CLEAN;
    if (style.coloring() == Coloring.COUNT && style.showsColor()) {
      extra += (FOR_NOISY - FOR_CLEAN) * (1 - style.crispness());
    }
    return moment.density() * moment.density() / 12 + extra;
  }
}
