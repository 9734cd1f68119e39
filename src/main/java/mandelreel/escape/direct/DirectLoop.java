package mandelreel.escape.direct;

import java.util.Arrays;
import mandelreel.machine.Interruption;
import mandelreel.sample.SampleBuffer;

/**
 * Finishes points of z² + c in plain doubles. They may join at any term, once they are far enough
 * from their neighbours for doubles to tell them apart.
 *
 * <p>Points wait in a queue. A chunk of them is iterated in unchecked blocks, and a lane that
 * escapes in a block stays at the block's start. When most lanes have stopped, the others go to the
 * back of the queue, which keeps the vectors full. At the end, one pass over the whole batch
 * repeats each point's last block with checks, for its exact count.
 */
public final class DirectLoop extends Finisher {
  /** Short blocks waste less on points that escape soon, long ones less on checks. */
  private static final int SHORT_BLOCK = 8;

  private static final int LONG_BLOCK = 16;
  private static final int LONG_BLOCKS_FROM = 32;

  /** Periodicity checking (Brent's method) starts at this age, when few points are left. */
  private static final int FIRST_SAVE = 64;

  /** A chunk is given up once only one in this many lanes still moves. */
  private static final int THINNEST = 3;

  /** A term past the bailout, for lanes that are to do nothing. */
  private static final double GONE = 1e9;

  private final DirectKernel kernel;
  private final Plane plane;
  private final DirectLanes lanes;
  private final Escapes escapes;
  private final int[] queue;

  public DirectLoop(DirectKernel kernel, Points points, Plane plane) {
    super(points);
    this.kernel = kernel;
    this.plane = plane;
    queue = points.queue;
    lanes = new DirectLanes(points.scratch);
    escapes = new Escapes(points.scratch);
  }

  @Override
  public void finish() {
    if (plane.orbitsReturn()) {
      noteEscapesAtStart();
    }
    while (queued > 0) {
      // Survivors are written to places in the queue that have been read already.
      int total = queued;
      queued = 0;
      for (int first = 0; first < total; first += Lanes.CAPACITY) {
        int lowestTerm = load(first, Math.min(Lanes.CAPACITY, total - first));
        store(iterate(plane.limit() - lowestTerm));
      }
    }
    for (int first = 0; first < points.samples().size(); first += Lanes.CAPACITY) {
      writeChannels(first, Math.min(Lanes.CAPACITY, points.samples().size() - first));
    }
    points.applyNotedEscapes();
  }

  private void noteEscapesAtStart() {
    for (int i = 0; i < queued; i++) {
      int sample = queue[i];
      if (points.x[sample] * points.x[sample] + points.y[sample] * points.y[sample] > 4) {
        points.noteEscape(sample, points.samples().count[sample]);
      }
    }
  }

  /** Fills the lanes from the queue, and returns the lowest term among them. */
  private int load(int first, int size) {
    int[] count = points.samples().count;
    Lanes now = lanes.now;
    int lowestTerm = Integer.MAX_VALUE;
    System.arraycopy(queue, first, lanes.sample, 0, size);
    for (int lane = 0; lane < size; lane++) {
      int sample = lanes.sample[lane];
      now.x[lane] = points.x[sample];
      now.y[lane] = points.y[sample];
      lanes.cx[lane] = points.cx[sample];
      lanes.cy[lane] = points.cy[sample];
      lowestTerm = Math.min(lowestTerm, count[sample]);
    }
    for (int lane = 0; points.tangents() > 0 && lane < size; lane++) {
      now.dx[lane] = points.dx[lanes.sample[lane]];
      now.dy[lane] = points.dy[lanes.sample[lane]];
    }
    Arrays.fill(now.x, size, Lanes.padded(size), Double.NaN);
    Arrays.fill(lanes.age, 0);
    lanes.size = size;
    return lowestTerm;
  }

  /** Iterates until few lanes move, or for {@code most} iterations. Returns how many it did. */
  private int iterate(int most) {
    double tolerance = plane.periodicityTolerance();
    int fewest = lanes.size > Lanes.PADDING ? lanes.size / THINNEST : 0;
    long nextSave = FIRST_SAVE;
    int age = 0;
    int moved;
    do {
      int steps = plane.orbitsReturn() ? 1 : age < LONG_BLOCKS_FROM ? SHORT_BLOCK : LONG_BLOCK;
      if (points.tangents() > 0) {
        kernel.iterateWithDerivatives(lanes, steps, plane.drift());
        kernel.acceptDerivatives(lanes);
      } else {
        kernel.iterate(lanes, steps);
      }
      moved = kernel.accept(lanes, steps);
      age += steps;
      if (age > FIRST_SAVE) {
        Interruption.check();
        kernel.stopPeriodic(lanes, age, tolerance);
      }
      if (age >= nextSave) {
        System.arraycopy(lanes.now.x, 0, lanes.savedX, 0, lanes.size);
        System.arraycopy(lanes.now.y, 0, lanes.savedY, 0, lanes.size);
        nextSave *= 2;
      }
    } while (moved > fewest && age < most);
    return age;
  }

  /** Writes the lanes back, and queues those that were still moving at the given age. */
  private void store(int age) {
    int[] count = points.samples().count;
    Lanes now = lanes.now;
    int size = queued;
    for (int lane = 0; lane < lanes.size; lane++) {
      int sample = lanes.sample[lane];
      int done = (int) lanes.age[lane];
      points.x[sample] = now.x[lane];
      points.y[sample] = now.y[lane];
      if (Double.isNaN(now.x[lane]) || done >= plane.limit() - count[sample]) {
        count[sample] = Double.isNaN(now.x[lane]) ? SampleBuffer.INSIDE : SampleBuffer.UNDECIDED;
      } else {
        count[sample] += done;
        // Without a branch, which would be mispredicted every other time.
        queue[size] = sample;
        size += (age - 1 - done) >>> 31;
      }
    }
    queued = size;
    for (int lane = 0; points.tangents() > 0 && lane < lanes.size; lane++) {
      points.dx[lanes.sample[lane]] = now.dx[lane];
      points.dy[lanes.sample[lane]] = now.dy[lane];
    }
    for (int lane = 0; plane.orbitsReturn() && lane < lanes.size; lane++) {
      if (lanes.age[lane] < age && count[lanes.sample[lane]] >= 0) {
        points.noteEscape(lanes.sample[lane], count[lanes.sample[lane]] + 1L);
      }
    }
  }

  private void writeChannels(int first, int size) {
    SampleBuffer samples = points.samples();
    int[] count = samples.count;
    float[] fraction = points.fraction();
    for (int i = first; i < first + size; i++) {
      if (count[i] < 0) {
        points.x[i] = GONE;
      }
    }
    Arrays.fill(points.x, samples.size(), Lanes.padded(samples.size()), GONE);
    kernel.escape(points, first, size, escapes);
    for (int lane = 0; lane < size; lane++) {
      int term = count[first + lane];
      if (term >= 0) {
        int inside = (int) escapes.inside[lane];
        int later = Math.max((int) escapes.near[lane] - 1, 0) - inside;
        count[first + lane] =
            inside < plane.limit() - term ? term + inside : SampleBuffer.UNDECIDED;
        fraction[first + lane] = SmoothCount.fraction(escapes.norm[lane], later);
      }
    }
    if (points.tangents() > 0) {
      kernel.escapeWithDerivatives(points, first, size, escapes, plane.drift());
      DistanceEstimate.write(points, first, first + size);
    }
  }
}
