package mandelreel.video.h264.pixel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Random;
import mandelreel.machine.Simd;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KernelsTest {
  /** Half of the cases have only black and white, which is what overflows a lane. */
  private static byte[] samples(Random random, int count) {
    byte[] samples = new byte[count];
    random.nextBytes(samples);
    for (int i = random.nextBoolean() ? 0 : count; i < count; i++) {
      samples[i] >>= 7;
    }
    return samples;
  }

  private static Object[] results(Kernels kernels, long seed) {
    Random random = new Random(seed);
    int[] rgb = random.ints(300).toArray();
    byte[][] planes = new byte[3][140];
    kernels.luma(rgb, 3, 128, planes[0], 5);
    kernels.chroma(rgb, 1, 150, 128, planes, 7, new byte[128]);

    byte[] plane = samples(random, 2048);
    short[] sums = new short[136];
    kernels.sixTaps(plane, 9, 1, 96, 1024, sums);
    kernels.sixTaps(plane, 300, 128, 128, 1200, sums);
    kernels.sixTapsOfSums(sums, 128, plane, 1400);

    byte[] first = samples(random, Blocks.TILE);
    byte[] second = samples(random, Blocks.TILE);
    byte[] mixed = new byte[Blocks.TILE];
    kernels.blend(first, second, random.nextInt(65), mixed, 0, Blocks.TILE);
    int[] errors = new int[6];
    kernels.errors(first, second, 0, 4, errors);
    kernels.errors(first, mixed, 4, 6, errors);

    int[] bits = new int[128];
    for (int i = 0; i < 64; i++) {
      bits[i / 32 * 64 + i * 5 % 64] = 1 << (i % 32);
    }
    int[] limits = random.ints(64, 0, 9).toArray();
    long over = kernels.exceeding(random.ints(64, -9, 9).toArray(), limits, bits);
    return new Object[] {planes, plane, sums, mixed, errors, over};
  }

  @Property(tries = 200, seed = "1")
  void vectorLoopsEqualPlainOnes(@ForAll long seed) {
    assumeTrue(Simd.AVAILABLE, "the Vector API is absent");
    assertThat(results(Kernels.vector(), seed)).isEqualTo(results(Kernels.plain(), seed));
  }

  @Property(tries = 200, seed = "2")
  void anErrorIsTheSumOfSquares(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] tile = samples(random, Blocks.TILE);
    byte[] other = new byte[Blocks.TILE];
    int reach = 1 + random.nextInt(255);
    int expected = 0;
    for (int i = 0; i < 128; i++) {
      other[i] = Blocks.clip((tile[i] & 255) + random.nextInt(2 * reach + 1) - reach);
      expected += i % 16 < 8 ? (int) Math.pow((tile[i] & 255) - (other[i] & 255), 2) : 0;
    }
    assertThat(Blocks.error(tile, other, 0)).isEqualTo(expected);
  }
}
