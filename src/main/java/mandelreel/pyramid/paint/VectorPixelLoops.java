package mandelreel.pyramid.paint;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PixelLoops} on the Vector API. No loop passes a vector to a method of ours, because past
 * the JIT's inlining budget vectors are boxed.
 */
final class VectorPixelLoops implements PixelLoops {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > PADDING
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
  private static final int ONE_BITS = Float.floatToRawIntBits(1);
  private static final int LANES = INTS.length();

  private static final int[] LANE_NUMBERS = IntStream.range(0, LANES).toArray();

  /** The four values around each position, in runs of {@link #BATCH}. */
  private final float[] valuesAround = new float[4 * BATCH];

  @Override
  public void line(
      int u, int v, int stepU, int stepV, int width, int[] positions, int at, int count) {
    IntVector numbers = IntVector.fromArray(INTS, LANE_NUMBERS, 0);
    for (int i = 0; i < count; i += LANES) {
      IntVector x = numbers.mul(stepU).add(u + i * stepU);
      IntVector y = numbers.mul(stepV).add(v + i * stepV);
      y.and(0xffff0000)
          .mul(width)
          .add(x.and(0xffff0000))
          .or(y.and(0xff00))
          .or(x.lanewise(LSHR, 8).and(0xff))
          .intoArray(positions, at + i);
    }
  }

  @Override
  public void interpolate(float[] values, int width, int[] positions, int count, float[] out) {
    gather(values, width, positions, count, valuesAround);
    weigh(valuesAround, positions, count, out);
  }

  /** Plain loads measure twice as fast as gather instructions. */
  private static void gather(
      float[] values, int width, int[] positions, int count, float[] around) {
    for (int i = 0; i < count; i++) {
      int at = positions[i] >>> 16;
      around[i] = values[at];
      around[i + BATCH] = values[at + 1];
      around[i + 2 * BATCH] = values[at + width];
      around[i + 3 * BATCH] = values[at + width + 1];
    }
  }

  private static void weigh(float[] around, int[] positions, int count, float[] out) {
    for (int i = 0; i < count; i += LANES) {
      IntVector position = IntVector.fromArray(INTS, positions, i);
      // Each fraction becomes the mantissa of a float from 1 to 2.
      FloatVector right =
          position.and(0xff).lanewise(LSHL, 15).or(ONE_BITS).reinterpretAsFloats().sub(1);
      FloatVector down =
          position.and(0xff00).lanewise(LSHL, 7).or(ONE_BITS).reinterpretAsFloats().sub(1);
      FloatVector a = FloatVector.fromArray(FLOATS, around, i);
      FloatVector c = FloatVector.fromArray(FLOATS, around, i + 2 * BATCH);
      FloatVector top = FloatVector.fromArray(FLOATS, around, i + BATCH).sub(a).mul(right).add(a);
      FloatVector.fromArray(FLOATS, around, i + 3 * BATCH)
          .sub(c)
          .mul(right)
          .add(c)
          .sub(top)
          .mul(down)
          .add(top)
          .intoArray(out, i);
    }
  }

  @Override
  public void mix(float[] first, float[] second, float share, int count, float[] out, int at) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector a = FloatVector.fromArray(FLOATS, first, i);
      FloatVector.fromArray(FLOATS, second, i).sub(a).mul(share).add(a).intoArray(out, at + i);
    }
  }
}
