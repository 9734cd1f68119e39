package mandelreel.pyramid.paint;

import java.util.Arrays;
import java.util.List;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.pixel.Filters;
import mandelreel.pixel.Rgb;
import mandelreel.sample.Channel;

/** Draws {@link Patch}es. One painter serves one thread at a time. */
public final class TilePainter {
  private final Filters filters = Filters.fastest();
  private final PixelLoops loops = PixelLoops.fastest();
  private final RowBatch batch = new RowBatch(loops);
  private final long[] colors = new long[Tile.SIDE * Tile.SIDE + 3];

  /** A smooth tile's samples at the batch's pixels. */
  private final PackedSamples atPixels =
      PackedSamples.blank(List.of(Channel.values()), PixelLoops.BATCH);

  private final Magnifier[] magnifiers = new Magnifier[Channel.values().length];

  public TilePainter() {
    Arrays.setAll(magnifiers, i -> new Magnifier(loops));
  }

  /** Paints over what is there. */
  public void paint(Patch patch) {
    if (patch.tile().smooth()) {
      paintSmooth(patch);
    } else if (patch.tile().shift() == Tile.FLAT) {
      paintFlat(patch);
    } else {
      paintDetailed(patch);
    }
  }

  /** Colors the samples, filters them to about a pixel's square, and interpolates the colors. */
  private void paintDetailed(Patch patch) {
    Footprint footprint = patch.footprint();
    PixelFilter filter = PixelFilter.of(footprint, patch.colorizer().style());
    shadeAndFilter(patch, filter);
    // With half a weight less, cutting off the weights rounds them.
    double moved = filter.moved() - 0.5 / Rgb.WHOLE;
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = batch.take(footprint, row);
      loops.interpolate(colors, batch.positions(footprint, 0, moved), batch.size(), batch.pixels);
      batch.put(footprint.canvas().window(), patch.opacity());
    }
  }

  /** Works on a few rows at a time and in place, so that they stay in the nearest cache. */
  private void shadeAndFilter(Patch patch, PixelFilter filter) {
    Footprint footprint = patch.footprint();
    Screen screen = footprint.screen();
    // Interpolation reads one row more, and the filter up to two on each side.
    int firstRow = Math.max(0, footprint.firstSampleRow() - 2);
    int endRow = Math.min(Tile.SIDE, footprint.lastSampleRow() + 4);
    long[] late = patch.tile().late();
    int nextLate = 0;
    int firstStrip = firstRow * Tile.SIDE / Tile.STRIP;
    int done = firstStrip * Tile.STRIP;
    for (int strip = firstStrip; strip * Tile.STRIP < endRow * Tile.SIDE; strip++) {
      int from = strip * Tile.STRIP;
      int to = from + Tile.STRIP;
      patch.colorizer().color(patch.tile().strips().get(strip), Tile.STRIP, screen, colors, from);
      for (; nextLate < late.length && (late[nextLate] >> 32) < to; nextLate++) {
        if ((int) late[nextLate] >= footprint.canvas().limit()) {
          colors[(int) (late[nextLate] >> 32)] = patch.colorizer().interior();
        }
      }
      filters.blur(colors, from, to, 1, filter.taps(), filter.weight());
      int ready = to - (filter.taps() - 1) * Tile.SIDE;
      filters.blur(colors, done, ready, Tile.SIDE, filter.taps(), filter.weight());
      done = ready;
    }
  }

  /**
   * Color is as good as linear across a pixel, so this interpolates samples and colors the pixels.
   */
  private void paintSmooth(Patch patch) {
    Tile tile = patch.tile();
    Footprint footprint = patch.footprint();
    Screen screen = footprint.screen();
    PackedSamples samples = atPixels.from(tile.strips().get(0).base());
    for (Magnifier magnifier : magnifiers) {
      magnifier.begin();
    }
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = batch.take(footprint, row);
      interpolate(tile, patch.colorizer().channels(), footprint);
      patch.colorizer().color(samples, batch.size(), screen, batch.pixels, 0);
      batch.put(footprint.canvas().window(), patch.opacity());
    }
  }

  private void interpolate(Tile tile, List<Channel> channels, Footprint footprint) {
    int[] positions = footprint.upright() ? null : batch.positions(footprint, tile.shift(), 0);
    for (int i = 0; i < channels.size() && batch.size() > 0; i++) {
      float[] grid = tile.strips().get(0).channel(channels.get(i));
      float[] values = atPixels.channel(channels.get(i));
      if (positions == null) {
        magnifiers[i].interpolate(grid, tile.shift(), footprint, batch, values);
      } else {
        loops.interpolate(grid, Tile.width(tile.shift()), positions, batch.size(), values);
      }
    }
  }

  private void paintFlat(Patch patch) {
    Footprint footprint = patch.footprint();
    patch.colorizer().color(patch.tile().strips().get(0), 1, footprint.screen(), colors, 0);
    Arrays.fill(batch.pixels, colors[0]);
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = batch.take(footprint, row);
      batch.put(footprint.canvas().window(), patch.opacity());
    }
  }
}
