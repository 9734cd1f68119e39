package mandelreel.pyramid.paint;

import java.util.Arrays;
import java.util.List;
import mandelreel.color.PackedSamples;
import mandelreel.pixel.Rgb;
import mandelreel.pixel.Window;
import mandelreel.sample.Channel;

/** Draws {@link Patch}es. One painter serves one thread at a time. */
public final class TilePainter {
  private final TileShader shader = new TileShader();
  private final Bilinear bilinear = new Bilinear();
  private final PixelLoops loops = PixelLoops.fastest();
  private final RowBatch batch = new RowBatch(loops);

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

  /** Interpolates the tile's filtered colors. */
  private void paintDetailed(Patch patch) {
    Footprint footprint = patch.footprint();
    Window window = footprint.canvas().window();
    PixelFilter.Grid grid = shader.shade(patch);
    double scale = 1.0 / (1 << grid.shift);
    int width = Tile.SIDE >> grid.shift;
    // With half a weight more, cutting off the weights rounds them.
    double offset = 0.5 / Rgb.WHOLE - grid.moved() * scale;
    long step = Bilinear.fixed(footprint.stepU() * scale, footprint.stepV() * scale);
    for (int row = footprint.firstRow(); row < footprint.endRow(); row++) {
      int start = footprint.start(row);
      int count = footprint.end(row) - start;
      if (count <= 0) {
        continue;
      }
      long place =
          Bilinear.fixed(
              footprint.u(start, row) * scale + offset, footprint.v(start, row) * scale + offset);
      int at = window.index(start, row);
      if (patch.opacity() == Patch.OPAQUE) {
        bilinear.interpolate(shader.colors, width, place, step, window.pixels(), at, at + count);
      } else {
        bilinear.interpolate(shader.colors, width, place, step, batch.pixels, 0, count);
        RowBatch.mix(batch.pixels, 0, count, patch.opacity(), window.pixels(), at);
      }
    }
  }

  /**
   * Color is as good as linear across a pixel, so this interpolates samples and colors the pixels.
   */
  private void paintSmooth(Patch patch) {
    Tile tile = patch.tile();
    Footprint footprint = patch.footprint();
    Moment now = patch.span().now();
    PackedSamples samples = atPixels.from(tile.strips().get(0).base());
    for (Magnifier magnifier : magnifiers) {
      magnifier.begin();
    }
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = batch.take(footprint, row);
      interpolate(tile, now.colorizer().channels(), footprint);
      now.colorizer().color(samples, batch.size(), now.screen(), batch.pixels, 0);
      batch.put(footprint.canvas().window(), patch.opacity());
    }
  }

  private void interpolate(Tile tile, List<Channel> channels, Footprint footprint) {
    int[] positions = footprint.upright() ? null : batch.positions(footprint, tile.shift());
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
    Moment now = patch.span().now();
    now.colorizer().color(patch.tile().strips().get(0), 1, now.screen(), batch.pixels, 0);
    Arrays.fill(batch.pixels, batch.pixels[0]);
    for (int row = footprint.firstRow(); row < footprint.endRow(); ) {
      row = batch.take(footprint, row);
      batch.put(footprint.canvas().window(), patch.opacity());
    }
  }
}
