package mandelreel.color.shade;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static mandelreel.color.shade.Strip.ROUNDER;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.machine.VectorWidth;
import mandelreel.machine.Vectorization;
import mandelreel.pixel.Rgb;

/**
 * {@link Lighting} on the Vector API, with the same results.
 *
 * <p>A channel of two vectors of colors fills one of floats: the first the even lanes, and the
 * second the odd. It becomes a float as the low bits of {@link Strip#ROUNDER}. Floats that are not
 * negative are in the order of their bits, whose maximum is much faster than their own.
 */
final class VectorLighting extends Lighting {
  private static final VectorSpecies<Long> LONGS = VectorWidth.DOUBLES.withLanes(long.class);
  private static final VectorSpecies<Float> FLOATS = LONGS.withLanes(float.class);
  private static final VectorSpecies<Integer> INTS = LONGS.withLanes(int.class);
  private static final int LANES = INTS.length();
  private static final int HALF = LANES / 2;

  private static final VectorShuffle<Float> ZIP =
      VectorShuffle.fromOp(FLOATS, lane -> lane / 2 + lane % 2 * HALF);

  private static final int KNEE_BITS = Float.floatToRawIntBits(KNEE);
  private static final long LOW = 0x7fff;
  private static final long ROUNDERS = Float.floatToRawIntBits(ROUNDER) * (1L << 32 | 1);

  /** Code that is compiled while its own class is being initialized would be thrown away. */
  private static final class Warm {
    static final Stage DULL = new VectorLighting(false).warmedUp();
    static final Stage GLOSSY = new VectorLighting(true);
  }

  private VectorLighting(boolean glossy) {
    super(glossy);
  }

  static Stage create(boolean glossy) {
    return glossy ? Warm.GLOSSY : Warm.DULL;
  }

  private Stage warmedUp() {
    float[] values = new float[Vectorization.WARMING_VECTORS * LANES];
    // The compiler must see vectors with highlights and without.
    Arrays.fill(values, 0, values.length / 2, 1);
    long[] colors = new long[values.length];
    Vectorization.warmUp(n -> light(values, values, values, n * LANES, colors, 0));
    return this;
  }

  @Override
  public void apply(Strip strip) {
    int count = strip.size & -LANES;
    if (!glossy) {
      Arrays.fill(strip.highlights, 0);
    }
    light(strip.gains, strip.highlights, strip.places, count, strip.colors, strip.at);
    light(strip, count);
  }

  private static void light(
      float[] gains, float[] highlights, float[] places, int count, long[] colors, int at) {
    if (count == 0) {
      return;
    }
    for (int i = 0; i < count; i += LANES) {
      FloatVector place = FloatVector.fromArray(FLOATS, places, i);
      FloatVector gain =
          FloatVector.broadcast(FLOATS, 1)
              .blend(FloatVector.fromArray(FLOATS, gains, i), place.eq(place))
              .rearrange(ZIP);
      // Most vectors have no highlight, and roots are slow.
      boolean dull = FloatVector.fromArray(FLOATS, highlights, i).eq(0).allTrue();
      LongVector first = LongVector.fromArray(LONGS, colors, at + i);
      LongVector second = LongVector.fromArray(LONGS, colors, at + i + HALF);
      LongVector litFirst = LongVector.zero(LONGS);
      LongVector litSecond = litFirst;
      for (int shift = 0; shift <= 2 * Rgb.FIELD; shift += Rgb.FIELD) {
        FloatVector channel =
            first
                .lanewise(LSHR, shift)
                .and(LOW)
                .or(second.lanewise(LSHR, shift).and(LOW).lanewise(LSHL, 32))
                .or(ROUNDERS)
                .reinterpretAsFloats()
                .sub(ROUNDER);
        FloatVector value = channel.mul(gain);
        if (!dull) {
          FloatVector highlight = FloatVector.fromArray(FLOATS, highlights, i).rearrange(ZIP);
          value =
              value
                  .mul(value)
                  .mul(highlight.mul(SHEEN).add(1))
                  .add(highlight.mul(FULL_LIGHT))
                  .sqrt();
        }
        FloatVector knee = channel.reinterpretAsInts().max(KNEE_BITS).reinterpretAsFloats();
        FloatVector excess = value.sub(knee).reinterpretAsInts().max(0).reinterpretAsFloats();
        LongVector lit =
            value
                .sub(excess)
                .sub(knee.sub(Rgb.FULL).mul(excess).div(excess.add(SOFTNESS)))
                .add(ROUNDER)
                .reinterpretAsLongs();
        litFirst = lit.and(LOW).lanewise(LSHL, shift).or(litFirst);
        litSecond = lit.lanewise(LSHR, 32).and(LOW).lanewise(LSHL, shift).or(litSecond);
      }
      litFirst.intoArray(colors, at + i);
      litSecond.intoArray(colors, at + i + HALF);
    }
  }
}
