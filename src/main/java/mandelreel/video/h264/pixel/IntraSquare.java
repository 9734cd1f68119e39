package mandelreel.video.h264.pixel;

import static mandelreel.pixel.Bytes.EACH_BYTE;
import static mandelreel.pixel.Bytes.EACH_SHORT;
import static mandelreel.pixel.Bytes.load;
import static mandelreel.pixel.Bytes.store;
import static mandelreel.video.h264.pixel.Tile.EVEN_BYTES;

/** Predicts a macroblock in one plane from the samples above it and to its left. */
final class IntraSquare {
  private final byte[] samples;
  private final int stride;
  private final int size;
  private int at;

  IntraSquare(byte[] samples, int stride, int size) {
    this.samples = samples;
    this.stride = stride;
    this.size = size;
  }

  /** Chooses the macroblock, by the index of its first sample. */
  IntraSquare moveTo(int index) {
    at = index;
    return this;
  }

  private int above(int x) {
    return samples[at - stride + x] & 255;
  }

  private int beside(int y) {
    return samples[at + y * stride - 1] & 255;
  }

  void vertical(byte[] tile, int to) {
    for (int x = 0; x < size; x += 8) {
      long eight = load(samples, at - stride + x);
      for (int y = 0; y < size; y++) {
        store(tile, to + Tile.row(y, size) + x, eight);
      }
    }
  }

  void horizontal(byte[] tile, int to) {
    for (int y = 0; y < size; y++) {
      store(tile, to + Tile.row(y, size), beside(y) * EACH_BYTE);
      store(tile, to + Tile.row(y, size) + size - 8, beside(y) * EACH_BYTE);
    }
  }

  /** Luma has one mean. Chroma has one for each block, and two of those prefer one side. */
  void means(boolean left, boolean top, byte[] tile, int to) {
    if (size == 16) {
      long eight = mean(sumBeside(0, 16), sumAbove(0, 16), left, top, 5) * EACH_BYTE;
      for (int i = 0; i < 32; i++) {
        store(tile, (i >> 3) * Tile.ROW + 8 * (i & 7), eight);
      }
      return;
    }
    int upper = sumBeside(0, 4);
    int lower = sumBeside(4, 4);
    int first = sumAbove(0, 4);
    int second = sumAbove(4, 4);
    long upperRow =
        pair(mean(upper, first, left, top, 3), mean(upper, second, left && !top, top, 3));
    long lowerRow =
        pair(mean(lower, first, left, top && !left, 3), mean(lower, second, left, top, 3));
    for (int y = 0; y < 4; y++) {
      store(tile, to + y * Tile.ROW, upperRow);
      store(tile, to + y * Tile.ROW + 8, lowerRow);
    }
  }

  private int sumBeside(int y, int length) {
    int sum = 0;
    for (int i = 0; i < length; i++) {
      sum += beside(y + i);
    }
    return sum;
  }

  private int sumAbove(int x, int length) {
    int sum = 0;
    for (int i = 0; i < length; i++) {
      sum += above(x + i);
    }
    return sum;
  }

  /** The mean of the sides that are used. Both together have 2 to the {@code shift} samples. */
  private static int mean(int beside, int above, boolean left, boolean top, int shift) {
    int sum = (left ? beside : above) + (top ? above : beside);
    return left || top ? (sum + (1 << (shift - 1))) >> shift : 128;
  }

  private static long pair(int first, int second) {
    return (first | (long) second << 32) * 0x01010101L;
  }

  void plane(byte[] tile, int to) {
    int middle = size / 2 - 1;
    int across = 0;
    int down = 0;
    for (int i = 1; i <= size / 2; i++) {
      across += i * (above(middle + i) - above(middle - i));
      down += i * (beside(middle + i) - beside(middle - i));
    }
    // In 32nds of a sample.
    int dx = ((size == 16 ? 5 : 34) * across + 32) >> 6;
    int dy = ((size == 16 ? 5 : 34) * down + 32) >> 6;
    int corner = 16 * (above(size - 1) + beside(size - 1) + 1) - middle * (dx + dy);
    int last = size - 1;
    int right = corner + last * dx;
    if ((corner | right | (corner + last * dy) | (right + last * dy)) >>> 13 == 0) {
      unclippedPlane(corner, dx, dy, tile, to);
      return;
    }
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        tile[to + Tile.row(y, size) + x] = Tile.clip((corner + x * dx + y * dy) >> 5);
      }
    }
  }

  /** With all four corners in range, the even and the odd samples of eight each fit a long. */
  private void unclippedPlane(int corner, int dx, int dy, byte[] tile, int to) {
    for (int x = 0; x < size; x += 8) {
      long even = (corner + x * dx) * EACH_SHORT + dx * 0x0006_0004_0002_0000L;
      for (int y = 0; y < size; y++, even += dy * EACH_SHORT) {
        long odd = even + dx * EACH_SHORT;
        store(
            tile, to + Tile.row(y, size) + x, (even >>> 5 & EVEN_BYTES) | (odd << 3 & ~EVEN_BYTES));
      }
    }
  }
}
