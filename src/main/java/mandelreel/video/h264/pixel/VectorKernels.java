package mandelreel.video.h264.pixel;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.I2B;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.XOR;
import static mandelreel.video.h264.pixel.Levels.STRIDE;
import static mandelreel.video.h264.pixel.Tile.ROW;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.machine.VectorWidth;
import mandelreel.machine.Vectorization;
import mandelreel.pixel.Bt709;
import mandelreel.pixel.Rgb;

/**
 * {@link Kernels} on the Vector API. On JDK 17 vectors are boxed if they are passed to a method
 * that is not inlined.
 */
final class VectorKernels extends Kernels {
  private static final int BITS = VectorWidth.DOUBLES.vectorBitSize();

  private static final VectorSpecies<Byte> BYTES = species(byte.class, BITS);
  private static final VectorSpecies<Short> SHORTS = species(short.class, BITS);
  private static final VectorSpecies<Integer> INTS = species(int.class, BITS);
  private static final VectorSpecies<Long> LONGS = species(long.class, BITS);

  private static final VectorSpecies<Byte> HALF = species(byte.class, BITS / 2);

  /** A byte for each int, or the fewest that a vector can have. */
  private static final VectorSpecies<Byte> QUARTER = species(byte.class, Math.max(64, BITS / 4));

  private static final int WARMING_LENGTH = 2 * Vectorization.WARMING_VECTORS * BYTES.length();

  private static final short LOW = 255;

  // For two samples in each lane: where they are, and a half for each in 64ths.
  private static final int EVEN_BYTES = 0x00ff00ff;
  private static final int HALVES = 0x00200020;

  private static final long LOW_HALF = (1 << Rgb.FIELD) - 1;
  private static final long HIGH_HALF = LOW_HALF << 32;

  private static final int Y_OFFSET = Bt709.lumaOffset(8);

  /** Puts the even lanes first, and then the odd ones. */
  private static final VectorShuffle<Integer> UNZIP =
      VectorShuffle.fromOp(INTS, lane -> 2 * lane % INTS.length() + 2 * lane / INTS.length());

  /** Code that is compiled while its own class is being initialized would be thrown away. */
  private static final class Warm {
    static final Kernels KERNELS = new VectorKernels().warmedUp();
  }

  private boolean warmForRgb;

  private VectorKernels() {}

  static Kernels create() {
    return Warm.KERNELS;
  }

  /**
   * Those that go along whole rows. The others are called often enough to be compiled soon, or only
   * for pictures of RGB.
   */
  private Kernels warmedUp() {
    byte[] samples = new byte[WARMING_LENGTH];
    short[] sums = new short[WARMING_LENGTH];
    int[] activities = new int[WARMING_LENGTH];
    Vectorization.warmUp(
        n -> {
          sixTaps(samples, 2, 1, n * HALF.length(), 0, sums);
          sixTapsOfSums(sums, n * HALF.length(), samples, 0);
          activity(samples, n / 8 * BYTES.length(), activities);
        });
    return this;
  }

  @Override
  synchronized void expectRgb() {
    if (!warmForRgb) {
      warmForRgb = true;
      long[] colors = new long[WARMING_LENGTH];
      byte[] samples = new byte[WARMING_LENGTH];
      Vectorization.warmUp(
          n -> {
            luma(colors, 0, n * INTS.length(), samples, 0);
            chroma(colors, 0, n * INTS.length(), samples, samples, 0);
          });
    }
  }

  private static <E> VectorSpecies<E> species(Class<E> type, int bits) {
    return VectorSpecies.of(type, VectorShape.forBitSize(bits));
  }

