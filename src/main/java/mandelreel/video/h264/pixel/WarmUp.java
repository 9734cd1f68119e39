package mandelreel.video.h264.pixel;

import java.util.BitSet;
import java.util.concurrent.locks.LockSupport;

/**
 * Has the vector loops compiled on the side, and puts each in its plain twin's place once it is the
 * faster. Until then it is about a hundred times slower, and on some processors it stays so.
 */
final class WarmUp {
  private static final int ROUNDS = 1000;
  private static final long PAUSE_NANOS = 20_000_000;

  /** Calls in a batch, and batches in a round: enough to keep the JIT interested. */
  private static final int CALLS = 8;

  private static final int BATCHES = 3;

  private static final int COUNT = 8 * Kernels.RUN;

  private final int[] numbers = new int[2 * COUNT];
  private final byte[] samples = new byte[8 * COUNT];
  private final byte[][] planes = {samples, samples, samples};
  private final short[] sums = new short[COUNT + 8];
  private final Levels levels = new Levels();
  private final Quantizer quantizer = Quantizer.ac(20);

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
      }
      LockSupport.parkNanos(PAUSE_NANOS * (1 + round / 100));
    }
  }

  /**
   * The best time of a few calls in a row, which other threads and a coarse clock hardly affect.
   */
  private long nanos(Kernels kernels, int index) {
    long best = Long.MAX_VALUE;
    for (int batch = 0; batch < BATCHES; batch++) {
      long start = System.nanoTime();
      for (int i = 0; i < CALLS; i++) {
        call(kernels, index, i % 2 == 0 ? Tile.LUMA : Tile.CHROMA);
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return best;
  }

  private void call(Kernels kernels, int index, int part) {
    switch (index) {
      case 0 -> kernels.luma(numbers, 0, COUNT, samples, 0);
      case 1 -> kernels.chroma(numbers, 0, 0, COUNT / 2, planes, 0, samples);
      case 2 -> kernels.sixTaps(samples, 2, 1, COUNT, 2 * COUNT, sums);
      case 3 -> kernels.sixTapsOfSums(sums, COUNT, samples, 0);
      case 4 -> kernels.blend(samples, samples, 16, samples, part);
      case 5 -> kernels.activity(samples, 0, 128, 0, 128, numbers);
      case 6 -> kernels.compare(samples, samples, part, 0, numbers);
      case 7 -> kernels.forward(samples, samples, part, numbers);
      case 8 -> kernels.quantize(numbers, part, quantizer, levels);
      case 9 -> kernels.inverse(levels, part, quantizer, numbers);
      default -> kernels.add(numbers, numbers, part, samples);
    }
  }
}
