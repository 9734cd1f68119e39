package mandelreel.escape;

import mandelreel.machine.Interruption;
import mandelreel.machine.ObjectPool;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/** Counts in plain doubles, for regions whose samples they can tell apart. */
record DirectSampler(Plane plane, ObjectPool<Scratch> pool) implements Sampler {
  @Override
  public void count(SampleBuffer samples) {
    pool.use(scratch -> count(scratch.bind(samples)));
  }

  private void count(Scratch samples) {
    DirectBatch batch = samples.direct();
    batch.begin(plane);
    for (int i = 0; i < samples.size(); i++) {
      add(batch, samples, i);
    }
    batch.run();
  }

  private void add(DirectBatch batch, Scratch samples, int i) {
    double x = plane.originX() + samples.x[i] * plane.unit();
    double y = plane.originY() + samples.y[i] * plane.unit();
    if (!plane.julia()) {
      if (inCardioidOrBulb(x, y) || (y == 0 && x >= -2 && x <= 0.25)) {
        samples.count[i] = SampleBuffer.INSIDE;
      } else {
        batch.add(i, 0, x, y, x, y);
      }
    } else if (plane.orbitsReturn()) {
      countStepByStep(samples, i, x, y);
    } else {
      batch.add(i, 0, x, y, plane.juliaX(), plane.juliaY());
    }
  }

  private static boolean inCardioidOrBulb(double x, double y) {
    double fromCusp = x - 0.25;
    double q = fromCusp * fromCusp + y * y;
    return q * (q + fromCusp) < 0.25 * y * y || (x + 1) * (x + 1) + y * y < 0.0625;
  }

  private void countStepByStep(Scratch samples, int sample, double startX, double startY) {
    double x = startX;
    double y = startY;
    double dx = plane.unit();
    double dy = 0;
    int count = 0;
    int later = 0;
    while (count < plane.limit()
        && later < DirectKernel.MAX_REPLAY
        && x * x + y * y < DirectKernel.BAILOUT) {
      if (later > 0 || x * x + y * y > 4) {
        later++;
      } else {
        count++;
        Interruption.check();
      }
      double nextDx = 2 * (x * dx - y * dy);
      dy = 2 * (x * dy + y * dx);
      dx = nextDx;
      double xy = (x + x) * y;
      x = x * x - y * y + plane.juliaX();
      y = xy + plane.juliaY();
    }
    samples.count[sample] = count < plane.limit() ? count : SampleBuffer.UNDECIDED;
    samples.fraction[sample] = SmoothCount.fraction(x * x + y * y, later);
    if (samples.derivatives != null) {
      Derivatives.writeDistance(samples, sample, x, y, dx, dy);
    }
  }
}
