package mandelreel.export.plan;

import java.util.Arrays;
import mandelreel.pixel.Rgb;

/** Times a fixed piece of drawing, so that modelled costs suit the machine at hand. */
final class Yardstick {
  /** What a round takes on the machine that the model was fitted on. */
  private static final double FITTED_NANOSECONDS = 17_500;

  private static final int PIXELS = 1 << 14;

  /** Enough that the fastest quarter runs compiled. */
  private static final int ROUNDS = 4000;

  private Yardstick() {}

  /** How many times as long this machine takes. */
  static double slowness() {
    long[] colors = new long[PIXELS + 1];
    long[] out = new long[PIXELS];
    long[] times = new long[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      magnify(colors, out, 50_000 + round);
      times[round] = System.nanoTime() - start;
    }
    Arrays.sort(times);
    return times[ROUNDS / 4] / FITTED_NANOSECONDS;
  }

  private static void magnify(long[] colors, long[] out, int step) {
    for (int i = 0, u = 0; i < out.length; i++, u += step) {
      out[i] = Rgb.mix(colors[u >>> 16], colors[(u >>> 16) + 1], u >>> 10 & (Rgb.WHOLE - 1));
    }
  }
}
