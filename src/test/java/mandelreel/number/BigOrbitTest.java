package mandelreel.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BigOrbitTest {
  /** Each step may lose two bits, and none of these orbits escapes in so few. */
  private static final int STEPS = 20;

  private static FixedComplex nearI(Random random, int bits) {
    BigInteger one = BigInteger.ONE.shiftLeft(bits);
    return new FixedComplex(
        new BigInteger(bits - 40, random).negate(),
        one.add(new BigInteger(bits - 40, random)),
        bits);
  }

  @ParameterizedTest
  @ValueSource(ints = {96, 130, 351, 1000, 3420, 33_320, 100_000, 100_001})
  void termsAreThoseOfExactArithmetic(int bits) {
    FixedComplex c = nearI(new Random(bits), bits);
    BigOrbit orbit = BigOrbit.of(c, c);
    int fine = bits + 200;
    BigInteger x = c.re().shiftLeft(200);
    BigInteger y = c.im().shiftLeft(200);

    for (int step = 1; step <= STEPS; step++) {
      BigInteger nextX = x.pow(2).subtract(y.pow(2)).shiftRight(fine).add(c.re().shiftLeft(200));
      y = x.multiply(y).shiftRight(fine - 1).add(c.im().shiftLeft(200));
      x = nextX;
      orbit.step();

      FixedComplex expected = new FixedComplex(x, y, fine);
      assertThat(orbit.exact().withBits(fine).minus(expected).toFloatExp().log2())
          .isLessThan(2 * step + 2 - bits);
      assertThat(orbit.term().minus(expected.toFloatExp()).log2()).isLessThan(-50);
    }
  }

  @Test
  void aTinyTermKeepsItsDigits() {
    BigInteger one = BigInteger.ONE.shiftLeft(2000);
    FixedComplex c =
        new FixedComplex(one.negate().add(BigInteger.valueOf(12345)), BigInteger.valueOf(-7), 2000);
    BigOrbit orbit = BigOrbit.of(c, c);

    orbit.step();

    // With c = -1 + e, the next term is -e + e².
    assertThat(orbit.term()).isEqualTo(FloatExpComplex.of(-12345, 7, -2000));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 16, 17, 100})
  void theVectorKernelGivesTheSameColumns(int length) {
    Random random = new Random(length);
    LimbProducts products = new LimbProducts(length);
    for (double[] factor :
        List.of(products.sum, products.difference, products.x, products.twiceY)) {
      for (int i = 0; i < length; i++) {
        factor[LimbProducts.PADDING + i] = random.nextInt(1 << 23) - (1 << 22);
      }
    }
    new LimbKernel().multiply(products);
    double[] re = Arrays.copyOf(products.re, length);
    double[] im = Arrays.copyOf(products.im, length);
    Arrays.fill(products.re, 0);
    Arrays.fill(products.im, 0);

    VectorLimbKernel.create().multiply(products);

    assertThat(products.re).startsWith(re);
    assertThat(products.im).startsWith(im);
  }
}
