package mandelreel.escape;

import java.util.Arrays;
import mandelreel.number.Stretch;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/** Counts a stretched region through a sampler whose units are square in the plane, and finer. */
record StretchedSampler(Region region, Sampler square) implements Sampler {
  @Override
  public void count(SampleBuffer samples) {
    int size = samples.size();
    double[] x = Arrays.copyOf(samples.x, size);
    double[] y = Arrays.copyOf(samples.y, size);
    Stretch stretch = region.stretch();
    float finer = Math.scalb(1f, region.exponent() - region.finestExponent());
    for (int i = 0; i < size; i++) {
      samples.x[i] = stretch.x(x[i], y[i]) * finer;
      samples.y[i] = stretch.y(x[i], y[i]) * finer;
    }
    square.count(samples);
    System.arraycopy(x, 0, samples.x, 0, size);
    System.arraycopy(y, 0, samples.y, 0, size);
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
