package mandelreel.pixel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.machine.VectorWidth;
import mandelreel.machine.Vectorization;

/**
 * {@link ChannelLoops} on the Vector API. A channel of two vectors of colors fills one of floats:
 * the first the even lanes, and the second the odd.
 */
final class VectorChannelLoops extends ChannelLoops {
  static final VectorSpecies<Long> LONGS = VectorWidth.DOUBLES.withLanes(long.class);
  static final VectorSpecies<Float> FLOATS = LONGS.withLanes(float.class);
  static final int LANES = FLOATS.length();
  static final int HALF = LANES / 2;

  /** Puts floats into the order of those lanes. */
  static final VectorShuffle<Float> ZIP =
      VectorShuffle.fromOp(FLOATS, lane -> lane / 2 + lane % 2 * HALF);

  static final long LOW = 0x7fff;
  static final long ROUNDERS = Float.floatToRawIntBits(ROUNDER) * (1L << 32 | 1);

  private static final VectorShuffle<Float> UNZIP =
      VectorShuffle.fromOp(FLOATS, lane -> lane % HALF * 2 + lane / HALF);

  /** Code that is compiled while its own class is being initialized would be thrown away. */
  private static final class Warm {
    static final ChannelLoops CHANNELS = warmedUp();
  }

  private VectorChannelLoops() {}

  static ChannelLoops create() {
    return Warm.CHANNELS;
  }

  private static ChannelLoops warmedUp() {
    float[] values = new float[Vectorization.WARMING_VECTORS * LANES];
    long[] colors = new long[values.length];
    Vectorization.warmUp(
        n -> {
          splitVectors(colors, 0, n * LANES, 0, values);
          joinVectors(values, 0, values, 0, n * LANES, colors, 0);
        });
    return new VectorChannelLoops();
  }

  @Override
  public void split(long[] colors, int at, int count, int channel, float[] out) {
    splitVectors(colors, at, count & -LANES, shift(channel), out);
    split(colors, at, count & -LANES, count, shift(channel), out);
  }

  @Override
  public void join(
      float[] values, int channel, float[] marks, long other, int count, long[] colors, int at) {
    int shift = shift(channel);
    joinVectors(
        values, shift, marks, ROUNDER + (other >>> shift & LOW), count & -LANES, colors, at);
    join(values, shift, marks, other, count & -LANES, count, colors, at);
  }

  private static void splitVectors(long[] colors, int at, int count, int shift, float[] out) {
    if (count == 0) {
      return;
    }
    for (int i = 0; i < count; i += LANES) {
      LongVector first = LongVector.fromArray(LONGS, colors, at + i).lanewise(LSHR, shift).and(LOW);
      LongVector second =
          LongVector.fromArray(LONGS, colors, at + i + HALF).lanewise(LSHR, shift).and(LOW);
      first
          .or(second.lanewise(LSHL, 32))
          .or(ROUNDERS)
          .reinterpretAsFloats()
          .sub(ROUNDER)
          .rearrange(UNZIP)
          .intoArray(out, i);
    }
  }

  private static void joinVectors(
      float[] values, int shift, float[] marks, float other, int count, long[] colors, int at) {
    if (count == 0) {
      return;
    }
    long kept = Rgb.MASK & ~(LOW << shift);
    for (int i = 0; i < count; i += LANES) {
      FloatVector chosen =
          FloatVector.broadcast(FLOATS, other)
              .blend(
                  FloatVector.fromArray(FLOATS, values, i),
                  FloatVector.fromArray(FLOATS, marks, i).lt(Float.POSITIVE_INFINITY));
      LongVector both = chosen.rearrange(ZIP).reinterpretAsLongs();
      LongVector.fromArray(LONGS, colors, at + i)
          .and(kept)
          .or(both.and(LOW).lanewise(LSHL, shift))
          .intoArray(colors, at + i);
      LongVector.fromArray(LONGS, colors, at + i + HALF)
          .and(kept)
          .or(both.lanewise(LSHR, 32).and(LOW).lanewise(LSHL, shift))
          .intoArray(colors, at + i + HALF);
    }
  }
}
