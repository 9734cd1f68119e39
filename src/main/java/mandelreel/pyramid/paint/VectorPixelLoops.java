package mandelreel.pyramid.paint;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static mandelreel.pyramid.paint.Tile.SIDE;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PixelLoops} on the Vector API. No loop passes a vector to a method of ours, because past
 * the JIT's inlining budget vectors are boxed.
 *
 * <p>Red and blue are weighed together, since each has 16 bits of room in a lane. The same sum over
 * whole colors, less that over red and blue, leaves green.
 */
final class VectorPixelLoops implements PixelLoops {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > PADDING
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
  private static final int ONE_BITS = Float.floatToRawIntBits(1);
  private static final int LANES = INTS.length();

  /** See {@link mandelreel.machine.VectorWidth#EXACT}. */
  private static final Class<? extends IntVector> EXACT = IntVector.zero(INTS).getClass();

  private static final int[] LANE_NUMBERS = IntStream.range(0, LANES).toArray();
  private static final int RED_BLUE = 0xff00ff;
  private static final int RED_BLUE_HALF = 0x800080;
  private static final int GREEN = 0xff00;
  private static final int GREEN_HALF = 0x8000;

  /** The four colors around each position, in four runs of {@link #BATCH}. */
  private final int[] around = new int[4 * BATCH];

  private final float[] valuesAround = new float[4 * BATCH];

  @Override
  public void blur(int[] colors, int reach, int weight, int[] out) {
    IntVector mask = IntVector.broadcast(INTS, RED_BLUE);
    IntVector outer = IntVector.broadcast(INTS, weight);
    IntVector inner = IntVector.broadcast(INTS, 256 - 2 * weight);
    for (int i = SIDE; i < SIDE * (SIDE - 1); i += LANES) {
      IntVector before = IntVector.fromArray(INTS, colors, i - reach);
      IntVector own = IntVector.fromArray(INTS, colors, i);
      IntVector after = IntVector.fromArray(INTS, colors, i + reach);
      IntVector redBlue =
          before.and(mask).add(after.and(mask)).mul(outer).add(own.and(mask).mul(inner));
      IntVector green = before.add(after).mul(outer).add(own.mul(inner)).sub(redBlue);
      redBlue
          .add(RED_BLUE_HALF)
          .and(RED_BLUE << 8)
          .or(green.add(GREEN_HALF).and(GREEN << 8))
          .lanewise(LSHR, 8)
          .intoArray(out, i);
    }
  }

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
  public void interpolate(int[] colors, int width, int[] positions, int count, int[] out) {
    gather(colors, width, positions, count, around);
    weigh(around, positions, count, out);
  }

  /** Plain loads measure twice as fast as gather instructions. */
  private static void gather(int[] colors, int width, int[] positions, int count, int[] around) {
    for (int i = 0; i < count; i++) {
      int at = positions[i] >>> 16;
      around[i] = colors[at];
      around[i + BATCH] = colors[at + 1];
      around[i + 2 * BATCH] = colors[at + width];
      around[i + 3 * BATCH] = colors[at + width + 1];
    }
  }

  private static void weigh(int[] around, int[] positions, int count, int[] out) {
    IntVector mask = IntVector.broadcast(INTS, RED_BLUE);
    IntVector all = IntVector.broadcast(INTS, 256);
    for (int i = 0; i < count; i += LANES) {
      IntVector position = IntVector.fromArray(INTS, positions, i);
      IntVector right = position.and(0xff);
      IntVector down = position.lanewise(LSHR, 8).and(0xff);
      IntVector ofD = right.mul(down).lanewise(LSHR, 8);
      IntVector ofC = down.sub(ofD);
      IntVector ofB = right.sub(ofD);
      IntVector ofA = all.sub(right).sub(ofC);
      IntVector a = IntVector.fromArray(INTS, around, i);
      IntVector b = IntVector.fromArray(INTS, around, i + BATCH);
      IntVector c = IntVector.fromArray(INTS, around, i + 2 * BATCH);
      IntVector d = IntVector.fromArray(INTS, around, i + 3 * BATCH);
      IntVector redBlue =
          a.and(mask)
              .mul(ofA)
              .add(b.and(mask).mul(ofB))
              .add(c.and(mask).mul(ofC))
              .add(d.and(mask).mul(ofD));
      IntVector green = a.mul(ofA).add(b.mul(ofB)).add(c.mul(ofC)).add(d.mul(ofD)).sub(redBlue);
      IntVector rgb =
          redBlue.add(RED_BLUE_HALF).and(RED_BLUE << 8).or(green.add(GREEN_HALF).and(GREEN << 8));
      EXACT.cast(rgb.lanewise(LSHR, 8)).intoArray(out, i);
    }
  }

  @Override
  public void interpolate(float[] values, int width, int[] positions, int count, float[] out) {
    gather(values, width, positions, count, valuesAround);
    weigh(valuesAround, positions, count, out);
  }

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

  @Override
  public void mix(int[] first, int[] second, int weight, int count, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      IntVector a = IntVector.fromArray(INTS, first, i);
      IntVector b = IntVector.fromArray(INTS, second, i);
      IntVector redBlue = a.and(RED_BLUE).mul(256 - weight).add(b.and(RED_BLUE).mul(weight));
      IntVector green = a.mul(256 - weight).add(b.mul(weight)).sub(redBlue);
      redBlue
          .add(RED_BLUE_HALF)
          .and(RED_BLUE << 8)
          .or(green.add(GREEN_HALF).and(GREEN << 8))
          .lanewise(LSHR, 8)
          .intoArray(out, i);
    }
  }
}
