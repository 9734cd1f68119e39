package mandelreel.escape;

import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import org.jspecify.annotations.Nullable;

/** The kernels and working memory with which one thread counts one batch after another. */
final class Scratch {
  final PerturbedKernel perturbedKernel;
  private final DirectKernel directKernel;

  double[] x = {};
  double[] y = {};
  int[] count = {};
  float[] fraction = {};
  float[] distanceX = {};
  float[] distanceY = {};

  /** Null unless distances were asked for. */
  @Nullable Derivatives derivatives;

  private int size;
  private @Nullable Workspace workspace;
  private @Nullable DirectBatch direct;

  Scratch(DirectKernel directKernel, PerturbedKernel perturbedKernel) {
    this.directKernel = directKernel;
    this.perturbedKernel = perturbedKernel;
  }

  Scratch bind(SampleBuffer samples) {
    boolean distances = samples.has(Channel.DISTANCE_X);
    if (samples.capacity() != x.length || distances != (derivatives != null)) {
      derivatives = distances ? new Derivatives(samples.capacity()) : null;
      workspace = null;
      direct = null;
    }
    x = samples.x;
    y = samples.y;
    count = samples.count;
    size = samples.size();
    fraction = samples.channel(Channel.FRACTION);
    if (distances) {
      distanceX = samples.channel(Channel.DISTANCE_X);
      distanceY = samples.channel(Channel.DISTANCE_Y);
    }
    return this;
  }

  int size() {
    return size;
  }

  DirectBatch direct() {
    if (direct == null) {
      direct = new DirectBatch(directKernel, this);
    }
    return direct;
  }

  Workspace workspace() {
    if (workspace == null) {
      workspace = new Workspace(x.length);
    }
    return workspace;
  }
}
