package mandelreel.pyramid.paint;

import java.util.List;
import mandelreel.color.PackedSamples;
import mandelreel.pixel.Rgb;
import mandelreel.pyramid.grid.Layout;
import mandelreel.pyramid.grid.Tile;
import mandelreel.sample.Channel;

/**
 * Colors a smooth tile, on the coarsest grid between whose points colors can be interpolated. That
 * is mostly the tile's own. Where a palette's corner or a highlight crosses it, samples are
 * interpolated first. For one thread at a time.
 */
final class SmoothShader {
  /**
   * Second differences of colors must stay below this power of two. Interpolating is then off by a
   * quarter of a level along a curve, and by one level at a corner.
   */
  private static final int BEND = 2 * Rgb.LEVEL;

  private static final int WIDEST = Tile.SIDE + 1;

  /** The result. */
  final long[] colors = new long[WIDEST * (WIDEST + 1)];

  private final PackedSamples strip = PackedSamples.blank(List.of(Channel.values()), Tile.STRIP);
  private final float[] line = new float[WIDEST];

  /** Fills in {@link #colors}, and returns where they lie. */
  Layout shade(Tile tile, Moment moment) {
    for (int shift = tile.shift(); ; shift--) {
      Layout layout = Layout.thinned(shift);
      shade(tile, moment, layout);
      if (shift == 0 || isStraight(layout.width())) {
        return layout;
      }
    }
  }

  private void shade(Tile tile, Moment moment, Layout layout) {
    PackedSamples own = tile.strips().get(0);
    PackedSamples samples = strip.from(own.base());
    int width = layout.width();
    int rows = Tile.STRIP / width;
    for (int top = 0; top < width; top += rows) {
      int bottom = Math.min(width, top + rows);
      for (Channel channel : moment.colorizer().channels()) {
        refine(own.channel(channel), tile.shift(), layout, top, bottom, samples.channel(channel));
      }
      int count = (bottom - top) * width;
      moment.colorizer().color(samples, count, moment.screen(), colors, top * width);
    }
  }

  /** Writes a range of a layout's rows, from the samples of a tile with this shift. */
  private void refine(float[] grid, int shift, Layout layout, int top, int bottom, float[] out) {
    int width = layout.width();
    int finer = shift - layout.shift();
    if (finer == 0) {
      System.arraycopy(grid, top * width, out, 0, (bottom - top) * width);
      return;
    }
    int coarse = Tile.width(shift);
    for (int y = top; y < bottom; y++) {
      int above = Math.min(y >> finer, coarse - 2);
      mixRows(grid, above * coarse, coarse, (float) y / (1 << finer) - above);
      stretch(coarse, finer, out, (y - top) * width);
    }
  }

  private void mixRows(float[] grid, int from, int width, float share) {
    for (int x = 0; x < width; x++) {
      line[x] = grid[from + x] + (grid[from + width + x] - grid[from + x]) * share;
    }
  }

  private void stretch(int width, int finer, float[] out, int at) {
    for (int step = 0; step < 1 << finer; step++) {
      float share = (float) step / (1 << finer);
      for (int x = 0; x < width - 1; x++) {
        out[at + (x << finer) + step] = line[x] + (line[x + 1] - line[x]) * share;
      }
    }
    out[at + ((width - 1) << finer)] = line[width - 1];
  }

  private boolean isStraight(int width) {
    long beyond = bends(width, width * (width - 1), width);
    for (int y = 0; y < width && beyond == 0; y++) {
      beyond = bends(y * width + 1, (y + 1) * width - 1, 1);
    }
    return beyond == 0;
  }

  /**
   * Zero if a range of colors is straight along a stride. Lifted by the bound, a small second
   * difference has only low bits, while a negative one borrows and sets high ones.
   */
  private long bends(int from, int to, int stride) {
    long bits = 0;
    for (int i = from; i < to; i++) {
      bits |= colors[i - stride] + colors[i + stride] - 2 * colors[i] + BEND * Rgb.EACH;
    }
    return bits & ~((2 * BEND - 1) * Rgb.EACH);
  }
}
