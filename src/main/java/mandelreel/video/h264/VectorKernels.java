package mandelreel.video.h264;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2I;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The same loops on vectors of 256 or 512 bits. No vector is passed to a method of ours, since it
 * would be boxed wherever that is not inlined.
 */
final class VectorKernels extends Kernels {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> SHORTS = BYTES.withLanes(short.class);
  private static final VectorSpecies<Integer> INTS = BYTES.withLanes(int.class);
  private static final VectorSpecies<Byte> HALF =
      VectorShape.forBitSize(Math.max(64, BYTES.vectorBitSize() / 2)).withLanes(byte.class);
  private static final VectorSpecies<Byte> ROW = ByteVector.SPECIES_128;
  private static final VectorSpecies<Integer> EIGHT = IntVector.SPECIES_256;
  private static final short LOW = 255;

  /** Moves the right block's sums to the upper half of a long. */
  private static final LongVector SIDES =
      LongVector.zero(BYTES.withLanes(long.class)).addIndex(32).and(32);

  /** Nine rows of chroma, laid out as in a tile; then the same, one sample to the right. */
  private final byte[] gathered = new byte[2 * 144];

  private VectorKernels() {}

  /** The plain loops where vectors have another width. */
  static Kernels create() {
    return BYTES.length() == 32 || BYTES.length() == 64 ? new VectorKernels() : new Kernels();
  }

  @Override
  void copy16(byte[] from, int at, int stride, byte[] to, int toAt, int toStride, long flip) {
    for (int y = 0; y < 16; y++) {
      ByteVector.fromArray(ROW, from, at + y * stride)
          .lanewise(XOR, (byte) flip)
          .intoArray(to, toAt + y * toStride);
    }
  }

  @Override
  void average16(byte[] plane, int first, int second, int stride, byte[] tile) {
    for (int y = 0; y < 16; y++) {
      IntVector a = ByteVector.fromArray(ROW, plane, first + y * stride).reinterpretAsInts();
      IntVector b = ByteVector.fromArray(ROW, plane, second + y * stride).reinterpretAsInts();
      IntVector half = a.lanewise(XOR, b).lanewise(LSHR, 1).and(0x7f7f7f7f);
      a.or(b).sub(half).reinterpretAsBytes().intoArray(tile, 16 * y);
    }
  }

  @Override
  void bilinear8(byte[] planes, int from, int planeSize, int stride, int x, int y, byte[] tile) {
    for (int row = 0; row < 9; row++) {
      int at = from + row * stride;
      store(gathered, 16 * row, load(planes, at));
      store(gathered, 16 * row + 8, load(planes, at + planeSize));
      store(gathered, 16 * row + 144, load(planes, at + 1));
      store(gathered, 16 * row + 152, load(planes, at + planeSize + 1));
    }
    interpolate(x, y, tile);
  }

  private void interpolate(int x, int y, byte[] tile) {
    for (int i = 0; i < 128; i += HALF.length()) {
      ShortVector sum = ShortVector.broadcast(SHORTS, (short) 32);
      ShortVector a =
          (ShortVector) ByteVector.fromArray(HALF, gathered, i).convertShape(B2S, SHORTS, 0);
      ShortVector b =
          (ShortVector) ByteVector.fromArray(HALF, gathered, i + 144).convertShape(B2S, SHORTS, 0);
      ShortVector c =
          (ShortVector) ByteVector.fromArray(HALF, gathered, i + 16).convertShape(B2S, SHORTS, 0);
      ShortVector d =
          (ShortVector) ByteVector.fromArray(HALF, gathered, i + 160).convertShape(B2S, SHORTS, 0);
      sum = sum.add(a.and(LOW).mul((short) ((8 - x) * (8 - y))));
      sum = sum.add(b.and(LOW).mul((short) (x * (8 - y))));
      sum = sum.add(c.and(LOW).mul((short) ((8 - x) * y)));
      sum = sum.add(d.and(LOW).mul((short) (x * y)));
      ((ByteVector) sum.lanewise(ASHR, 6).convertShape(S2B, HALF, 0)).intoArray(tile, CHROMA + i);
    }
  }

