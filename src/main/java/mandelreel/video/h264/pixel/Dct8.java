package mandelreel.video.h264.pixel;

import static mandelreel.video.h264.pixel.Blocks.EVEN_BYTES;

/**
 * The forward 8x8 transform, which JCodec lacks: the transpose of the standard's inverse. Each pass
 * is scaled by eight and so exactly linear, which lets four columns share a long.
 */
public final class Dct8 {
  /** Makes each lane positive, so that none borrows from the next. */
  private static final long BIAS = 0x4000400040004000L;

  /** The even columns' rows, and then the odd columns'. */
  private final long[] columns = new long[16];

  /** Transforms the difference between the same block of two tiles. */
  public void forward(byte[] source, byte[] prediction, int at, int[] block) {
    long[] v = columns;
    for (int y = 0; y < 8; y++) {
      long a = Blocks.load(source, at + 16 * y);
      long b = Blocks.load(prediction, at + 16 * y);
      v[y] = (a & EVEN_BYTES) - (b & EVEN_BYTES);
      v[8 + y] = (a >>> 8 & EVEN_BYTES) - (b >>> 8 & EVEN_BYTES);
    }
    transformColumns(v, 0);
    transformColumns(v, 8);
    for (int y = 0; y < 8; y++) {
      transformRow(v[y] + BIAS, v[8 + y] + BIAS, block, 8 * y);
    }
  }

  private static void transformColumns(long[] v, int at) {
    long sum0 = v[at] + v[at + 7];
    long sum1 = v[at + 1] + v[at + 6];
    long sum2 = v[at + 2] + v[at + 5];
    long sum3 = v[at + 3] + v[at + 4];
    long gap0 = v[at] - v[at + 7];
    long gap1 = v[at + 1] - v[at + 6];
    long gap2 = v[at + 2] - v[at + 5];
    long gap3 = v[at + 3] - v[at + 4];
    v[at] = 8 * (sum0 + sum3 + sum1 + sum2);
    v[at + 1] = 12 * gap0 + 10 * gap1 + 6 * gap2 + 3 * gap3;
    v[at + 2] = 8 * (sum0 - sum3) + 4 * (sum1 - sum2);
    v[at + 3] = 10 * gap0 - 3 * gap1 - 12 * gap2 - 6 * gap3;
    v[at + 4] = 8 * (sum0 + sum3 - sum1 - sum2);
    v[at + 5] = 6 * gap0 - 12 * gap1 + 3 * gap2 + 10 * gap3;
    v[at + 6] = 4 * (sum0 - sum3) - 8 * (sum1 - sum2);
    v[at + 7] = 3 * gap0 - 6 * gap1 + 10 * gap2 - 12 * gap3;
  }

  private static void transformRow(long even, long odd, int[] block, int at) {
    int sum0 = lane(even, 0) + lane(odd, 3);
    int sum1 = lane(odd, 0) + lane(even, 3);
    int sum2 = lane(even, 1) + lane(odd, 2);
    int sum3 = lane(odd, 1) + lane(even, 2);
    int gap0 = lane(even, 0) - lane(odd, 3);
    int gap1 = lane(odd, 0) - lane(even, 3);
    int gap2 = lane(even, 1) - lane(odd, 2);
    int gap3 = lane(odd, 1) - lane(even, 2);
    block[at] = 8 * (sum0 + sum3 + sum1 + sum2) - 64 * lane(BIAS, 0);
    block[at + 1] = 12 * gap0 + 10 * gap1 + 6 * gap2 + 3 * gap3;
    block[at + 2] = 8 * (sum0 - sum3) + 4 * (sum1 - sum2);
    block[at + 3] = 10 * gap0 - 3 * gap1 - 12 * gap2 - 6 * gap3;
    block[at + 4] = 8 * (sum0 + sum3 - sum1 - sum2);
    block[at + 5] = 6 * gap0 - 12 * gap1 + 3 * gap2 + 10 * gap3;
    block[at + 6] = 4 * (sum0 - sum3) - 8 * (sum1 - sum2);
    block[at + 7] = 3 * gap0 - 6 * gap1 + 10 * gap2 - 12 * gap3;
  }

  private static int lane(long lanes, int index) {
    return (char) (lanes >>> (16 * index));
  }
}
