package mandelreel.pyramid.grid;

import static jdk.incubator.vector.VectorOperators.I2B;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.machine.VectorWidth;
import mandelreel.machine.Vectorization;
import mandelreel.pixel.Rgb;

/**
 * {@link PlaneLoops} on the Vector API. No loop passes a vector to a method of ours, because past
 * the JIT's inlining budget vectors are boxed.
 */
final class VectorPlaneLoops extends PlaneLoops {
  private static final VectorSpecies<Long> LONGS = VectorWidth.DOUBLES.withLanes(long.class);
  private static final VectorSpecies<Integer> INTS = LONGS.withLanes(int.class);
  private static final VectorSpecies<Short> SHORTS = LONGS.withLanes(short.class);
  private static final VectorSpecies<Byte> BYTES = LONGS.withLanes(byte.class);

  /** A byte for each int, or the fewest that a vector can have. */
  private static final VectorSpecies<Byte> NARROW =
      BYTES.withShape(VectorShape.forBitSize(Math.max(64, 8 * INTS.length())));

  private static final int LANES = INTS.length();
  private static final int[] LANE_NUMBERS = IntStream.range(0, LANES).toArray();

  /** Samples are weighed in pairs, since Java 17 cannot shift vectors of shorts without a sign. */
  private static final int EACH = 0x0001_0001;

  private static final long LOW_FIELD = (1 << Rgb.FIELD) - 1;
  private static final long HIGH_FIELD = LOW_FIELD << 32;

  private static final long[] EVERY_OTHER = {-1, 0, -1, 0, -1, 0, -1, 0, -1};

  private static final VectorShuffle<Integer> EVEN_LONGS_FIRST =
      VectorShuffle.fromOp(INTS, i -> i / 2 * 4 % LANES + 2 * i / LANES * 2 + i % 2);

  /** Puts in order the samples that {@link #extract} has made of four vectors of colors. */
  private static final VectorShuffle<Short> IN_ORDER =
      VectorShuffle.fromOp(
          SHORTS, i -> i % LONGS.length() * 4 + i / LONGS.length() % 2 * 2 + 1 - i / LANES);

  /** Code that is compiled while its own class is being initialized would be thrown away. */
  private static final class Warm {
    static final PlaneLoops LOOPS = new VectorPlaneLoops().warmedUp();
  }

  private VectorPlaneLoops() {}

  static PlaneLoops create() {
    return Warm.LOOPS;
  }

  private PlaneLoops warmedUp() {
    int length = (Vectorization.WARMING_VECTORS + 1) * PADDING;
    long[] colors = new long[length + 2 * Tile.SIDE];
    byte[] plane = new byte[2 * length];
    int[] pairs = new int[length];
    Runs runs = new Runs();
    Arrays.setAll(runs.lengths, run -> 1 + run % 2 * LANES);
    Vectorization.warmUp(
        n -> {
          extract(colors, 0, n * LANES, Component.LUMA, plane, 0);
          halve(colors, 0, n * LANES / 8, colors);
          blur(plane, 0, 2 * n * LANES, 1, 3, 2);
          mix(plane, plane, 1, 0, 2 * n * LANES, plane);
          runs.count = n;
          locate(runs, 1, pairs, pairs);
          interpolate(pairs, pairs, pairs, 0, n * LANES, plane);
        });
    return this;
  }

  @Override
  public void halve(long[] colors, int from, long[] means) {
    halve(colors, from, Tile.SIDE / 2, means);
  }

