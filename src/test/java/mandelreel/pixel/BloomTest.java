package mandelreel.pixel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mandelreel.machine.WorkerPool;
import mandelreel.testing.Films;
import org.junit.jupiter.api.Test;

class BloomTest {
  private static Frame bloomed(Frame frame, int threads) {
    try (WorkerPool workers = new WorkerPool(threads)) {
      new Bloom(frame.width(), frame.height()).apply(frame, 1, workers);
    }
    return frame;
  }

  /** A black picture of 16:9 with a white bar, whose measures are in 180ths of its height. */
  private static Frame bar(int scale, double left, double width) {
    Frame frame = Frame.blank(320 * scale, 180 * scale);
    for (int y = 60 * scale; y < 120 * scale; y++) {
      int from = Math.max(0, (int) (left * scale));
      Arrays.fill(
          frame.pixels(),
          y * frame.width() + from,
          y * frame.width() + Math.max(from, (int) ((left + width) * scale)),
          Rgb.widen(0xffffff));
    }
    return frame;
  }

  private static double level(Frame frame, double x) {
    int scale = frame.height() / 180;
    return (double) Rgb.green(frame.pixels()[90 * scale * frame.width() + (int) (x * scale)])
        / Rgb.LEVEL;
  }

  @Test
  void looksTheSameInADraftAndAt4k() {
    Frame draft = bloomed(bar(1, 100, 6), 2);
    Frame large = bloomed(bar(12, 100, 6), 2);
    assertThat(level(draft, 110.5)).isGreaterThan(50);
    assertThat(level(draft, 300.5)).isLessThan(1);
    for (int x = 60; x < 160; x++) {
      assertThat(level(large, x + 0.5)).isCloseTo(level(draft, x + 0.5), within(3.0));
    }
  }

  @Test
  void aThinLineGlowsSteadilyAsItMoves() {
    double[] levels =
        IntStream.range(0, 6)
            .mapToDouble(i -> level(bloomed(bar(6, 100 + i / 6.0 + 1e-9, 2), 2), 108.1 + i / 6.0))
            .toArray();
    assertThat(levels[0]).isGreaterThan(10);
    for (double level : levels) {
      assertThat(level).isCloseTo(levels[0], within(1.5));
    }
  }

  @Test
  void theEdgesNeitherDarkenNorFlare() {
    long[] even = bloomed(Frame.filled(333, 777, 0xc08040), 2).pixels();
    assertThat(
            LongStream.of(even)
                .map(color -> Rgb.difference(color, even[even.length / 2]))
                .max()
                .orElseThrow())
        .isLessThan(3);
    assertThat(Rgb.red(even[0])).isGreaterThan(0xc0 * Rgb.LEVEL);
    double before = 0;
    for (int shown = 0; shown <= 12; shown++) {
      double level = level(bloomed(bar(2, shown / 2.0 - 20, 20), 2), 15);
      assertThat(level).isBetween(before, before + 25);
      before = level;
    }
  }

  @Test
  void neitherThreadsNorVectorsChangeABit() {
    assertThat(bloomed(bar(3, 9, 9), 1).pixels()).isEqualTo(bloomed(bar(3, 9, 9), 5).pixels());
    Random random = new Random(1);
    float[][] glow = new float[3][101];
    for (float[] channel : glow) {
      IntStream.range(0, channel.length).forEach(i -> channel[i] = random.nextFloat());
    }
    long[] plain = random.ints(101).mapToLong(Rgb::widen).toArray();
    long[] vector = plain.clone();
    new GlowLoop().screen(glow, new float[3][101], 0.3f, plain, 0);
    VectorGlowLoop.create().screen(glow, new float[3][101], 0.3f, vector, 0);
    assertThat(vector).isEqualTo(plain);
  }

  @Test
  void thePictureMayBeOfAnyShape() {
    for (int[] size : new int[][] {{1, 1}, {2, 900}, {901, 3}, {481, 483}}) {
      assertThat(Films.rgb(bloomed(Frame.filled(size[0], size[1], 0xffffff), 2)))
          .containsOnly(0xffffff);
    }
  }
}
