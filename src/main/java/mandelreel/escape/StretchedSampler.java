package mandelreel.escape;

import mandelreel.number.Stretch;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/** Counts a stretched region through a sampler whose units are square in the plane, and finer. */
record StretchedSampler(Region region, Sampler square) implements Sampler {
  /** Room for the positions as they were given: every x, and then every y. */
  private static final ThreadLocal<double[]> KEPT = ThreadLocal.withInitial(() -> new double[0]);

  @Override
  public void count(SampleBuffer samples) {
    int size = samples.size();
    double[] kept = KEPT.get();
    if (kept.length < 2 * size) {
      kept = new double[2 * size];
      KEPT.set(kept);
    }
    System.arraycopy(samples.x, 0, kept, 0, size);
    System.arraycopy(samples.y, 0, kept, size, size);
    Stretch stretch = region.stretch();
    float finer = Math.scalb(1f, region.exponent() - region.finestExponent());
    for (int i = 0; i < size; i++) {
      samples.x[i] = stretch.x(kept[i], kept[size + i]) * finer;
      samples.y[i] = stretch.y(kept[i], kept[size + i]) * finer;
    }
    square.count(samples);
    System.arraycopy(kept, 0, samples.x, 0, size);
    System.arraycopy(kept, size, samples.y, 0, size);
    if (samples.has(Channel.DISTANCE_X)) {
      float[] distanceX = samples.channel(Channel.DISTANCE_X);
      float[] distanceY = samples.channel(Channel.DISTANCE_Y);
      for (int i = 0; i < size; i++) {
        distanceX[i] /= finer;
        distanceY[i] /= finer;
      }
    }
  }
}
