package mandelreel.video.h264.pixel;

import java.util.BitSet;
import java.util.concurrent.locks.LockSupport;

/**
 * Has the vector loops compiled on the side, and puts each in its plain twin's place once it is the
 * faster. Until then it is about a hundred times slower, and on some processors it stays so.
 *
 * <p>HotSpot optimizes a method after some thousand calls, however little they do. So most calls
 * here have an empty range, and only a few do work, which shows the compiler the loop's body. With
 * too few of those it leaves some vectors boxed.
 */
final class WarmUp {
  private static final int ROUNDS = 500;
  private static final long PAUSE_NANOS = 10_000_000;

  // In each round.
  private static final int EMPTY_CALLS = 400;
  private static final int TIMED_CALLS = 6;

  private static final int COUNT = 4 * Kernels.RUN;

  /** A part of a tile that has no blocks. */
  private static final int NO_PART = Tile.end(Tile.CHROMA);

  private final int[] numbers = new int[16 * Levels.STRIDE];
  private final byte[] samples = new byte[16 * COUNT];
  private final long[] colors = new long[COUNT];
  private final short[] sums = new short[COUNT + 8];
  private final Levels levels = new Levels();
  private final Quantizer quantizer = Quantizer.ac(20, 1);

  private WarmUp() {}

  static void start(Kernels target) {
    Thread thread = new Thread(() -> new WarmUp().promote(target), "encoder-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private void promote(Kernels target) {
    Kernels vector = Kernels.vector();
    BitSet waiting = new BitSet();
    waiting.set(0, VectorKernels.usable() ? Kernels.NAMES.size() : 0);
    for (int round = 0; round < ROUNDS && !waiting.isEmpty(); round++) {
      for (int i = waiting.nextSetBit(0); i >= 0; i = waiting.nextSetBit(i + 1)) {
        if (nanos(vector, i) < nanos(target, i)) {
          target.adopt(i, vector);
          waiting.clear(i);
        }
        for (int call = 0; call < EMPTY_CALLS; call++) {
          call(vector, i, 0, NO_PART);
        }
      }
      LockSupport.parkNanos(PAUSE_NANOS * (1 + round / 20));
    }
  }

  /** The best time of a few calls, which other threads hardly affect. */
  private long nanos(Kernels kernels, int index) {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < TIMED_CALLS; i++) {
      long start = System.nanoTime();
      call(kernels, index, COUNT, Tile.LUMA);
      call(kernels, index, COUNT, Tile.CHROMA);
      best = Math.min(best, System.nanoTime() - start);
    }
    return best;
  }

  private void call(Kernels kernels, int index, int count, int part) {
    switch (index) {
      case 0 -> kernels.luma(colors, 0, count, samples, 0);
      case 1 -> kernels.sixTaps(samples, 2, 1, count, 2 * COUNT, sums);
      case 2 -> kernels.sixTapsOfSums(sums, count, samples, 0);
      case 3 -> kernels.blend(samples, samples, 16, samples, part);
      case 4 -> kernels.activity(samples, 0, COUNT, 0, count / 2, numbers);
      case 5 -> kernels.compare(samples, samples, part, 0, numbers);
      case 6 -> kernels.forward(samples, samples, part, numbers);
      case 7 -> kernels.quantize(numbers, part, quantizer, levels);
      case 8 -> kernels.inverse(levels, part, quantizer, numbers);
      default -> kernels.add(numbers, numbers, part, samples);
    }
  }
}
