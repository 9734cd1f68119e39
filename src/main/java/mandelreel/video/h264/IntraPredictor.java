package mandelreel.video.h264;

import mandelreel.video.h264.pixel.Blocks;

/**
 * The nine ways to predict a luma block of 8x8 from its border (8.3.2.2). Each predicted sample is
 * one of a few smoothed border samples, so a mode is a table of which.
 */
final class IntraPredictor {
  static final int MODES = 9;
  static final int DC = 2;

  // The border runs up the left side, through the corner, and along the top and beyond it. Both
  // ends are repeated once.
  private static final int CORNER = 9;
  private static final int LENGTH = 27;

  // Where the values start: the filtered border, the mean of each sample of it and the next, its
  // second filtering, and the mean of it all.
  private static final int PAIRS = LENGTH;
  private static final int TRIPLES = 2 * LENGTH;
  private static final int MEAN = 3 * LENGTH;

  private static final byte[] TABLES = new byte[MODES * 64];

  static {
    for (int i = 0; i < TABLES.length; i++) {
      TABLES[i] = (byte) valueIndex(i >> 6, i & 7, i >> 3 & 7);
    }
  }

  private final int[] border = new int[LENGTH];
  private final int[] values = new int[128];
  private int usableModes;

  private static int valueIndex(int mode, int x, int y) {
    return switch (mode) {
      case 0 -> CORNER + 1 + x;
      case 1 -> CORNER - 1 - y;
      case DC -> MEAN;
      case 3 -> TRIPLES + CORNER + 2 + x + y;
      case 4 -> TRIPLES + CORNER + x - y;
      case 5 ->
          2 * x < y
              ? TRIPLES + CORNER + 1 + 2 * x - y
              : (y % 2 == 0 ? PAIRS : TRIPLES) + CORNER + x - y / 2;
      case 6 ->
          2 * y < x
              ? TRIPLES + CORNER - 1 + x - 2 * y
              : (x % 2 == 0 ? PAIRS - 1 : TRIPLES) + CORNER - y + x / 2;
      case 7 -> (y % 2 == 0 ? PAIRS + 1 : TRIPLES + 2) + CORNER + x + y / 2;
      default -> x + 2 * y > 13 ? 1 : (x % 2 == 0 ? PAIRS : TRIPLES) + CORNER - 2 - y - x / 2;
    };
  }

  /** Reads the border of the block that starts at the given index. */
  void load(byte[] plane, int at, int stride, boolean left, boolean top, boolean topRight) {
    for (int i = 0; i < 8; i++) {
      border[CORNER - 1 - i] = plane[at - 1 + i * stride] & 255;
      border[CORNER + 1 + i] = plane[at - stride + i] & 255;
      border[CORNER + 9 + i] = plane[at - stride + (topRight ? 8 + i : 7)] & 255;
    }
    border[CORNER] = left && top ? plane[at - stride - 1] & 255 : border[CORNER + (top ? 1 : -1)];
    smooth(border, 0);
    smooth(values, TRIPLES);
    for (int i = 1; i < LENGTH - 1; i++) {
      values[PAIRS + i] = (values[i] + values[i + 1] + 1) >> 1;
    }
    int sum = 0;
    for (int i = 1; i <= 8; i++) {
      sum += values[left ? CORNER - i : CORNER + i] + values[top ? CORNER + i : CORNER - i];
    }
    values[MEAN] = left || top ? (sum + 8) >> 4 : 128;
    usableModes = 1 << DC | (top ? 0x89 : 0) | (left ? 0x102 : 0) | (left && top ? 0x70 : 0);
  }

  private void smooth(int[] samples, int to) {
    samples[0] = samples[1];
    samples[LENGTH - 1] = samples[LENGTH - 2];
    for (int i = 1; i < LENGTH - 1; i++) {
      values[to + i] = (samples[i - 1] + 2 * samples[i] + samples[i + 1] + 2) >> 2;
    }
  }

  boolean usable(int mode) {
    return (usableModes >> mode & 1) != 0;
  }

  void predict(int mode, byte[] tile, int at) {
    for (int y = 0; y < 8; y++) {
      long indices = Blocks.load(TABLES, 64 * mode + 8 * y);
      long row = 0;
      for (int shift = 0; shift < 64; shift += 8) {
        row |= (long) values[(int) (indices >> shift) & 127] << shift;
      }
      Blocks.store(tile, at + 16 * y, row);
    }
  }
}
