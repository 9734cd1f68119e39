package mandelreel.pixel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static mandelreel.pixel.ChannelLoops.ROUNDER;
import static mandelreel.pixel.VectorChannelLoops.HALF;
import static mandelreel.pixel.VectorChannelLoops.LANES;
import static mandelreel.pixel.VectorChannelLoops.LOW;
import static mandelreel.pixel.VectorChannelLoops.ROUNDERS;
import static mandelreel.pixel.VectorChannelLoops.ZIP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.machine.Vectorization;

/** {@link GlowLoop} on the Vector API, with the lanes of {@link VectorChannelLoops}. */
final class VectorGlowLoop extends GlowLoop {
  private static final VectorSpecies<Long> LONGS = VectorChannelLoops.LONGS;
  private static final VectorSpecies<Float> FLOATS = VectorChannelLoops.FLOATS;

  /** Code that is compiled while its own class is being initialized would be thrown away. */
  private static final class Warm {
    static final GlowLoop LOOP = warmedUp();
  }

  private VectorGlowLoop() {}

  static GlowLoop create() {
    return Warm.LOOP;
  }

  private static GlowLoop warmedUp() {
    float[] glow = new float[Vectorization.WARMING_VECTORS * LANES];
    long[] pixels = new long[glow.length];
    Vectorization.warmUp(n -> light(glow, glow, 0, pixels, 0, n * LANES, 0));
    return new VectorGlowLoop();
  }

  @Override
  void screen(float[][] above, float[][] below, float share, long[] pixels, int at) {
    int count = above[0].length & -LANES;
    for (int channel = 0; channel < 3; channel++) {
      light(above[channel], below[channel], share, pixels, at, count, ChannelLoops.shift(channel));
    }
    screen(above, below, share, pixels, at, count);
  }

  private static void light(
      float[] above, float[] below, float share, long[] pixels, int at, int count, int shift) {
    if (count == 0) {
      return;
    }
    long others = ~(LOW << shift);
    for (int x = 0; x < count; x += LANES) {
      FloatVector upper = FloatVector.fromArray(FLOATS, above, x);
      FloatVector glow =
          FloatVector.fromArray(FLOATS, below, x).sub(upper).mul(share).add(upper).rearrange(ZIP);
      LongVector first = LongVector.fromArray(LONGS, pixels, at + x);
      LongVector second = LongVector.fromArray(LONGS, pixels, at + x + HALF);
      FloatVector channel =
          first
              .lanewise(LSHR, shift)
              .and(LOW)
              .or(second.lanewise(LSHR, shift).and(LOW).lanewise(LSHL, 32))
              .or(ROUNDERS)
              .reinterpretAsFloats()
              .sub(ROUNDER);
      LongVector lit =
          channel
              .mul(channel)
              .add(glow.mul(FULL_LIGHT))
              .div(glow.add(1))
              .sqrt()
              .add(ROUNDER)
              .reinterpretAsLongs();
      first.and(others).or(lit.and(LOW).lanewise(LSHL, shift)).intoArray(pixels, at + x);
      second
          .and(others)
          .or(lit.lanewise(LSHR, 32).and(LOW).lanewise(LSHL, shift))
          .intoArray(pixels, at + x + HALF);
    }
  }
}
