package mandelreel.pixel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.kernel.Kernel;
import mandelreel.machine.VectorWidth;
import mandelreel.machine.Vectorization;

/** {@link Filters} on the Vector API. */
final class VectorFilters extends Filters {
  private static final VectorSpecies<Long> LONGS = VectorWidth.DOUBLES.withLanes(long.class);
  private static final int LANES = LONGS.length();

  private static final long HALVES = Rgb.WHOLE / 2 * Rgb.EACH;

  /** Code that is compiled while its own class is being initialized would be thrown away. */
  private static final class Warm {
    static final Filters FILTERS = new VectorFilters().warmedUp();
  }

  private VectorFilters() {}

  static Filters create() {
    return Warm.FILTERS;
  }

  private Filters warmedUp() {
    long[] colors = new long[(Vectorization.WARMING_VECTORS + 1) * (LANES + 1)];
    Vectorization.warmUp(
        n -> {
          blur(colors, 0, n * LANES, 1, 3, 2);
          blur(colors, 0, n * LANES + n / 8, 1, 4, 2);
        });
    return this;
  }

  @Override
  public void blur(long[] colors, int from, int to, int stride, int taps, int weight) {
    if (from == to) {
      return;
    }

    int high = shiftFor(Integer.highestOneBit(weight));
    int low = shiftFor(weight - Integer.highestOneBit(weight));
    int last = (taps - 1) * stride;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      LongVector second = LongVector.fromArray(LONGS, colors, i + stride);
      LongVector third = taps == 3 ? second : LongVector.fromArray(LONGS, colors, i + 2 * stride);
      LongVector inner = second.add(third);
      LongVector bend =
          LongVector.fromArray(LONGS, colors, i)
              .add(LongVector.fromArray(LONGS, colors, i + last))
              .sub(inner);
      bend.lanewise(LSHL, high)
          .add(bend.lanewise(LSHL, low))
          .add(inner.lanewise(LSHL, Rgb.WEIGHT_BITS - 1))
          .add(HALVES)
          .lanewise(LSHR, Rgb.WEIGHT_BITS)
          .and(Rgb.MASK)
          .intoArray(colors, i);
    }
    super.blur(colors, i, to, stride, taps, weight);
  }

  /** For zero, a shift that leaves only a bit outside every channel. */
  private static int shiftFor(long powerOfTwo) {
    return Math.min(Long.SIZE - 1, Long.numberOfTrailingZeros(powerOfTwo));
  }

  @Override
  public void convolve(long[] colors, int from, int count, Kernel kernel, long[] out, int at) {
    int[] offsets = kernel.offsets;
    long[] weights = kernel.weights;
    int i = 0;
    for (; i <= count - 2 * LANES; i += 2 * LANES) {
      LongVector first = LongVector.broadcast(LONGS, HALVES);
      LongVector second = first;
      for (int tap = 0; tap < kernel.taps; tap++) {
        LongVector weight = LongVector.broadcast(LONGS, weights[tap]);
        int source = from + i + offsets[tap];
        first = LongVector.fromArray(LONGS, colors, source).mul(weight).add(first);
        second = LongVector.fromArray(LONGS, colors, source + LANES).mul(weight).add(second);
      }
      first.lanewise(LSHR, Rgb.WEIGHT_BITS).and(Rgb.MASK).intoArray(out, at + i);
      second.lanewise(LSHR, Rgb.WEIGHT_BITS).and(Rgb.MASK).intoArray(out, at + i + LANES);
    }
    super.convolve(colors, from + i, count - i, kernel, out, at + i);
  }
}
