package mandelreel.escape;

import mandelreel.machine.ObjectPool;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/**
 * Counts by perturbation (K. I. Martin): each point is a small offset from an orbit in many digits.
 *
 * @param certainties the points that would follow the orbit to the limit, and need not
 * @param first the orbit of the region's origin
 * @param critical the orbit of zero, to which points are rebased; the same for the Mandelbrot set
 */
record PerturbedSampler(
    Plane plane,
    Certainties certainties,
    ReferenceOrbit first,
    ReferenceOrbit critical,
    ObjectPool<Scratch> pool)
    implements Sampler {
  /** The key of 2^20: one skip moves a point by 2^-20 units at most. */
  static final int STRICTNESS = 2 * 20 * Offsets.KEY_SCALE;

  /** Points nearer to the origin are treated as if they were 256 units from it. */
  static final int LEAST_STRICTNESS = STRICTNESS + Offsets.key(256.0 * 256.0);

  @Override
  public void count(SampleBuffer samples) {
    pool.use(scratch -> count(scratch.bind(samples)));
  }

  private void count(Scratch samples) {
    Workspace space = samples.workspace();
    Outcomes outcomes = new Outcomes(samples, space, plane, critical);
    Sweep sweep = new Sweep(samples.perturbedKernel, space, plane, outcomes);
    for (int from = 0; from < samples.size(); from += Workspace.CHUNK) {
      sweep.run(first, plane.julia() ? 0 : 1, startChunk(space.lanes, samples, from));
    }
    while (outcomes.waitingCount > 0) {
      // Points that are rebased again go to places in the list that have been read already.
      int total = outcomes.waitingCount;
      outcomes.waitingCount = 0;
      for (int from = 0; from < total; from += Workspace.CHUNK) {
        int size = Math.min(Workspace.CHUNK, total - from);
        space.waiting.copyRange(from, size, space.lanes);
        sweep.run(critical, 0, size);
      }
    }
    outcomes.finish();
  }

  private int startChunk(Offsets lanes, Scratch samples, int from) {
    int size = 0;
    for (int i = from; i < Math.min(from + Workspace.CHUNK, samples.size()); i++) {
      if (certainties.inside(plane, samples.x[i], samples.y[i])) {
        samples.count[i] = SampleBuffer.INSIDE;
      } else {
        start(lanes, size++, samples, i);
      }
    }
    return size;
  }

  private void start(Offsets lanes, int lane, Scratch samples, int sample) {
    double x = samples.x[sample];
    double y = samples.y[sample];
    lanes.strictness[lane] = Math.max(STRICTNESS + Offsets.key(x * x + y * y), LEAST_STRICTNESS);
    lanes.set(lane, x, y, plane.exponent());
    lanes.cx[lane] = plane.julia() ? 0 : x;
    lanes.cy[lane] = plane.julia() ? 0 : y;
    lanes.dcKey[lane] = plane.julia() ? Offsets.LOWEST_KEY : lanes.dzKey[lane];
    lanes.gain[lane] = 1;
    lanes.gainLog[lane] = 0;
    // The first term of a Mandelbrot orbit, c, is term 1 of the orbit of zero.
    lanes.lead[lane] = plane.julia() ? 0 : -1;
    lanes.sample[lane] = sample;
  }
}
