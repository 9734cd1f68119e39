package mandelreel.video.h264;

/**
 * The forward 8x8 transform, which JCodec lacks: the transpose of the standard's inverse. Each pass
 * is scaled by eight, so nothing is rounded, and the order of the passes does not matter.
 */
final class Dct8 {
  /** Row n is the transform of a one at place n. */
  static final int[] BASIS = new int[64];

  static {
    for (int n = 0; n < 8; n++) {
      BASIS[9 * n] = 1;
      line(BASIS, 8 * n, 1);
    }
  }

  private Dct8() {}

  static void forward(int[] block) {
    for (int i = 0; i < 8; i++) {
      line(block, i, 8);
    }
    for (int i = 0; i < 8; i++) {
      line(block, 8 * i, 1);
    }
  }

  private static void line(int[] v, int at, int step) {
    int sum0 = v[at] + v[at + 7 * step];
    int sum1 = v[at + step] + v[at + 6 * step];
    int sum2 = v[at + 2 * step] + v[at + 5 * step];
    int sum3 = v[at + 3 * step] + v[at + 4 * step];
    int gap0 = v[at] - v[at + 7 * step];
    int gap1 = v[at + step] - v[at + 6 * step];
    int gap2 = v[at + 2 * step] - v[at + 5 * step];
    int gap3 = v[at + 3 * step] - v[at + 4 * step];
    v[at] = 8 * (sum0 + sum3 + sum1 + sum2);
    v[at + 2 * step] = 8 * (sum0 - sum3) + 4 * (sum1 - sum2);
    v[at + 4 * step] = 8 * (sum0 + sum3 - sum1 - sum2);
    v[at + 6 * step] = 4 * (sum0 - sum3) - 8 * (sum1 - sum2);
    v[at + step] = 12 * gap0 + 10 * gap1 + 6 * gap2 + 3 * gap3;
    v[at + 3 * step] = 10 * gap0 - 3 * gap1 - 12 * gap2 - 6 * gap3;
    v[at + 5 * step] = 6 * gap0 - 12 * gap1 + 3 * gap2 + 10 * gap3;
    v[at + 7 * step] = 3 * gap0 - 6 * gap1 + 10 * gap2 - 12 * gap3;
  }
}
