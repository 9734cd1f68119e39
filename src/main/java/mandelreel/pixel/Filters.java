package mandelreel.pixel;

import mandelreel.machine.Vectorization;

/**
 * Weighted sums of neighbouring {@link Rgb} colors. Weights add up to {@link Rgb#WHOLE}. These are
 * the plain loops; {@code VectorFilters} gives the same bits.
 */
public class Filters {
  Filters() {}

  public static Filters fastest() {
    return Vectorization.widest().choose(() -> VectorFilters.create(), Filters::new);
  }

  /** A blur's weight has at most two bits set, since vectors of longs are slow to multiply. */
  public static int nearestWeight(double share) {
    double wanted = Math.max(0, share * Rgb.WHOLE);
    int high = Integer.highestOneBit((int) wanted);
    int nearest = high;
    for (int low = 1; low <= Math.max(1, high); low *= 2) {
      nearest = Math.abs(high + low - wanted) < Math.abs(nearest - wanted) ? high + low : nearest;
    }
    return nearest;
  }

  /**
   * Blurs a range of colors in place. Each becomes a mixture of itself and those that follow it at
   * a stride, so the picture moves back by half of the filter's length.
   *
   * @param taps 3 or 4
   * @param weight of the first and of the last, from {@link #nearestWeight}
   */
  public void blur(long[] colors, int from, int to, int stride, int taps, int weight) {
    int last = (taps - 1) * stride;
    for (int i = from; i < to; i++) {
      long inner = colors[i + stride] + colors[i + last - stride];
      long outer = colors[i] + colors[i + last];
      colors[i] = Rgb.weighed((outer - inner) * weight + inner * (Rgb.WHOLE / 2));
    }
  }

  /** Applies a kernel to so many colors from an index on, and writes them from index {@code at}. */
  public void convolve(long[] colors, int from, int count, Kernel kernel, long[] out, int at) {
    for (int i = 0; i < count; i++) {
      long sum = 0;
      for (int tap = 0; tap < kernel.taps; tap++) {
        sum += colors[from + i + kernel.offsets[tap]] * kernel.weights[tap];
      }
      out[at + i] = Rgb.weighed(sum);
    }
  }

  /** Taps, each a distance in the array and a weight. It is filled anew for each use. */
  public static final class Kernel {
    final int[] offsets = new int[Rgb.WHOLE];
    final long[] weights = new long[Rgb.WHOLE];
    int taps;

    public void clear() {
      taps = 0;
    }

    /** Adds a tap, unless its weight is zero. */
    public void add(int offset, int weight) {
      if (weight > 0) {
        offsets[taps] = offset;
        weights[taps++] = weight;
      }
    }
  }
}