  /** Half of the lanes hold a square's sum. Two such vectors are merged, and put in order. */
  private static void halve(long[] colors, int from, int count, long[] means) {
    if (count == 0) {
      return;
    }
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector sums = LongVector.broadcast(LONGS, 2 * Rgb.EACH);
      for (int odd = 0; odd < 2; odd++) {
        int at = from + 2 * i + odd * (LONGS.length() - 1);
        sums =
            LongVector.fromArray(LONGS, colors, at)
                .add(LongVector.fromArray(LONGS, colors, at + 1))
                .add(LongVector.fromArray(LONGS, colors, at + Tile.SIDE))
                .add(LongVector.fromArray(LONGS, colors, at + Tile.SIDE + 1))
                .and(LongVector.fromArray(LONGS, EVERY_OTHER, odd))
                .add(sums);
      }
      sums.lanewise(LSHR, 2)
          .and(Rgb.MASK)
          .reinterpretAsInts()
          .rearrange(EVEN_LONGS_FIRST)
          .reinterpretAsLongs()
          .intoArray(means, i);
    }
  }

  /** Two vectors of colors fill one of ints: the first the even lanes, and the second the odd. */
  @Override
  public void extract(
      long[] colors, int from, int count, Component component, byte[] plane, int to) {
    if (count == 0) {
      return;
    }
    for (int i = 0; i < count; i += 2 * LANES) {
      IntVector both = IntVector.zero(INTS);
      for (int at = from + i, half = 0; half < 2; half++, at += LANES) {
        LongVector a = LongVector.fromArray(LONGS, colors, at);
        LongVector b = LongVector.fromArray(LONGS, colors, at + LANES / 2);
        LongVector red =
            a.lanewise(LSHR, 2 * Rgb.FIELD)
                .or(b.lanewise(LSHR, 2 * Rgb.FIELD - 32).and(HIGH_FIELD));
        LongVector green =
            a.lanewise(LSHR, Rgb.FIELD)
                .and(LOW_FIELD)
                .or(b.lanewise(LSHL, 32 - Rgb.FIELD).and(HIGH_FIELD));
        LongVector blue = a.and(LOW_FIELD).or(b.lanewise(LSHL, 32).and(HIGH_FIELD));
        both =
            red.reinterpretAsInts()
                .mul(component.red)
                .add(green.reinterpretAsInts().mul(component.green))
                .add(blue.reinterpretAsInts().mul(component.blue))
                .add(component.offset)
                .lanewise(LSHR, Component.SHIFT)
                .or(both.lanewise(LSHL, 16));
      }
      both.reinterpretAsShorts()
          .rearrange(IN_ORDER)
          .reinterpretAsBytes()
          .intoArray(plane, 2 * (to + i));
    }
  }

  @Override
  public void blur(byte[] plane, int from, int count, int stride, int taps, int weight) {
    if (count == 0) {
      return;
    }
    int last = 2 * (taps - 1) * stride;
    for (int at = 2 * from; at < 2 * (from + count); at += BYTES.length()) {
      IntVector outer =
          ByteVector.fromArray(BYTES, plane, at)
              .reinterpretAsInts()
              .add(ByteVector.fromArray(BYTES, plane, at + last).reinterpretAsInts());
      IntVector inner =
          ByteVector.fromArray(BYTES, plane, at + 2 * stride)
              .reinterpretAsInts()
              .add(ByteVector.fromArray(BYTES, plane, at + last - 2 * stride).reinterpretAsInts());
      outer
          .mul(weight)
          .add(inner.mul(32 - weight))
          .add(32 * EACH)
          .lanewise(LSHR, 6)
          .and(1023 * EACH)
          .reinterpretAsBytes()
          .intoArray(plane, at);
    }
  }

  @Override
  public void mix(byte[] first, byte[] second, int weight, int from, int count, byte[] out) {
    if (count == 0) {
      return;
    }
    for (int at = 2 * from; at < 2 * (from + count); at += BYTES.length()) {
      IntVector a = ByteVector.fromArray(BYTES, first, at).reinterpretAsInts();
      IntVector b = ByteVector.fromArray(BYTES, second, at).reinterpretAsInts();
      a.mul(WHOLE - weight)
          .add(b.mul(weight))
          .add(WHOLE / 2 * EACH)
          .lanewise(LSHR, 5)
          .and(1023 * EACH)
          .reinterpretAsBytes()
          .intoArray(out, at);
    }
  }

  @Override
  void locate(Runs runs, int width, int[] corners, int[] fractions) {
    if (runs.count == 0) {
      return;
    }
    int stepU = runs.stepU;
    int stepV = runs.stepV;
    IntVector numbers = IntVector.fromArray(INTS, LANE_NUMBERS, 0);
    IntVector alongU = numbers.mul(stepU);
    IntVector alongV = numbers.mul(stepV);
    // One loop for all runs, since starting a loop costs as much as a short run.
    for (int run = 0, at = 0, i = 0; run < runs.count; ) {
      IntVector x = alongU.add(runs.u[run] + i * stepU);
      IntVector y = alongV.add(runs.v[run] + i * stepV);
      IntVector corner = y.lanewise(LSHR, 16).mul(width).add(x.lanewise(LSHR, 16));
      corner.add(corner).intoArray(corners, at + i);
      y.lanewise(LSHR, 4).and(0xfc0).or(x.lanewise(LSHR, 10).and(63)).intoArray(fractions, at + i);
      i += LANES;
      if (i >= runs.lengths[run]) {
        at += runs.lengths[run++];
        i = 0;
      }
    }
  }

  @Override
  void interpolate(int[] upper, int[] lower, int[] fractions, int lowered, int count, byte[] out) {
    if (count == 0) {
      return;
    }
    for (int i = 0; i < count; i += LANES) {
      IntVector fraction = IntVector.fromArray(INTS, fractions, i);
      IntVector above = IntVector.fromArray(INTS, upper, i);
      IntVector pair =
          IntVector.fromArray(INTS, lower, i)
              .sub(above)
              .mul(fraction.lanewise(LSHR, 6).add(lowered))
              .add(above.lanewise(LSHL, 6));
      IntVector left = pair.and(0xffff);
      IntVector samples =
          pair.lanewise(LSHR, 16)
              .sub(left)
              .mul(fraction.and(63))
              .add(left.lanewise(LSHL, 6))
              .add(FINAL_ROUNDER)
              .lanewise(LSHR, FINAL_SHIFT);
      ((ByteVector) samples.convertShape(I2B, NARROW, 0)).intoArray(out, i);
    }
  }
}