  @Override
  void blend(byte[] first, byte[] second, int weight, byte[] tile, int start) {
    for (int i = 0; i < 128; i += BYTES.length()) {
      ShortVector a = ByteVector.fromArray(BYTES, first, start + i).reinterpretAsShorts();
      ShortVector b = ByteVector.fromArray(BYTES, second, start + i).reinterpretAsShorts();
      ShortVector even = a.and(LOW).mul((short) (64 - weight)).add(b.and(LOW).mul((short) weight));
      ShortVector odd =
          a.lanewise(LSHR, 8)
              .mul((short) (64 - weight))
              .add(b.lanewise(LSHR, 8).mul((short) weight));
      even.add((short) 32)
          .lanewise(ASHR, 6)
          .or(odd.add((short) 32).lanewise(LSHL, 2).and((short) ~LOW))
          .reinterpretAsBytes()
          .intoArray(tile, start + i);
    }
  }

  @Override
  void errors(byte[] tile, byte[] other, int block, int[] errors) {
    IntVector sums = IntVector.zero(INTS);
    for (int i = 0; i < 128; i += BYTES.length()) {
      ShortVector a = ByteVector.fromArray(BYTES, tile, 64 * block + i).reinterpretAsShorts();
      ShortVector b = ByteVector.fromArray(BYTES, other, 64 * block + i).reinterpretAsShorts();
      ShortVector even = a.and(LOW).sub(b.and(LOW));
      ShortVector odd = a.lanewise(LSHR, 8).sub(b.lanewise(LSHR, 8));
      IntVector evenSquares = even.mul(even).reinterpretAsInts();
      IntVector oddSquares = odd.mul(odd).reinterpretAsInts();
      sums = sums.add(evenSquares.and(0xffff).add(evenSquares.lanewise(LSHR, 16)));
      sums = sums.add(oddSquares.and(0xffff).add(oddSquares.lanewise(LSHR, 16)));
    }
    LongVector rows = sums.reinterpretAsLongs();
    long both =
        rows.add(rows.lanewise(LSHL, 32)).lanewise(LSHR, 32).lanewise(LSHL, SIDES).reduceLanes(ADD);
    errors[block] = (int) both;
    errors[block + 1] = (int) (both >>> 32);
  }

  @Override
  void halfSamples(byte[] planes, int row, int stride, int planeSize, short[] sums) {
    for (int x = 0; x < stride; x += HALF.length()) {
      sixTaps(planes, row + x, 1, row + x + planeSize, sums, x + 2);
      sixTaps(planes, row + x, stride, row + x + 2 * planeSize, sums, x + 2);
    }
    for (int x = 0; x < stride; x += HALF.length()) {
      centre(sums, x, planes, row + x + 3 * planeSize);
    }
  }

  private static void sixTaps(byte[] planes, int at, int step, int to, short[] sums, int sumsAt) {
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
    sum.intoArray(sums, sumsAt);
    ShortVector samples = sum.add((short) 16).lanewise(ASHR, 5).max((short) 0).min(LOW);
    ((ByteVector) samples.convertShape(S2B, HALF, 0)).intoArray(planes, to);
  }

  /** (a - 5b + 20c) / 16 is ((a - b) / 4 + (c - b)) / 4 + c, and each step of that fits a short. */
  private static void centre(short[] sums, int at, byte[] planes, int to) {
    ShortVector a =
        ShortVector.fromArray(SHORTS, sums, at).add(ShortVector.fromArray(SHORTS, sums, at + 5));
    ShortVector b =
        ShortVector.fromArray(SHORTS, sums, at + 1)
            .add(ShortVector.fromArray(SHORTS, sums, at + 4));
    ShortVector c =
        ShortVector.fromArray(SHORTS, sums, at + 2)
            .add(ShortVector.fromArray(SHORTS, sums, at + 3));
    ShortVector outer = a.sub(b).lanewise(ASHR, 2);
    ShortVector inner = c.sub(b);
    ShortVector mean = outer.and(inner).add(outer.lanewise(XOR, inner).lanewise(ASHR, 1));
    ShortVector samples = mean.lanewise(ASHR, 1).add(c).add((short) 32).lanewise(ASHR, 6);
    ((ByteVector) samples.max((short) 0).min(LOW).convertShape(S2B, HALF, 0)).intoArray(planes, to);
  }

  @Override
  void transform(byte[] source, byte[] prediction, int at, int[] block) {
    subtract(source, prediction, at, block);
    transformColumns(block);
    transformRows(block);
  }