  /** Two vectors of colors fill one of ints: the first the even lanes, and the second the odd. */
  @Override
  void luma(long[] colors, int from, int count, byte[] plane, int to) {
    if (count == 0) {
      return;
    }

    for (int i = 0; i < count; i += INTS.length()) {
      LongVector a = LongVector.fromArray(LONGS, colors, from + i);
      LongVector b = LongVector.fromArray(LONGS, colors, from + i + LONGS.length());
      LongVector red =
          a.lanewise(LSHR, 2 * Rgb.FIELD).or(b.lanewise(LSHR, 2 * Rgb.FIELD - 32).and(HIGH_HALF));
      LongVector green =
          a.lanewise(LSHR, Rgb.FIELD)
              .and(LOW_HALF)
              .or(b.lanewise(LSHL, 32 - Rgb.FIELD).and(HIGH_HALF));
      LongVector blue = a.and(LOW_HALF).or(b.lanewise(LSHL, 32).and(HIGH_HALF));
      IntVector sum =
          red.reinterpretAsInts()
              .mul(Bt709.Y_RED)
              .add(green.reinterpretAsInts().mul(Bt709.Y_GREEN))
              .add(blue.reinterpretAsInts().mul(Bt709.Y_BLUE))
              .add(Y_OFFSET);
      IntVector samples = sum.lanewise(ASHR, Bt709.SUM_BITS - 8).rearrange(UNZIP);
      ((ByteVector) samples.convertShape(I2B, QUARTER, 0)).intoArray(plane, to + i);
    }
  }

  @Override
  void chroma(long[] sums, int from, int to, byte[] cb, byte[] cr, int at) {
    if (from == to) {
      return;
    }

    for (int i = from; i < to; i += INTS.length()) {
      LongVector a = LongVector.fromArray(LONGS, sums, i);
      LongVector b = LongVector.fromArray(LONGS, sums, i + LONGS.length());
      IntVector green =
          a.lanewise(LSHR, Rgb.FIELD)
              .and(LOW_HALF)
              .or(b.lanewise(LSHL, 32 - Rgb.FIELD).and(HIGH_HALF))
              .reinterpretAsInts();
      IntVector red =
          a.lanewise(LSHR, 2 * Rgb.FIELD)
              .or(b.lanewise(LSHR, 2 * Rgb.FIELD - 32).and(HIGH_HALF))
              .reinterpretAsInts()
              .sub(green)
              .lanewise(ASHR, 2);
      IntVector blue =
          a.and(LOW_HALF)
              .or(b.lanewise(LSHL, 32).and(HIGH_HALF))
              .reinterpretAsInts()
              .sub(green)
              .lanewise(ASHR, 2);
      IntVector blueSum = red.mul(Bt709.CB_RED).add(blue.mul(Bt709.CHROMA_PEAK)).add(CHROMA_OFFSET);
      IntVector redSum = red.mul(Bt709.CHROMA_PEAK).add(blue.mul(Bt709.CR_BLUE)).add(CHROMA_OFFSET);
      ((ByteVector)
              blueSum.lanewise(ASHR, CHROMA_SHIFT).rearrange(UNZIP).convertShape(I2B, QUARTER, 0))
          .intoArray(cb, at + i);
      ((ByteVector)
              redSum.lanewise(ASHR, CHROMA_SHIFT).rearrange(UNZIP).convertShape(I2B, QUARTER, 0))
          .intoArray(cr, at + i);
    }
  }

