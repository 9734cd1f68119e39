package mandelreel.number;

import java.math.BigInteger;
import mandelreel.machine.Vectorization;

/**
 * An orbit in fixed point, worked on in place. A number is an array of signed limbs of about 22
 * bits, the whole part first, each held in a double. Sums of their products stay below 2^53, so
 * fused multiply-add computes them exactly, in any order and at any vector width.
 *
 * <p>A step takes two products, (x + y)(x - y) and x 2y, and of each only the upper half.
 */
final class LimbOrbit implements BigOrbit {
  /** The work grows with the square of the length, so BigInteger catches up beyond this. */
  private static final int MOST_BITS = 100_000;

  /** The columns that a product leaves out spoil its last limb and so many bits more. */
  private static final int SPOILT_BITS = 14;

  /** The vector kernel takes a while to compile, which pays after about so many limb products. */
  private static final long PRODUCTS_BEFORE_VECTORS = 200_000_000;

  /** Added to a double below 2^51 and taken off again, it rounds that to a whole number. */
  private static final double ROUNDER = 0x1.8p52;

  private final int limbBits;
  private final int length;
  private final double[] x;
  private final double[] y;
  private final double[] cx;
  private final double[] cy;
  private final LimbProducts products;
  private final Vectorization vectorization;
  private LimbKernel kernel = new LimbKernel();
  private long stepsBeforeVectors;

  static boolean suits(FixedComplex value) {
    return value.bits() <= MOST_BITS && value.toFloatExp().exponent() < 2;
  }

  LimbOrbit(FixedComplex start, FixedComplex c, Vectorization vectorization) {
    this.vectorization = vectorization;
    int bits = 25;
    while ((long) limbsFor(c.bits(), bits) << (2 * bits) > 1L << 52) {
      bits--;
    }
    limbBits = bits;
    length = limbsFor(c.bits(), bits);
    x = limbs(start.re(), start.bits());
    y = limbs(start.im(), start.bits());
    cx = limbs(c.re(), c.bits());
    cy = limbs(c.im(), c.bits());
    products = new LimbProducts(length);
    stepsBeforeVectors = PRODUCTS_BEFORE_VECTORS / length / length;
  }

  private static int limbsFor(int bits, int limbBits) {
    return (bits + SPOILT_BITS - 1) / limbBits + 3;
  }

  @Override
  public void step() {
    if (stepsBeforeVectors-- == 0 && vectorization.width() > 1) {
      kernel = VectorLimbKernel.create();
    }
    factor();
    kernel.multiply(products);
    carry();
  }

  private void factor() {
    for (int i = 0; i < length; i++) {
      products.sum[LimbProducts.PADDING + i] = x[i] + y[i];
      products.x[LimbProducts.PADDING + i] = x[i];
      products.difference[LimbProducts.PADDING + i] = x[i] - y[i];
      products.twiceY[LimbProducts.PADDING + i] = y[i] + y[i];
    }
  }

  private void carry() {
    double base = 1 << limbBits;
    double perBase = 1 / base;
    double carryX = 0;
    double carryY = 0;
    for (int i = length - 1; i > 0; i--) {
      double columnX = products.re[i] + cx[i] + carryX;
      double columnY = products.im[i] + cy[i] + carryY;
      carryX = Math.fma(columnX, perBase, ROUNDER) - ROUNDER;
      carryY = Math.fma(columnY, perBase, ROUNDER) - ROUNDER;
      x[i] = columnX - carryX * base;
      y[i] = columnY - carryY * base;
    }
    x[0] = products.re[0] + cx[0] + carryX;
    y[0] = products.im[0] + cy[0] + carryY;
  }

  /** Signed limbs have no long runs of ones, so the first that is not zero tells the magnitude. */
  @Override
  public FloatExpComplex term() {
    int first = 0;
    while (first < length - 1 && x[first] == 0 && y[first] == 0) {
      first++;
    }
    double perBase = FloatExpComplex.powerOfTwo(-limbBits);
    double re = 0;
    double im = 0;
    for (int i = Math.min(first + 3, length - 1); i >= first; i--) {
      re = re * perBase + x[i];
      im = im * perBase + y[i];
    }
    return FloatExpComplex.of(re, im, -first * limbBits);
  }

  @Override
  public FixedComplex exact() {
    return new FixedComplex(join(x, 0, length), join(y, 0, length), (length - 1) * limbBits);
  }

  private BigInteger join(double[] limbs, int from, int to) {
    int middle = (from + to) / 2;
    return middle == from
        ? BigInteger.valueOf((long) limbs[from])
        : join(limbs, from, middle)
            .shiftLeft((to - middle) * limbBits)
            .add(join(limbs, middle, to));
  }

  private double[] limbs(BigInteger value, int bits) {
    double[] limbs = new double[length];
    BigInteger rest = value.shiftLeft((length - 1) * limbBits - bits);
    for (int i = length - 1; i > 0; i--) {
      int limb = (rest.intValue() << (Integer.SIZE - limbBits)) >> (Integer.SIZE - limbBits);
      limbs[i] = limb;
      rest = rest.subtract(BigInteger.valueOf(limb)).shiftRight(limbBits);
    }
    limbs[0] = rest.intValue();
    return limbs;
  }
}
