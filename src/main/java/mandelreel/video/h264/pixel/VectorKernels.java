package mandelreel.video.h264.pixel;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.I2B;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.XOR;
import static mandelreel.video.h264.pixel.ScalarKernels.CB_RED;
import static mandelreel.video.h264.pixel.ScalarKernels.CHROMA_PEAK;
import static mandelreel.video.h264.pixel.ScalarKernels.CR_BLUE;
import static mandelreel.video.h264.pixel.ScalarKernels.RED_AND_BLUE;
import static mandelreel.video.h264.pixel.ScalarKernels.Y_BLUE;
import static mandelreel.video.h264.pixel.ScalarKernels.Y_GREEN;
import static mandelreel.video.h264.pixel.ScalarKernels.Y_OFFSET;
import static mandelreel.video.h264.pixel.ScalarKernels.Y_RED;

import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Some of {@link ScalarKernels} on the Vector API. On JDK 17 vectors are boxed if they are passed
 * to a method that is not inlined, if a method is long, or if the program mixes widths of one type.
 */
final class VectorKernels {
  /** At least 256: see {@link #usable}. */
  private static final int BITS =
      Math.max(256, Math.min(512, VectorShape.preferredShape().vectorBitSize()));

  private static final VectorSpecies<Byte> BYTES = species(byte.class, BITS);
  private static final VectorSpecies<Short> SHORTS = species(short.class, BITS);
  private static final VectorSpecies<Integer> INTS = species(int.class, BITS);

  private static final VectorSpecies<Byte> HALF = species(byte.class, BITS / 2);

  private static final VectorSpecies<Byte> QUARTER = species(byte.class, BITS / 4);

  private static final short LOW = 255;

  // Even lanes make Cb, and odd lanes Cr.
  private static final int[] RED_WEIGHTS = alternating(CB_RED, CHROMA_PEAK);
  private static final int[] BLUE_WEIGHTS = alternating(CHROMA_PEAK, CR_BLUE);

  /** The lower half of a long for the left block of a tile, the upper half for the right. */
  private static final int[] SIDES = {-1, 0, 0, -1, -1, 0, 0, -1, -1, 0, 0, -1, -1, 0, 0, -1};

  private VectorKernels() {}

  /** Narrower processors would emulate these loops: rightly, but slowly. */
  static boolean usable() {
    return VectorShape.preferredShape().vectorBitSize() == BITS;
  }

  private static <E> VectorSpecies<E> species(Class<E> type, int bits) {
    return VectorSpecies.of(type, VectorShape.forBitSize(bits));
  }

  private static int[] alternating(int even, int odd) {
    return IntStream.range(0, 16).map(i -> i % 2 == 0 ? even : odd).toArray();
  }

  static void luma(int[] rgb, int from, int count, byte[] plane, int to) {
    for (int i = 0; i < count; i += INTS.length()) {
      IntVector pixels = IntVector.fromArray(INTS, rgb, from + i);
      IntVector red = pixels.lanewise(LSHR, 16).and(255).mul(Y_RED);
      IntVector green = pixels.lanewise(LSHR, 8).and(255).mul(Y_GREEN);
      IntVector sum = pixels.and(255).mul(Y_BLUE).add(red).add(green).add(Y_OFFSET);
      ((ByteVector) sum.lanewise(ASHR, 16).convertShape(I2B, QUARTER, 0)).intoArray(plane, to + i);
    }
  }

  static void chroma(
      int[] rgb, int upper, int lower, int count, byte[][] planes, int to, byte[] scratch) {
    for (int i = 0; i < count; i += INTS.length()) {
      IntVector a = IntVector.fromArray(INTS, rgb, upper + i);
      IntVector b = IntVector.fromArray(INTS, rgb, lower + i);
      // Both lanes of a long get the sum of the two.
      LongVector greens = a.and(0xff00).add(b.and(0xff00)).reinterpretAsLongs();
      LongVector outers = a.and(RED_AND_BLUE).add(b.and(RED_AND_BLUE)).reinterpretAsLongs();
      greens = greens.add(greens.lanewise(LSHR, 32)).add(greens.lanewise(LSHL, 32));
      outers = outers.add(outers.lanewise(LSHR, 32)).add(outers.lanewise(LSHL, 32));
      IntVector green = greens.reinterpretAsInts().lanewise(LSHR, 8);
      IntVector outer = outers.reinterpretAsInts();
      IntVector red = outer.lanewise(LSHR, 16).sub(green);
      IntVector blue = outer.and(0xffff).sub(green);
      IntVector sum =
          red.mul(IntVector.fromArray(INTS, RED_WEIGHTS, 0))
              .add(blue.mul(IntVector.fromArray(INTS, BLUE_WEIGHTS, 0)))
              .add(1 << 17);
      ((ByteVector) sum.lanewise(ASHR, 18).convertShape(I2B, QUARTER, 0)).intoArray(scratch, i);
    }
    for (int i = 0; i < count; i += BYTES.length()) {
      ShortVector cb = ByteVector.fromArray(BYTES, scratch, i).reinterpretAsShorts();
      ShortVector cr = cb.lanewise(ASHR, 8);
      ((ByteVector) cb.convertShape(S2B, HALF, 0)).intoArray(planes[1], to + i / 2);
      ((ByteVector) cr.convertShape(S2B, HALF, 0)).intoArray(planes[2], to + i / 2);
    }
  }

