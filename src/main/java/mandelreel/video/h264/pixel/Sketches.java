package mandelreel.video.h264.pixel;

import static mandelreel.pixel.Bytes.EACH_SHORT;
import static mandelreel.video.h264.pixel.Tile.EVEN_BYTES;

import mandelreel.pixel.Bytes;

/** The {@link Sketch} of each macroblock of a picture. */
final class Sketches {
  private final int columns;
  private final int rows;

  /** For each macroblock, the luma's and then the chroma's. */
  private final long[] sums;

  Sketches(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
    sums = new long[2 * columns * rows];
  }

  /** Sketches a {@link Tile} that starts at an index, and whose rows are so far apart. */
  void put(int column, int row, byte[] tile, int start, int stride) {
    // Rows 2 and 13 of the luma, and 1 and 6 of the chroma.
    int second = start + stride;
    int third = second + stride;
    int at = 2 * (row * columns + column);
    sums[at] = four(tile, third, third + 8, second + 48, second + 56);
    sums[at + 1] =
        four(tile, second + Tile.CB, third + Tile.CB + 8, second + Tile.CR, third + Tile.CR + 8);
  }

  private static long four(byte[] tile, int a, int b, int c, int d) {
    return sum(tile, a) | sum(tile, b) << 16 | sum(tile, c) << 32 | sum(tile, d) << 48;
  }

  private static long sum(byte[] tile, int at) {
    long eight = Bytes.load(tile, at);
    return (((eight & EVEN_BYTES) + (eight >>> 8 & EVEN_BYTES)) * EACH_SHORT) >>> 48;
  }

  void get(int column, int row, Sketch sketch) {
    sketch.luma = sums[2 * (row * columns + column)];
    sketch.chroma = sums[2 * (row * columns + column) + 1];
  }

  /** That of a square at any pixel, from the macroblocks that it overlaps. */
  void interpolate(int left, int top, Sketch sketch) {
    int x = Math.max(0, Math.min(16 * (columns - 1), left));
    int y = Math.max(0, Math.min(16 * (rows - 1), top));
    int at = 2 * ((y >> 4) * columns + (x >> 4));
    int across = 2 * Math.min(1, x & 15);
    int below = at + 2 * columns * Math.min(1, y & 15);
    sketch.luma = Sketch.mix(mix(at, across, x), mix(below, across, x), y & 15);
    sketch.chroma = Sketch.mix(mix(at + 1, across, x), mix(below + 1, across, x), y & 15);
  }

  private long mix(int at, int across, int x) {
    return Sketch.mix(sums[at], sums[at + across], x & 15);
  }
}