  @Override
  void sixTaps(byte[] planes, int from, int step, int count, int to, short[] sums) {
    if (count == 0) {
      return;
    }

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
  @Override
  void sixTapsOfSums(short[] sums, int count, byte[] planes, int to) {
    if (count == 0) {
      return;
    }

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

  @Override
  public void blend(byte[] first, byte[] second, int weight, byte[] tile, int part) {
    for (int block = part; block < Tile.end(part); block += INTS.length()) {
      for (int row = 0; row < 4; row++) {
        int at = row * ROW + 4 * block;
        IntVector a = ByteVector.fromArray(BYTES, first, at).reinterpretAsInts();
        IntVector b = ByteVector.fromArray(BYTES, second, at).reinterpretAsInts();
        IntVector even = a.and(EVEN_BYTES).mul(64 - weight).add(b.and(EVEN_BYTES).mul(weight));
        IntVector oddOfA = a.lanewise(LSHR, 8).and(EVEN_BYTES);
        IntVector oddOfB = b.lanewise(LSHR, 8).and(EVEN_BYTES);
        IntVector odd = oddOfA.mul(64 - weight).add(oddOfB.mul(weight));
        even.add(HALVES)
            .lanewise(LSHR, 6)
            .and(EVEN_BYTES)
            .or(odd.add(HALVES).lanewise(LSHL, 2).and(~EVEN_BYTES))
            .reinterpretAsBytes()
            .intoArray(tile, at);
      }
    }
  }

  @Override
  void activity(byte[] luma, int stride, int[] activities) {
    if (stride == 0) {
      return;
    }

    for (int x = 0; x < stride; x += BYTES.length()) {
      IntVector total = IntVector.zero(INTS);
      for (int top = 0; top < 16; top += 4) {
        IntVector sums = IntVector.zero(INTS);
        for (int y = top; y < top + 4; y++) {
          IntVector four = ByteVector.fromArray(BYTES, luma, y * stride + x).reinterpretAsInts();
          for (int shift = 0; shift < 32; shift += 8) {
            IntVector samples = four.lanewise(LSHR, shift).and(255);
            sums = samples.add(sums);
            total = samples.mul(samples).add(total);
          }
        }
        total = total.sub(sums.mul(sums).lanewise(ASHR, 4));
      }
      total.intoArray(activities, x / 4);
    }
  }

  @Override
  public int compare(byte[] source, byte[] tile, int part, int knee, int[] errors) {
    int cost = 0;
    for (int block = part; block < Tile.end(part); block += INTS.length()) {
      IntVector error = IntVector.zero(INTS);
      for (int row = 0; row < 4; row++) {
        int at = row * ROW + 4 * block;
        IntVector a = ByteVector.fromArray(BYTES, source, at).reinterpretAsInts();
        IntVector b = ByteVector.fromArray(BYTES, tile, at).reinterpretAsInts();
        for (int shift = 0; shift < 32; shift += 8) {
          IntVector gap = a.lanewise(LSHR, shift).and(255).sub(b.lanewise(LSHR, shift).and(255));
          error = gap.mul(gap).add(error);
        }
      }
      error.intoArray(errors, block);
      IntVector large = error.lanewise(ASHR, 3).add(7 * knee);
      cost += error.min(error.lanewise(ASHR, 1).add(knee)).min(large).reduceLanes(ADD);
    }
    return cost;
  }

  @Override
  public void forward(byte[] source, byte[] tile, int part, int[] coefficients) {
    for (int block = part; block < Tile.end(part); block += INTS.length()) {
      for (int row = 0; row < 4; row++) {
        int at = row * ROW + 4 * block;
        IntVector a = ByteVector.fromArray(BYTES, source, at).reinterpretAsInts();
        IntVector b = ByteVector.fromArray(BYTES, tile, at).reinterpretAsInts();
        for (int x = 0; x < 4; x++) {
          IntVector gap = a.lanewise(LSHR, 8 * x).and(255).sub(b.lanewise(LSHR, 8 * x).and(255));
          gap.intoArray(coefficients, POSITIONS[4 * row + x] * STRIDE + block);
        }
      }
      for (int line = 0; line < 8; line++) { // four rows, then four columns
        int first = line < 4 ? 4 * line : line - 4;
        int step = line < 4 ? 1 : 4;
        int atA = POSITIONS[first] * STRIDE + block;
        int atB = POSITIONS[first + step] * STRIDE + block;
        int atC = POSITIONS[first + 2 * step] * STRIDE + block;
        int atD = POSITIONS[first + 3 * step] * STRIDE + block;
        IntVector a = IntVector.fromArray(INTS, coefficients, atA);
        IntVector b = IntVector.fromArray(INTS, coefficients, atB);
        IntVector c = IntVector.fromArray(INTS, coefficients, atC);
        IntVector d = IntVector.fromArray(INTS, coefficients, atD);
        IntVector outerSum = a.add(d);
        IntVector innerSum = b.add(c);
        IntVector outerGap = a.sub(d);
        IntVector innerGap = b.sub(c);
        outerSum.add(innerSum).intoArray(coefficients, atA);
        outerGap.add(outerGap).add(innerGap).intoArray(coefficients, atB);
        outerSum.sub(innerSum).intoArray(coefficients, atC);
        outerGap.sub(innerGap.add(innerGap)).intoArray(coefficients, atD);
      }
    }
  }

  /** {@link Quantizer#quantize} for many blocks at once. */
  @Override
  public void quantize(int[] coefficients, int part, Quantizer quantizer, Levels levels) {
    for (int block = part; block < Tile.end(part); block += INTS.length()) {
      IntVector total = IntVector.broadcast(INTS, -quantizer.blockCost << 16);
      IntVector best = IntVector.zero(INTS);
      for (int position = quantizer.first; position < 16; position++) {
        int at = position * STRIDE + block;
        IntVector value = IntVector.fromArray(INTS, coefficients, at);
        IntVector size =
            value.abs().mul(quantizer.scales[position]).lanewise(ASHR, Quantizer.SCALE_BITS);
        IntVector level = size.add(Quantizer.ROUNDING).lanewise(ASHR, Quantizer.FRACTION_BITS);
        IntVector sign = value.lanewise(ASHR, 31);
        level.lanewise(XOR, sign).sub(sign).intoArray(levels.values, at);
        IntVector term =
            size.min(Quantizer.LARGE).lanewise(LSHL, 17).add(quantizer.levelTerm(position));
        total = total.add(term.mul(level.min(1))).sub(quantizer.zeroCost << 16);
        best = best.max(total);
      }
      best.intoArray(levels.kept, block);
    }
  }

  @Override
  public void inverse(Levels levels, int part, Quantizer quantizer, int[] residual) {
    for (int block = part; block < Tile.end(part); block += INTS.length()) {
      IntVector kept = IntVector.fromArray(INTS, levels.kept, block);
      for (int i = 0; i < 16; i++) {
        int position = POSITIONS[i];
        IntVector.fromArray(INTS, levels.values, position * STRIDE + block)
            .and(kept.lanewise(LSHL, 31 - position).lanewise(ASHR, 31))
            .mul(quantizer.steps[position])
            .intoArray(residual, i * STRIDE + block);
      }
      for (int line = 0; line < 8; line++) { // four rows, then four columns
        int at = (line < 4 ? 4 * line : line - 4) * STRIDE + block;
        int step = line < 4 ? STRIDE : 4 * STRIDE;
        IntVector a = IntVector.fromArray(INTS, residual, at);
        IntVector b = IntVector.fromArray(INTS, residual, at + step);
        IntVector c = IntVector.fromArray(INTS, residual, at + 2 * step);
        IntVector d = IntVector.fromArray(INTS, residual, at + 3 * step);
        IntVector evenSum = a.add(c);
        IntVector evenGap = a.sub(c);
        IntVector oddSum = b.add(d.lanewise(ASHR, 1));
        IntVector oddGap = b.lanewise(ASHR, 1).sub(d);
        evenSum.add(oddSum).intoArray(residual, at);
        evenGap.add(oddGap).intoArray(residual, at + step);
        evenGap.sub(oddGap).intoArray(residual, at + 2 * step);
        evenSum.sub(oddSum).intoArray(residual, at + 3 * step);
      }
    }
  }

  @Override
  public void add(int[] residual, int[] dc, int part, byte[] tile) {
    for (int block = part; block < Tile.end(part); block += INTS.length()) {
      IntVector offset = IntVector.fromArray(INTS, dc, block).add(32);
      for (int row = 0; row < 4; row++) {
        int at = row * ROW + 4 * block;
        IntVector before = ByteVector.fromArray(BYTES, tile, at).reinterpretAsInts();
        IntVector after = IntVector.zero(INTS);
        for (int x = 0; x < 4; x++) {
          IntVector change = IntVector.fromArray(INTS, residual, (4 * row + x) * STRIDE + block);
          IntVector sample =
              before.lanewise(LSHR, 8 * x).and(255).add(change.add(offset).lanewise(ASHR, 6));
          after = after.or(sample.max(0).min(255).lanewise(LSHL, 8 * x));
        }
        after.reinterpretAsBytes().intoArray(tile, at);
      }
    }
  }
}
