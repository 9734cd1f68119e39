package mandelreel.video;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2B;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2B;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The same conversion, on vectors of at least 256 bits. */
final class VectorYuvConverter extends YuvConverter {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> BYTES =
      VectorShape.forBitSize(Math.max(64, 8 * INTS.length())).withLanes(byte.class);

  /** Short runs, because a method is compiled sooner if it is called often. */
  private static final int RUN = 64;

  // Even lanes make Cb, and odd lanes Cr.
  private static final IntVector RED_WEIGHTS = alternating(CB_RED, CHROMA_PEAK);
  private static final IntVector BLUE_WEIGHTS = alternating(CHROMA_PEAK, CR_BLUE);

  private final byte[] pairs = new byte[RUN];

  private VectorYuvConverter(int width, int height) {
    super(width, height);
  }

  /** The plain converter where vectors are too narrow. */
  static YuvConverter create(int width, int height) {
    return INTS.length() == 8 || INTS.length() == 16
        ? new VectorYuvConverter(width, height)
        : new YuvConverter(width, height);
  }

  private static IntVector alternating(int even, int odd) {
    int[] lanes = new int[INTS.length()];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = i % 2 == 0 ? even : odd;
    }
    return IntVector.fromArray(INTS, lanes, 0);
  }

  @Override
  void convertRows(int[] rgb, int y, int firstColumn, byte[][] planes, int stride) {
    int x = firstColumn;
    for (; x + RUN <= width; x += RUN) {
      int from = y * width + x;
      luma(rgb, from, planes[0], y * stride + x);
      luma(rgb, from + width, planes[0], (y + 1) * stride + x);
      chroma(rgb, from);
      split(planes[1], planes[2], y * stride / 4 + x / 2);
    }
    super.convertRows(rgb, y, x, planes, stride);
  }

  private static void luma(int[] rgb, int from, byte[] luma, int to) {
    for (int i = 0; i < RUN; i += INTS.length()) {
      IntVector pixels = IntVector.fromArray(INTS, rgb, from + i);
      IntVector red = pixels.lanewise(LSHR, 16).and(255).mul(Y_RED);
      IntVector green = pixels.lanewise(LSHR, 8).and(255).mul(Y_GREEN);
      IntVector sum = pixels.and(255).mul(Y_BLUE).add(red).add(green).add(Y_OFFSET);
      ((ByteVector) sum.lanewise(ASHR, 16).convertShape(I2B, BYTES, 0)).intoArray(luma, to + i);
    }
  }

  private void chroma(int[] rgb, int from) {
    for (int i = 0; i < RUN; i += INTS.length()) {
      IntVector upper = IntVector.fromArray(INTS, rgb, from + i);
      IntVector lower = IntVector.fromArray(INTS, rgb, from + width + i);
      // Red, green and blue in fields of ten bits, which hold a sum of four.
      IntVector greens = upper.and(0xff00).add(lower.and(0xff00)).lanewise(LSHR, 8);
      IntVector outer = upper.and(RED_AND_BLUE).add(lower.and(RED_AND_BLUE));
      IntVector fields = outer.and(0x1ff0000).lanewise(LSHL, 4).or(greens.lanewise(LSHL, 10));
      LongVector two = fields.or(outer.and(0x1ff)).reinterpretAsLongs();
      IntVector four =
          two.add(two.lanewise(LSHR, 32)).add(two.lanewise(LSHL, 32)).reinterpretAsInts();
      IntVector green = four.lanewise(LSHR, 10).and(1023);
      IntVector red = four.lanewise(LSHR, 20).sub(green).mul(RED_WEIGHTS);
      IntVector sum = four.and(1023).sub(green).mul(BLUE_WEIGHTS).add(red).add(1 << 17);
      ((ByteVector) sum.lanewise(ASHR, 18).convertShape(I2B, BYTES, 0)).intoArray(pairs, i);
    }
  }

  private void split(byte[] cb, byte[] cr, int to) {
    for (int i = 0; i < RUN; i += 32) {
      ShortVector both =
          ByteVector.fromArray(ByteVector.SPECIES_256, pairs, i).reinterpretAsShorts();
      ((ByteVector) both.convertShape(S2B, ByteVector.SPECIES_128, 0)).intoArray(cb, to + i / 2);
      ((ByteVector) both.lanewise(ASHR, 8).convertShape(S2B, ByteVector.SPECIES_128, 0))
          .intoArray(cr, to + i / 2);
    }
  }
}
