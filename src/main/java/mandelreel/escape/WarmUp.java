package mandelreel.escape;

import mandelreel.number.BigComplex;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/** Gets the direct kernel loaded and compiled on an idle core, while the program is starting. */
public final class WarmUp implements Runnable {
  private static final int SIDE = 16;
  private static final int ROUNDS = 16;

  private WarmUp() {}

  /** Returns at once. */
  public static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new WarmUp(), "kernel-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** A patch of the seahorse valley, where points escape soon, late and never. */
  @Override
  public void run() {
    Region patch = new Region(BigComplex.of("-0.76", "0.09"), -10, null, -10, 2 * SIDE, 300);
    Sampler sampler = new Samplers().of(patch);
    SampleBuffer samples = new SampleBuffer(SIDE * SIDE);
    for (int round = 0; round < ROUNDS; round++) {
      samples.clear();
      for (int i = 0; i < SIDE * SIDE; i++) {
        samples.add(i % SIDE, (double) i / SIDE + round);
      }
      sampler.count(samples);
    }
  }
}
