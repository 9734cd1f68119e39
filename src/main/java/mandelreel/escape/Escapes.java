package mandelreel.escape;

import mandelreel.sample.SampleBuffer;

/** Collects points that are about to escape, and finishes them together. */
final class Escapes {
  private static final int CAPACITY = DirectBatch.CHUNK;

  /** For each lane, the number of the term that is its z. */
  final int[] term = new int[CAPACITY];

  private final DirectKernel kernel;
  private final Scratch samples;
  private final Lanes lanes = new Lanes(CAPACITY);

  private final double[] within = new double[CAPACITY + Lanes.PADDING];
  private final double[] near = new double[CAPACITY + Lanes.PADDING];
  private final double[] last = new double[CAPACITY + Lanes.PADDING];
  private final Tangents tangents = new Tangents(CAPACITY);
  private int limit;

  Escapes(DirectKernel kernel, Scratch samples) {
    this.kernel = kernel;
    this.samples = samples;
  }

  void begin(int iterationLimit) {
    limit = iterationLimit;
    lanes.size = 0;
  }

  /** Takes a point whose term number {@code index} is z, and no earlier one of which escaped. */
  void add(int sample, int index, double zx, double zy, double cx, double cy) {
    int lane = withRoomFor(1).size++;
    lanes.sample[lane] = sample;
    lanes.zx[lane] = zx;
    lanes.zy[lane] = zy;
    lanes.cx[lane] = cx;
    lanes.cy[lane] = cy;
    term[lane] = index;
  }

  /** The lanes, for a caller that appends many points itself. */
  Lanes withRoomFor(int count) {
    if (lanes.size + count > CAPACITY) {
      flush();
    }
    return lanes;
  }

  /** Writes the results of the points taken so far. */
  void flush() {
    kernel.replay(lanes, within, near, last);
    for (int lane = 0; lane < lanes.size; lane++) {
      int sample = lanes.sample[lane];
      int more = (int) within[lane];
      samples.count[sample] =
          more < limit - term[lane] ? term[lane] + more : SampleBuffer.UNDECIDED;
      samples.fraction[sample] =
          SmoothCount.fraction(last[lane], Math.max((int) near[lane] - 1, 0) - more);
    }
    Derivatives derivatives = samples.derivatives;
    if (derivatives != null) {
      derivatives.loadPlain(lanes, tangents);
      kernel.replayDerivatives(lanes, near, tangents);
      for (int lane = 0; lane < lanes.size; lane++) {
        Derivatives.writeDistance(
            samples,
            lanes.sample[lane],
            lanes.zx[lane],
            lanes.zy[lane],
            tangents.x[lane],
            tangents.y[lane]);
      }
    }
    lanes.size = 0;
  }
}
