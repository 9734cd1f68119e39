package mandelreel.pyramid.paint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mandelreel.color.Colorizer;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.sample.Channel;

/** Draws a {@link Tile} onto its pixels. One painter serves one thread at a time. */
public final class TilePainter {
  /** An opacity of one. */
  public static final int OPAQUE = 256;

  /**
   * The filter's variance, in samples, is this plus the next times the density. Both were fitted to
   * supersampled frames.
   */
  private static final double LEAST_VARIANCE = 0.05;

  private static final double VARIANCE_PER_DENSITY = 0.2;

  private final PixelLoops loops = PixelLoops.fastest();
  private final RowBatch batch = new RowBatch(loops);
  private final int[] colors = new int[Tile.SIDE * Tile.SIDE];
  private final int[] halfFiltered = new int[colors.length];

  /** For a smooth tile's samples at the batch's pixels, by the tile's channels. */
  private final Map<Set<Channel>, PackedSamples> room = new HashMap<>();

  private final Magnifier[] magnifiers = new Magnifier[Channel.values().length];

  public TilePainter() {
    Arrays.setAll(magnifiers, i -> new Magnifier(loops));
  }

  /** Paints over what is there, with an opacity of up to {@link #OPAQUE}. */
  public void paint(Tile tile, Footprint footprint, int opacity) {
    if (tile.smooth()) {
      paintSmooth(tile, footprint, opacity);
    } else if (tile.shift() == Tile.FLAT) {
      paintFlat(tile, footprint, opacity);
    } else {
      paintDetailed(tile, footprint, opacity);
    }
  }

  /** Colors the samples, filters them to about a pixel's square, and interpolates the colors. */
  private void paintDetailed(Tile tile, Footprint footprint, int opacity) {
    Canvas canvas = footprint.canvas();
    canvas.colorizer().color(tile.samples(), tile.samples().size(), footprint.screen(), colors);
    long[] late = tile.late();
    for (int i = late.length - 1; i >= 0 && late[i] >> 32 >= canvas.limit(); i--) {
      colors[(int) late[i]] = canvas.colorizer().style().interior();
    }
    filter(footprint.density());
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = batch.take(footprint, row);
      loops.interpolate(
          colors, Tile.SIDE, batch.positions(footprint, 0), batch.size(), batch.pixels);
      batch.put(canvas, opacity);
    }
  }

  /**
   * Three weights along each axis. Where samples are sparse this blurs more than a pixel's square
   * would, which removes more noise than detail.
   */
  private void filter(double density) {
    double variance = LEAST_VARIANCE + VARIANCE_PER_DENSITY * density;
    double outer = Math.min(1.0 / 3, variance / 2);
    int weight = (int) Math.rint(256 * outer);
    loops.blur(colors, Tile.SIDE, weight, halfFiltered);
    loops.blur(halfFiltered, 1, weight, colors);
  }

  /**
   * Color is as good as linear across a pixel, so this interpolates samples and colors the pixels.
   */
  private void paintSmooth(Tile tile, Footprint footprint, int opacity) {
    Colorizer colorizer = footprint.canvas().colorizer();
    Screen screen = footprint.screen();
    PackedSamples atPixels =
        room.computeIfAbsent(
                tile.samples().channels().keySet(),
                wanted -> PackedSamples.blank(wanted, PixelLoops.BATCH))
            .from(tile.samples().base());
    List<float[]> grids = tile.samples().arrays();
    List<float[]> values = atPixels.arrays();
    for (Magnifier magnifier : magnifiers) {
      magnifier.begin();
    }
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = batch.take(footprint, row);
      if (footprint.upright()) {
        for (int i = 0; i < grids.size() && batch.size() > 0; i++) {
          magnifiers[i].interpolate(grids.get(i), tile.shift(), footprint, batch, values.get(i));
        }
      } else {
        int[] positions = batch.positions(footprint, tile.shift());
        for (int i = 0; i < grids.size(); i++) {
          loops.interpolate(
              grids.get(i), Tile.width(tile.shift()), positions, batch.size(), values.get(i));
        }
      }
      colorizer.color(atPixels, batch.size(), screen, batch.pixels);
      batch.put(footprint.canvas(), opacity);
    }
  }

  private void paintFlat(Tile tile, Footprint footprint, int opacity) {
    footprint.canvas().colorizer().color(tile.samples(), 1, footprint.screen(), colors);
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = batch.take(footprint, row);
      Arrays.fill(batch.pixels, 0, batch.size(), colors[0]);
      batch.put(footprint.canvas(), opacity);
    }
  }
}
