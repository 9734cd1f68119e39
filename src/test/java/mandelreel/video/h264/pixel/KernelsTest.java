package mandelreel.video.h264.pixel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import mandelreel.machine.Vectorization;
import mandelreel.pixel.Rgb;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jcodec.codecs.h264.decode.CoeffTransformer;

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
    long[] rgb =
        random
            .longs(300)
            .map(bits -> bits & Rgb.MASK)
            .map(color -> Rgb.blend(0, color, 0.99))
            .toArray();
    byte[][] planes = new byte[3][140];
    kernels.luma(rgb, 3, 128, planes[0], 5);
    kernels.chroma(
        LongStream.of(rgb).map(color -> 4 * color - (color >> 3 & Rgb.EACH)).toArray(),
        32,
        96,
        planes[1],
        planes[2],
        7);

    byte[] plane = samples(random, 2048);
    short[] sums = new short[136];
    kernels.sixTaps(plane, 9, 1, 96, 1024, sums);
    kernels.sixTaps(plane, 300, 128, 128, 1200, sums);
    kernels.sixTapsOfSums(sums, 128, plane, 1400);

    int[] activities = new int[32];
    kernels.activity(samples(random, 16 * 128), 128, activities);

    byte[] source = tile(random);
    byte[] mixed = new byte[Tile.BYTES];
    int[] errors = new int[Tile.BLOCKS];
    int[] costs = new int[2];
    int[] coefficients = new int[16 * Levels.STRIDE];
    int[] residual = new int[16 * Levels.STRIDE];
    int[] dc = Arrays.copyOf(random.ints(24, -4000, 4000).toArray(), Tile.BLOCKS);
    Levels levels = new Levels();
    for (int part : new int[] {Tile.LUMA, Tile.CHROMA}) {
      int qp = random.nextInt(52);
      Quantizer quantizer =
          random.nextBoolean() ? Quantizer.whole(qp, 1) : Quantizer.ac(qp, 1 + random.nextInt(40));
      kernels.blend(source, tile(random), random.nextInt(65), mixed, part);
      costs[part / 16] = kernels.compare(source, mixed, part, random.nextInt(9000), errors);
      kernels.forward(source, mixed, part, coefficients);
      kernels.quantize(coefficients, part, quantizer, levels);
      kernels.inverse(levels, part, quantizer, residual);
      kernels.add(residual, dc, part, mixed);
    }
    return new Object[] {
      planes,
      plane,
      sums,
      activities,
      mixed,
      errors,
      costs,
      coefficients,
      levels.values,
      levels.kept,
      residual
    };
  }

  private static byte[] tile(Random random) {
    byte[] tile = samples(random, Tile.BYTES);
    for (int row = 0; row < Tile.BYTES; row += Tile.ROW) {
      Arrays.fill(tile, row + 4 * Tile.end(Tile.CHROMA), row + Tile.ROW, (byte) 0);
    }
    return tile;
  }

  @Property(tries = 200, seed = "1")
  void vectorLoopsEqualPlainOnes(@ForAll long seed) {
    Kernels vector = Kernels.of(Vectorization.widest());
    assumeTrue(vector != Kernels.PLAIN, "this machine has no vectors of 256 bits");
    assertThat(results(vector, seed)).isEqualTo(results(Kernels.PLAIN, seed));
  }

  @Property(tries = 200, seed = "2")
  void errorsAreSumsOfSquaresAndTheTransformIsJcodecs(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] source = tile(random);
    byte[] other = tile(random);
    int[] errors = new int[Tile.BLOCKS];
    int[] coefficients = new int[16 * Levels.STRIDE];
    Kernels.PLAIN.compare(source, other, Tile.LUMA, 0, errors);
    Kernels.PLAIN.forward(source, other, Tile.LUMA, coefficients);

    int block = random.nextInt(16);
    int[] expected = new int[16];
    for (int i = 0; i < 16; i++) {
      int at = Tile.row(4 * (block / 4) + i / 4, 16) + 4 * (block % 4) + i % 4;
      expected[i] = (source[at] & 255) - (other[at] & 255);
    }
    assertThat(errors[block]).isEqualTo(Arrays.stream(expected).map(gap -> gap * gap).sum());
    CoeffTransformer.fdct4x4(expected);
    for (int position = 0; position < 16; position++) {
      assertThat(coefficients[position * Levels.STRIDE + block])
          .isEqualTo(expected[CoeffTransformer.zigzag4x4[position]]);
    }
  }
}
