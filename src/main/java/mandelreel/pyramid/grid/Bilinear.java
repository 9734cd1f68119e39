package mandelreel.pyramid.grid;

import mandelreel.pixel.Filters;
import mandelreel.pixel.Rgb;

/** Reads a grid of {@link Rgb} colors between its points. For one thread at a time. */
public final class Bilinear {
  private final Filters filters = Filters.fastest();
  private final Filters.Kernel rows = new Filters.Kernel();
  private final long[] line = new long[2 * Tile.SIDE + 1];

  /** A place on the grid or a step: u in the low half and v in the high. */
  public static long pack(int u, int v) {
    return u + ((long) v << 32);
  }

  /**
   * Along a line, whose places have 16 bits of fraction. Vectors would be no faster, since they
   * cannot gather as quickly.
   */
  public void interpolate(
      long[] colors, int width, long first, long step, long[] out, int from, int to) {
    if (step == (int) step) {
      interpolateRow(colors, width, first, step, out, from, to);
    } else if (width == Tile.SIDE) {
      // With a constant width, the JIT checks two indices in place of four.
      along(colors, Tile.SIDE, first, step, out, from, to);
    } else {
      along(colors, width, first, step, out, from, to);
    }
  }

  private static void along(
      long[] colors, int width, long first, long step, long[] out, int from, int to) {
    long place = first;
    for (int i = from; i < to; i++, place += step) {
      int at = (int) (place >>> 48) * width + ((int) place >>> 16);
      long right = place >>> (16 - Rgb.WEIGHT_BITS) & (Rgb.WHOLE - 1);
      long down = place >>> (48 - Rgb.WEIGHT_BITS) & (Rgb.WHOLE - 1);
      long corner = colors[at];
      long across = colors[at + 1] - corner;
      long below = colors[at + width];
      long twist = colors[at + width + 1] - below - across;
      long sum = corner * Rgb.WHOLE + across * right + (below - corner) * down;
      out[i] = Rgb.weighed(sum + twist * ((right * down) >> Rgb.WEIGHT_BITS));
    }
  }

  /** The same where the line is a row, which takes half the time. */
  private void interpolateRow(
      long[] colors, int width, long first, long step, long[] out, int from, int to) {
    int down = (int) (first >>> (48 - Rgb.WEIGHT_BITS)) & (Rgb.WHOLE - 1);
    rows.clear();
    rows.add(0, Rgb.WHOLE - down);
    rows.add(width, down);
    long[] row = line;
    filters.convolve(colors, (int) (first >>> 48) * width, width, rows, row, 0);
    for (int i = from, u = (int) first; i < to; i++, u += (int) step) {
      int at = u >>> 16 & (2 * Tile.SIDE - 1);
      out[i] = Rgb.mix(row[at], row[at + 1], u >>> (16 - Rgb.WEIGHT_BITS) & (Rgb.WHOLE - 1));
    }
  }
}