  private static void subtract(byte[] source, byte[] prediction, int at, int[] block) {
    for (int y = 0; y < 8; y++) {
      IntVector a =
          (IntVector)
              ByteVector.fromArray(ByteVector.SPECIES_64, source, at + 16 * y)
                  .convertShape(B2I, EIGHT, 0);
      IntVector b =
          (IntVector)
              ByteVector.fromArray(ByteVector.SPECIES_64, prediction, at + 16 * y)
                  .convertShape(B2I, EIGHT, 0);
      a.and(255).sub(b.and(255)).intoArray(block, 8 * y);
    }
  }

  private static void transformColumns(int[] block) {
    IntVector r0 = IntVector.fromArray(EIGHT, block, 0);
    IntVector r1 = IntVector.fromArray(EIGHT, block, 8);
    IntVector r2 = IntVector.fromArray(EIGHT, block, 16);
    IntVector r3 = IntVector.fromArray(EIGHT, block, 24);
    IntVector r4 = IntVector.fromArray(EIGHT, block, 32);
    IntVector r5 = IntVector.fromArray(EIGHT, block, 40);
    IntVector r6 = IntVector.fromArray(EIGHT, block, 48);
    IntVector r7 = IntVector.fromArray(EIGHT, block, 56);
    IntVector outer = r0.add(r7).add(r3.add(r4));
    IntVector inner = r1.add(r6).add(r2.add(r5));
    IntVector outerGap = r0.add(r7).sub(r3.add(r4));
    IntVector innerGap = r1.add(r6).sub(r2.add(r5));
    outer.add(inner).mul(8).intoArray(block, 0);
    outerGap.mul(8).add(innerGap.mul(4)).intoArray(block, 16);
    outer.sub(inner).mul(8).intoArray(block, 32);
    outerGap.mul(4).sub(innerGap.mul(8)).intoArray(block, 48);
    IntVector g0 = r0.sub(r7);
    IntVector g1 = r1.sub(r6);
    IntVector g2 = r2.sub(r5);
    IntVector g3 = r3.sub(r4);
    g0.mul(12).add(g1.mul(10)).add(g2.mul(6)).add(g3.mul(3)).intoArray(block, 8);
    g0.mul(10).sub(g1.mul(3)).sub(g2.mul(12)).sub(g3.mul(6)).intoArray(block, 24);
    g0.mul(6).sub(g1.mul(12)).add(g2.mul(3)).add(g3.mul(10)).intoArray(block, 40);
    g0.mul(3).sub(g1.mul(6)).add(g2.mul(10)).sub(g3.mul(12)).intoArray(block, 56);
  }

  /** As a product with the basis, which needs no transposition. */
  private static void transformRows(int[] block) {
    for (int row = 0; row < 64; row += 8) {
      IntVector.fromArray(EIGHT, Dct8.BASIS, 0)
          .mul(block[row])
          .add(IntVector.fromArray(EIGHT, Dct8.BASIS, 8).mul(block[row + 1]))
          .add(IntVector.fromArray(EIGHT, Dct8.BASIS, 16).mul(block[row + 2]))
          .add(IntVector.fromArray(EIGHT, Dct8.BASIS, 24).mul(block[row + 3]))
          .add(IntVector.fromArray(EIGHT, Dct8.BASIS, 32).mul(block[row + 4]))
          .add(IntVector.fromArray(EIGHT, Dct8.BASIS, 40).mul(block[row + 5]))
          .add(IntVector.fromArray(EIGHT, Dct8.BASIS, 48).mul(block[row + 6]))
          .add(IntVector.fromArray(EIGHT, Dct8.BASIS, 56).mul(block[row + 7]))
          .intoArray(block, row);
    }
  }

  @Override
  int exceeding(int[] coefficients, int[] limits, int[] bits) {
    if (bits.length < INTS.length()) {
      return super.exceeding(coefficients, limits, bits);
    }
    IntVector found = IntVector.zero(INTS);
    for (int i = 0; i < bits.length; i += INTS.length()) {
      IntVector size = IntVector.fromArray(INTS, coefficients, i).abs();
      IntVector over = IntVector.fromArray(INTS, limits, i).sub(size).lanewise(ASHR, 31);
      found = found.or(over.and(IntVector.fromArray(INTS, bits, i)));
    }
    return found.reduceLanes(OR);
  }
}