  static void sixTaps(byte[] planes, int from, int step, int count, int to, short[] sums) {
    for (int i = 0; i < count; i += HALF.length()) {
      int at = from + i;
      ShortVector a =
          (ShortVector)
              ByteVector.fromArray(HALF, planes, at - 2 * step).convertShape(B2S, SHORTS, 0);
      ShortVector b =
          (ShortVector) ByteVector.fromArray(HALF, planes, at - step).convertShape(B2S, SHORTS, 0);
      ShortVector c =
          (ShortVector) ByteVector.fromArray(HALF, planes, at).convertShape(B2S, SHORTS, 0);
      ShortVector d =
          (ShortVector) ByteVector.fromArray(HALF, planes, at + step).convertShape(B2S, SHORTS, 0);
      ShortVector e =
          (ShortVector)
              ByteVector.fromArray(HALF, planes, at + 2 * step).convertShape(B2S, SHORTS, 0);
      ShortVector f =
          (ShortVector)
              ByteVector.fromArray(HALF, planes, at + 3 * step).convertShape(B2S, SHORTS, 0);
      ShortVector inner =
          c.and(LOW).add(d.and(LOW)).lanewise(LSHL, 2).sub(b.and(LOW)).sub(e.and(LOW));
      ShortVector sum = inner.mul((short) 5).add(a.and(LOW)).add(f.and(LOW));
      sum.intoArray(sums, i + 2);
      ShortVector samples = sum.add((short) 16).lanewise(ASHR, 5).max((short) 0).min(LOW);
      ((ByteVector) samples.convertShape(S2B, HALF, 0)).intoArray(planes, to + i);
    }
  }

  /** (a - 5b + 20c) / 16 is ((a - b) / 4 + (c - b)) / 4 + c, and each step of that fits a short. */
  static void sixTapsOfSums(short[] sums, int count, byte[] planes, int to) {
    for (int i = 0; i < count; i += HALF.length()) {
      ShortVector a =
          ShortVector.fromArray(SHORTS, sums, i).add(ShortVector.fromArray(SHORTS, sums, i + 5));
      ShortVector b =
          ShortVector.fromArray(SHORTS, sums, i + 1)
              .add(ShortVector.fromArray(SHORTS, sums, i + 4));
      ShortVector c =
          ShortVector.fromArray(SHORTS, sums, i + 2)
              .add(ShortVector.fromArray(SHORTS, sums, i + 3));
      ShortVector outer = a.sub(b).lanewise(ASHR, 2);
      ShortVector inner = c.sub(b);
      ShortVector mean = outer.and(inner).add(outer.lanewise(XOR, inner).lanewise(ASHR, 1));
      ShortVector samples = mean.lanewise(ASHR, 1).add(c).add((short) 32).lanewise(ASHR, 6);
      ((ByteVector) samples.max((short) 0).min(LOW).convertShape(S2B, HALF, 0))
          .intoArray(planes, to + i);
    }
  }

  static void blend(byte[] first, byte[] second, int weight, byte[] tile, int start, int end) {
    for (int i = start; i < end; i += BYTES.length()) {
      ShortVector a = ByteVector.fromArray(BYTES, first, i).reinterpretAsShorts();
      ShortVector b = ByteVector.fromArray(BYTES, second, i).reinterpretAsShorts();
      ShortVector even = a.and(LOW).mul((short) (64 - weight)).add(b.and(LOW).mul((short) weight));
      ShortVector odd =
          a.lanewise(LSHR, 8)
              .mul((short) (64 - weight))
              .add(b.lanewise(LSHR, 8).mul((short) weight));
      even.add((short) 32)
          .lanewise(ASHR, 6)
          .or(odd.add((short) 32).lanewise(LSHL, 2).and((short) ~LOW))
          .reinterpretAsBytes()
          .intoArray(tile, i);
    }
  }

  static void errors(byte[] tile, byte[] other, int start, int end, int[] errors) {
    long both = 0;
    for (int i = 64 * start; i < 64 * end; i += BYTES.length()) {
      ShortVector a = ByteVector.fromArray(BYTES, tile, i).reinterpretAsShorts();
      ShortVector b = ByteVector.fromArray(BYTES, other, i).reinterpretAsShorts();
      ShortVector even = a.and(LOW).sub(b.and(LOW));
      ShortVector odd = a.lanewise(LSHR, 8).sub(b.lanewise(LSHR, 8));
      IntVector evens = even.mul(even).reinterpretAsInts();
      IntVector odds = odd.mul(odd).reinterpretAsInts();
      IntVector fours =
          evens
              .and(0xffff)
              .add(evens.lanewise(LSHR, 16))
              .add(odds.and(0xffff).add(odds.lanewise(LSHR, 16)));
      LongVector rows = fours.reinterpretAsLongs();
      rows = rows.add(rows.lanewise(LSHL, 32)).add(rows.lanewise(LSHR, 32));
      long sums =
          rows.and(IntVector.fromArray(INTS, SIDES, 0).reinterpretAsLongs()).reduceLanes(ADD);
      both = (i & 127) == 0 ? sums : both + sums;
      errors[i >> 7 << 1] = (int) both;
      errors[i >> 6 | 1] = (int) (both >>> 32);
    }
  }

  static long exceeding(int[] coefficients, int[] limits, int[] bits) {
    long found = 0;
    for (int i = 0; i < 64; i += INTS.length()) {
      IntVector size = IntVector.fromArray(INTS, coefficients, i).abs();
      IntVector over = IntVector.fromArray(INTS, limits, i).sub(size).lanewise(ASHR, 31);
      found |= over.and(IntVector.fromArray(INTS, bits, i)).reduceLanes(OR) & 0xffffffffL;
      found |= (long) over.and(IntVector.fromArray(INTS, bits, 64 + i)).reduceLanes(OR) << 32;
    }
    return found;
  }
}
